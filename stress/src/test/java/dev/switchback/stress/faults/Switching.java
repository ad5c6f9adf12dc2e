package dev.switchback.stress.faults;

import dev.switchback.bias.Switchback;
import dev.switchback.examples.counter.Counter;
import dev.switchback.examples.queue.Fifo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Three threads draw tickets and pass them through a queue, until the counter and the queue have each been seen to switch
 * the given number of times. Prints whether every ticket was drawn once and came out once, in its thread's order.
 */
final class Switching {
    private static final int THREADS = 3;

    private final Counter counter = new Counter();
    private final Consumer<long[]> offer;
    private final Supplier<long[]> poll;
    private final BooleanSupplier queueIsFast;
    private final AtomicLong counterSwitches = new AtomicLong();
    private final AtomicLong queueSwitches = new AtomicLong();

    /** The number, the sum and the sum of squares: of the tickets that were drawn, and of those that came out. */
    private final long[][] totals = new long[2][3];

    private volatile boolean disordered;

    private Switching(String kind) {
        if (kind.equals("ring")) {
            Fifo<long[]> fifo = new Fifo<>();
            offer = fifo::offer;
            poll = fifo::poll;
            queueIsFast = fifo::isOnFastStage;
            return;
        }
        Switchback<ArrayDeque<long[]>, Queue<long[]>> queue = Switchback.of(
                new ConcurrentLinkedQueue<>(),
                ArrayDeque::new,
                plain -> new ConcurrentLinkedQueue<>(
                        plain.stream().skip(kind.equals("lossy") ? 1 : 0).toList()));
        offer = element -> queue.apply(Queue::offer, Queue::offer, element);
        poll = () -> queue.apply((plain, none) -> plain.poll(), (shared, none) -> shared.poll(), null);
        queueIsFast = queue::isOnFastStage;
    }

    public static void main(String[] arguments) throws InterruptedException {
        System.setProperty("switchback.bias.streak", "2");
        Switching soak = new Switching(arguments[0]);
        List<Thread> threads = new ArrayList<>();
        for (int id = 0; id < THREADS; id++) {
            int own = id;
            threads.add(new Thread(() -> soak.work(own, Long.parseLong(arguments[1]))));
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.print(soak.isWhole() ? "whole" : "broken");
    }

    @SuppressWarnings("ThreadPriorityCheck")
    private void work(int id, long switches) {
        SplittableRandom random = new SplittableRandom(id);
        long[][] own = new long[2][3];
        long[] newest = new long[THREADS];
        while (counterSwitches.get() < switches || queueSwitches.get() < switches) {
            for (int burst = 1 + random.nextInt(16); burst > 0; burst--) {
                long ticket = counter.getAndIncrement();
                tally(own[0], ticket);
                offer.accept(new long[] {id, ticket});
                long[] taken = poll.get();
                if (taken != null) {
                    if (taken[1] < newest[(int) taken[0]]) {
                        disordered = true;
                    }
                    newest[(int) taken[0]] = taken[1];
                    tally(own[1], taken[1]);
                }
                observe(counterSwitches, counter::isOnFastStage);
                observe(queueSwitches, queueIsFast);
            }
            if (random.nextBoolean()) {
                Thread.yield(); // so that the threads also take turns on a busy machine
            }
            for (int spins = random.nextInt(256); spins > 0; spins--) {
                Thread.onSpinWait();
            }
        }
        synchronized (totals) {
            for (int i = 0; i < 6; i++) {
                totals[i / 3][i % 3] += own[i / 3][i % 3];
            }
        }
    }

    /** The count is odd after a look that found the fast stage. It can miss a switch, but counts none twice. */
    private static void observe(AtomicLong switches, BooleanSupplier isFast) {
        long seen = switches.get();
        if (isFast.getAsBoolean() == (seen % 2 == 0)) {
            switches.compareAndSet(seen, seen + 1);
        }
    }

    private static void tally(long[] sums, long ticket) {
        sums[0]++;
        sums[1] += ticket;
        sums[2] += ticket * ticket;
    }

    private boolean isWhole() {
        long[] expected = new long[3];
        for (long ticket = counter.getAndIncrement() - 1; ticket >= 0; ticket--) {
            tally(expected, ticket);
        }
        return !disordered
                && poll.get() == null
                && Arrays.equals(totals[0], expected)
                && Arrays.equals(totals[1], expected);
    }
}
