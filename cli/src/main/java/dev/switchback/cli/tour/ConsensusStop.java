package dev.switchback.cli.tour;

import dev.switchback.WaitFree;
import dev.switchback.consensus.Consensus;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Decides many times over, each time on a fresh chain, and checks agreement and validity. */
final class ConsensusStop implements Stop {
    private static final int DECISIONS = 50_000;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("Consensus, a fresh chain for each decision: which stage answered");
        Phases phases = new Phases("split", "bakery", "cas");
        boolean firstWins = chains(phases).stream().allMatch(chain -> chain.apply(0, 0) == 0 && chain.apply(1, 1) == 0);
        boolean allFast = phases.fast() == 2L * DECISIONS;
        screen.check("one after the other", phases.end(), firstWins && allFast);

        List<WaitFree<Integer, Integer, Integer>> chains = chains(phases);
        int[][] decided = new int[2][DECISIONS];
        AtomicInteger arrivals = new AtomicInteger();
        Runs.onTwoThreads(process -> {
            for (int index = 0; index < DECISIONS; index++) {
                Runs.meet(arrivals, index + 1);
                decided[process][index] = chains.get(index).apply(process, 2 * index + process);
            }
        });
        boolean valid = true;
        for (int index = 0; index < DECISIONS; index++) {
            valid &= decided[0][index] / 2 == index;
        }
        screen.check("two threads", phases.end(), valid && Arrays.equals(decided[0], decided[1]));
    }

    private static List<WaitFree<Integer, Integer, Integer>> chains(Phases phases) {
        return Stream.generate(() -> Consensus.<Integer>chain(2, phases.counts))
                .limit(DECISIONS)
                .toList();
    }
}
