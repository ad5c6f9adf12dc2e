package dev.switchback.stress.modules;

import org.openjdk.jcstress.infra.results.LL_Result;

/** The same race on a shipped class and on its broken twin, one after the other. */
record Pairing(Race shipped, Race twin) {
    void play(int actor) {
        shipped.play(actor);
        twin.play(actor);
    }

    void report(LL_Result result) {
        result.r1 = shipped.verdict();
        result.r2 = twin.verdict();
    }
}
