package com.example;

import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;

/** A user's own scenario, for the manual's commands. */
public final class MyScenarios {
    private MyScenarios() {}

    public static Scenario<?> chain(int threads) {
        return Scenario.ofStage(
                        "chain",
                        threads,
                        () -> new SplitConsensus<String>().orElse(new CasConsensus<>()),
                        process -> "node " + process)
                .linearizable("", (String elected, String candidate) -> {
                    String winner = elected.isEmpty() ? candidate : elected;
                    return new Effect<>(winner, winner);
                });
    }
}
