package dev.switchback.bench.lock;

import dev.switchback.bench.Copies;
import dev.switchback.bench.Interleaved;
import dev.switchback.bench.VirtualThreads;
import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.BiasedReentrantLock;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints both biased locks' throughput against {@code ReentrantLock}'s, {@linkplain Interleaved in one JVM}. */
public final class HandOverRatios {
    private static final List<String> WORKLOADS = List.of(("alone:1 fresh:1 fresh:10 fresh:100 second:1 visitor:10"
                    + " relay:1000000 relay:100000 relay:5000 relay:100 relay:1 turns:10"
                    + " pipeline:5000 pipeline:100 pipeline:1 worst:65 contended:1")
            .split(" "));

    private static final int BATCH = 100;

    /** An object with a lock. */
    interface User {
        User another(Lock its);

        void use(int times);
    }

    /** Keeps the JIT from removing an object and its lock. */
    static @Nullable User escaped;

    private HandOverRatios() {}

    /** Takes workloads as NAME:NUMBER, or none for all. {@code requests:100} needs virtual threads. */
    public static void main(String[] args) throws IOException {
        Interleaved.printMedians(Fork.class, args.length == 0 ? WORKLOADS : List.of(args));
    }

    static final class Fork {
        public static void main(String[] args) {
            String[] workload = args[0].split(":", 2);
            List<Function<Class<?>, Lock>> kinds =
                    List.of(family -> new ReentrantLock(), BiasedLock::forClass, BiasedReentrantLock::new);
            List<Supplier<Lock>> usual = List.of(ReentrantLock::new, BiasedLock::new, BiasedReentrantLock::new);
            List<LongSupplier> contestants = new ArrayList<>();
            try (Partner partner = new Partner()) {
                for (int index = 0; index < kinds.size(); index++) {
                    Function<Class<?>, Lock> kind = kinds.get(index);
                    Supplier<Lock> locks = usual.get(index);
                    User first = (User) Copies.instantiate(MethodHandles.lookup(), LockUser.class, locks.get());
                    takeSlowPaths(() -> first.another(kind.apply(Fork.class)), partner);
                    Supplier<User> users = () -> first.another(locks.get());
                    contestants.add(workload(workload[0], Integer.parseInt(workload[1]), users, partner));
                }
                Interleaved.compare(List.of("ReentrantLock", "BiasedLock", "BiasedReentrantLock"), contestants);
            }
            System.exit(0);
        }
    }

    private static void takeSlowPaths(Supplier<User> users, Partner partner) {
        for (int round = 0; round < 20; round++) {
            User[] all = make(users, BATCH);
            useEach(all, 100);
            partner.run(() -> useEach(all, 100));
            contend(all[0], 10_000);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the visits end with the JVM
    private static LongSupplier workload(String name, int number, Supplier<User> users, Partner partner) {
        User one = users.get();
        switch (name) {
            case "second" -> partner.run(() -> one.use(1)); // a first owner that never comes back
            case "visitor" ->
                Executors.newSingleThreadScheduledExecutor()
                        .scheduleAtFixedRate(() -> one.use(1), 0, number, TimeUnit.MILLISECONDS);
            default -> {}
        }
        User[] many = make(users, name.equals("turns") ? 1_000 : 0);
        return switch (name) {
            case "alone", "second", "visitor" -> counted(10_000, () -> one.use(10_000));
            case "fresh" ->
                counted(1_000L * number, () -> {
                    for (int made = 0; made < 1_000; made++) {
                        useNew(users, number);
                    }
                });
            case "relay" -> {
                Runnable turn = () -> one.use(number);
                yield counted(2L * number, () -> inTurns(turn, partner));
            }
            case "turns" -> counted(2L * many.length * number, () -> inTurns(() -> useEach(many, number), partner));
            case "pipeline" ->
                counted(BATCH * (number + 1L), () -> {
                    User[] batch = make(users, BATCH);
                    useEach(batch, number);
                    partner.run(() -> useEach(batch, 1));
                });
            case "worst" -> // each is claimed, taken over, biased again by the shortest streak, and taken back
                counted(BATCH * (number + 2L), () -> {
                    User[] batch = make(users, BATCH);
                    useEach(batch, 1);
                    partner.run(() -> useEach(batch, number));
                    useEach(batch, 1);
                });
            case "contended" -> counted(200_000, () -> contend(one, 100_000));
            case "requests" ->
                counted(
                        1_000 * (number + 1L),
                        () -> VirtualThreads.run(1_000, () -> {
                            useNew(users, number);
                            one.use(1);
                        }));
            default -> throw new IllegalArgumentException("there is no workload " + name);
        };
    }

    private static LongSupplier counted(long operations, Runnable work) {
        return () -> {
            work.run();
            return operations;
        };
    }

    private static void useNew(Supplier<User> users, int times) {
        User user = users.get();
        escaped = user;
        user.use(times);
    }

    private static void inTurns(Runnable turn, Partner partner) {
        turn.run();
        partner.run(turn);
    }

    private static void contend(User user, int timesEach) {
        CompletableFuture<Void> rival = CompletableFuture.runAsync(() -> user.use(timesEach));
        user.use(timesEach);
        rival.join();
    }

    private static User[] make(Supplier<User> users, int count) {
        User[] all = new User[count];
        Arrays.setAll(all, index -> users.get());
        return all;
    }

    private static void useEach(User[] all, int times) {
        for (User user : all) {
            user.use(times);
        }
    }
}
