package dev.switchback.stress.consensus;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.stress.StartingGate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.results.LI_Result;

/** Two actors propose to a chain of three stages, which notes how far they got. */
final class ConsensusRace {
    private static final List<String> PROPOSALS = List.of("left", "right");

    private final StartingGate gate = new StartingGate();
    private final WaitFree<String, String, String> chain;
    private final String[] decided = new String[2];
    private boolean reachedSecond;
    private boolean reachedLast;

    ConsensusRace(
            Abortable<String, String, String> first,
            Abortable<String, String, String> second,
            WaitFree<String, String, String> last) {
        chain = first.then(second.translate(this::enterSecond, value -> value)).orElse(last.translate(this::enterLast));
    }

    private String enterSecond(String inherited) {
        reachedSecond = true;
        return inherited;
    }

    private String enterLast(String inherited) {
        reachedLast = true;
        return inherited;
    }

    void propose(int actor) {
        gate.pass();
        decided[actor] = chain.apply(actor, PROPOSALS.get(actor));
    }

    /** Reports the verdict, and the number of hand-overs that the furthest call crossed. */
    void report(LI_Result result) {
        if (!PROPOSALS.contains(decided[0]) || !PROPOSALS.contains(decided[1])) {
            result.r1 = "invalid";
        } else {
            result.r1 = decided[0].equals(decided[1]) ? "agreed" : "disagreed";
        }
        result.r2 = (reachedSecond ? 1 : 0) + (reachedLast ? 1 : 0);
    }

    /** Weakens a stage for a twin. */
    static Abortable<String, String, String> ignoringInherited(Abortable<String, String, String> stage) {
        return new Abortable<>() {
            @Override
            public Outcome<String, String> invoke(int process, String request, @Nullable String inherited) {
                return stage.invoke(process, request, null);
            }

            @Override
            public Progress progress() {
                return stage.progress();
            }
        };
    }
}
