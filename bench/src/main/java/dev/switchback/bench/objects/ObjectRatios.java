package dev.switchback.bench.objects;

import dev.switchback.bench.Copies;
import dev.switchback.bench.Forks;
import dev.switchback.bench.Interleaved;
import dev.switchback.bench.objects.Contestants.Contestant;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;

/**
 * Prints each object's throughput against the JDK's class, {@linkplain Interleaved in one JVM} in which other instances have
 * changed hands.
 *
 * <p>A workload is OBJECT:NUMBER:COMPANY. The number is a map's keys, a queue's burst, or a count's retains. The company is
 * {@code alone}, {@code two}, {@code visitor=MICROS}, or {@code phases=CALLS}, in which one thread and two take turns. With
 * {@code visit}, the figure is the time of a visit to an idle owner.
 */
public final class ObjectRatios {
    private static final List<String> OBJECTS =
            List.of("counter:1", "queue:16", "table:100", "table:100000", "lru:1000");
    private static final List<String> COMPANIES = List.of("alone", "visitor=10000", "two");
    private static final int BATCH = 10_000;
    private static final int VISITS = 41;

    private ObjectRatios() {}

    /** Takes workloads, or none for the usual ones. */
    public static void main(String[] args) throws IOException {
        List<String> usual = new ArrayList<>(List.of("count:2:alone", "count:0:two", "table:100000:visit"));
        OBJECTS.forEach(object -> COMPANIES.forEach(company -> usual.add(object + ":" + company)));
        Interleaved.printMedians(Fork.class, args.length == 0 ? usual : List.of(args));
    }

    static final class Fork {
        private static final ScheduledExecutorService OTHER = Executors.newSingleThreadScheduledExecutor();

        public static void main(String[] args) {
            try {
                String[] parts = args[0].split("[:=]", -1);
                measure(
                        parts[0],
                        Integer.parseInt(parts[1]),
                        parts[2],
                        parts.length > 3 ? Integer.parseInt(parts[3]) : 0);
            } finally {
                OTHER.shutdownNow();
            }
        }

        private static void measure(String object, int number, String company, int amount) {
            Contestants contestants = Contestants.of(object, number);
            List<Contestant> present = contestants.all().stream()
                    .filter(contestant -> contestant.shareable() || company.equals("alone"))
                    .toList();
            List<Loop> loops = new ArrayList<>();
            for (Contestant contestant : present) {
                Loop first = (Loop) Copies.instantiate(
                        MethodHandles.lookup(),
                        contestants.loop(),
                        contestant.factory().get(),
                        number);
                if (contestant.shareable()) {
                    changeHands(first, contestant);
                }
                loops.add(first);
            }
            LockSupport.parkNanos(200_000_000); // those fences no longer count against a bias
            loops.replaceAll(first ->
                    first.on(present.get(loops.indexOf(first)).factory().get()));
            System.gc(); // a long-lived object is old
            if (company.equals("visit")) {
                timeVisits(present.get(1).name(), loops.get(1));
                return;
            }
            Interleaved.compare(
                    present.stream().map(Contestant::name).toList(),
                    loops.stream().map(loop -> workload(loop, company, amount)).toList());
        }

        private static void changeHands(Loop first, Contestant contestant) {
            for (int instance = 0; instance < 3; instance++) {
                Loop earlier = first.on(contestant.factory().get());
                earlier.run(BATCH);
                onOther(earlier::visit).join();
                earlier.run(BATCH);
                together(earlier, 30 * BATCH);
                for (int batch = 0; batch < 100; batch++) {
                    earlier.run(BATCH);
                }
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // the visits end with the JVM
        private static LongSupplier workload(Loop loop, String company, int amount) {
            return switch (company) {
                case "alone" -> () -> loop.run(BATCH);
                case "visitor" -> {
                    OTHER.scheduleWithFixedDelay(loop::visit, 0, amount, TimeUnit.MICROSECONDS);
                    yield () -> loop.run(BATCH);
                }
                case "two" -> () -> together(loop, 20 * BATCH);
                case "phases" -> () -> loop.run(amount) + together(loop, amount / 4);
                default -> throw new IllegalArgumentException("there is no company " + company);
            };
        }

        /** The other thread works for as long as the caller does, from the moment at which both are ready. */
        private static long together(Loop loop, int calls) {
            AtomicBoolean going = new AtomicBoolean();
            long[] others = new long[1];
            CompletableFuture<Void> rival = onOther(() -> {
                long made = 0;
                for (going.set(true); going.get(); ) {
                    made += loop.run(256);
                }
                others[0] = made;
            });
            while (!going.get() && !rival.isDone()) {
                Thread.onSpinWait();
            }
            long own = loop.run(calls);
            going.set(false);
            rival.join();
            return own + others[0];
        }

        private static void timeVisits(String name, Loop loop) {
            long[] nanos = new long[VISITS];
            for (int visit = 0; visit < VISITS; visit++) {
                int index = visit;
                loop.run(10 * BATCH);
                LockSupport.parkNanos(10_000_000);
                onOther(() -> {
                            long start = System.nanoTime();
                            loop.visit();
                            nanos[index] = System.nanoTime() - start;
                        })
                        .join();
            }
            Forks.latencies(name, nanos);
        }

        private static CompletableFuture<Void> onOther(Runnable work) {
            return CompletableFuture.runAsync(work, OTHER);
        }
    }
}
