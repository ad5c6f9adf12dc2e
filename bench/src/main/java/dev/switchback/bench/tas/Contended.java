package dev.switchback.bench.tas;

import dev.switchback.Abort;
import dev.switchback.consensus.SplitConsensus;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Finds a stage that real contention has left aborting for good. */
final class Contended {
    private static final int BATCH = 1000;
    private static final int MAX_BATCHES = 100;

    private Contended() {}

    static SplitConsensus<String> splitConsensus() {
        return Stream.generate(Contended::raceOverABatch)
                .limit(MAX_BATCHES)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no contention arose; this needs two processors"));
    }

    private static Optional<SplitConsensus<String>> raceOverABatch() {
        List<SplitConsensus<String>> stages =
                Stream.generate(SplitConsensus<String>::new).limit(BATCH).toList();
        AtomicInteger arrivals = new AtomicInteger();
        CompletableFuture<Void> rival =
                CompletableFuture.runAsync(() -> race(stages, arrivals, 0), task -> new Thread(task).start());
        race(stages, arrivals, 1);
        rival.join();
        return stages.stream()
                .filter(stage -> stage.invoke(1, "probe", null) instanceof Abort)
                .findFirst();
    }

    private static void race(List<SplitConsensus<String>> stages, AtomicInteger arrivals, int process) {
        int due = 0;
        for (SplitConsensus<String> stage : stages) {
            due += 2;
            arrivals.incrementAndGet();
            while (arrivals.get() < due) {
                Thread.onSpinWait();
            }
            stage.invoke(process, "rival", null);
        }
    }
}
