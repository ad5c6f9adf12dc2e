package dev.switchback.cli.tour;

import dev.switchback.examples.counter.Counter;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** Counts on a counter that leaves its fast stage when it is shared, and comes back. */
final class SwitchbackStop implements Stop {
    private static final int ALONE = 1_000_000;
    private static final int SHARED = 200_000;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("A counter on Switchback");
        Counter timed = new Counter();
        AtomicLong peer = new AtomicLong();
        screen.speed(
                "getAndIncrement",
                Runs.nanosPerTurn(turns -> count(timed, turns)),
                "AtomicLong",
                Runs.nanosPerTurn(turns -> count(peer, turns)));

        Counter counter = new Counter();
        long batches = Runs.untilFast(() -> count(counter, ALONE), counter::isOnFastStage);
        boolean fastAtFirst = counter.isOnFastStage();
        AtomicBoolean left = new AtomicBoolean();
        Runs.onTwoThreads(thread -> {
            count(counter, 1);
            left.compareAndSet(false, !counter.isOnFastStage());
            count(counter, SHARED - 1);
        });
        batches += Runs.untilFast(() -> count(counter, ALONE), counter::isOnFastStage);
        boolean fastAgain = counter.isOnFastStage();
        screen.check(
                "alone, shared, alone",
                String.join(", ", stage(fastAtFirst), stage(!left.get()), stage(fastAgain)),
                fastAtFirst && left.get() && fastAgain && counter.getAndIncrement() == batches * ALONE + 2 * SHARED);
    }

    private static String stage(boolean fast) {
        return fast ? "fast stage" : "fallback";
    }

    private static void count(Counter counter, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            counter.getAndIncrement();
        }
    }

    private static void count(AtomicLong counter, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            counter.getAndIncrement();
        }
    }
}
