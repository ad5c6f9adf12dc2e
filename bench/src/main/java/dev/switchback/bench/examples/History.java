package dev.switchback.bench.examples;

import dev.switchback.examples.counter.Counter;
import dev.switchback.examples.counter.OneWayCounter;
import dev.switchback.examples.queue.Fifo;
import dev.switchback.examples.queue.TaskQueue;
import dev.switchback.examples.references.ReferenceCount;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** What a real program has done before: other instances of every example have been shared, and have come back. */
final class History {
    private static final int INSTANCES = 20;
    private static final int CALLS = 5_000;

    /** More than the longest streak. */
    private static final int CALLS_TO_COME_BACK = 300_000;

    private History() {}

    static void happen() {
        handOver(() -> new Counter()::getAndIncrement);
        handOver(() -> new OneWayCounter()::getAndIncrement);
        handOver(() -> {
            Fifo<String> queue = new Fifo<>();
            return () -> QueueBench.offerAndPoll(queue);
        });
        handOver(() -> {
            ReferenceCount references = new ReferenceCount();
            return () -> ReferenceCountBench.retainAndRelease(references);
        });
        TaskQueue tasks = new TaskQueue();
        onTwoThreads(() -> tasks.submit(History::happen), CALLS);
    }

    private static void handOver(Supplier<Runnable> instances) {
        for (int instance = 0; instance < INSTANCES; instance++) {
            Runnable call = instances.get();
            repeat(call, CALLS);
            onTwoThreads(call, CALLS);
            repeat(call, instance % 10 == 0 ? CALLS_TO_COME_BACK : CALLS);
        }
    }

    static void onTwoThreads(Runnable call, int timesEach) {
        CompletableFuture<Void> other =
                CompletableFuture.runAsync(() -> repeat(call, timesEach), task -> new Thread(task).start());
        repeat(call, timesEach);
        other.join();
    }

    private static void repeat(Runnable call, int times) {
        for (int time = 0; time < times; time++) {
            call.run();
        }
    }
}
