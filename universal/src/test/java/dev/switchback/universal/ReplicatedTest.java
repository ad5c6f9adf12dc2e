package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Timeout(120)
class ReplicatedTest {
    private final AtomicInteger copies = new AtomicInteger();

    private Replicated<int[]> counter(Options options) {
        return Replicated.of(
                new int[1],
                count -> {
                    copies.incrementAndGet();
                    return count.clone();
                },
                options);
    }

    private static int next(Replicated<int[]> counter) {
        return counter.apply(count -> count[0]++);
    }

    private static int value(Replicated<int[]> counter) {
        return counter.read(count -> count[0]);
    }

    @Test
    void theInitialStateIsCopiedAndNeverChanged() {
        List<String> initial = new ArrayList<>(List.of("a"));
        Replicated<List<String>> list = Replicated.of(initial, ArrayList::new);
        initial.clear();
        list.update(all -> all.add("b"));
        assertThat(list.<List<String>>read(List::copyOf)).containsExactly("a", "b");
        assertThat(list.<String>apply(all -> null)).isNull();
        assertThat(initial).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    @Tag("eager")
    void everyUpdateTakesEffectOnceEvenWithMoreCallersThanReplicas(Setup setup) {
        int each = 10_000;
        Replicated<int[]> counter = counter(setup.options().withCallers(2).withLogLimit(50));
        List<int[]> tickets = Threads.race(
                6,
                thread -> IntStream.range(0, each)
                        .map(turn -> {
                            int ticket = next(counter);
                            assertThat(value(counter)).isGreaterThan(ticket);
                            return ticket;
                        })
                        .toArray());
        assertThat(tickets.stream().flatMapToInt(IntStream::of).sorted().toArray())
                .isEqualTo(IntStream.range(0, 6 * each).toArray());
    }

    @ParameterizedTest
    @EnumSource
    void othersGoOnWhileAsManyCallersAsTheLimitAreSuspended(Setup setup) {
        Trap<Integer> inUpdate = new Trap<>();
        Trap<Integer> inRead = new Trap<>();
        Trap<Integer> inCopy = new Trap<>();
        Replicated<int[]> counter = Replicated.of(
                new int[1],
                count -> inCopy.pass(count.clone()),
                setup.options().withCallers(3).withLogLimit(10));
        inUpdate.catchCaller(() -> {
            setup.warmUp(counter);
            return counter.apply(count -> inUpdate.pass(count[0]++));
        });
        inRead.catchCaller(() -> counter.read(count -> inRead.pass(count)[0]));
        inCopy.catchCaller(() -> next(counter));
        for (int turn = 0; turn < 100; turn++) {
            assertThat(next(counter)).isEqualTo(2 + turn);
        }
        assertThat(List.of(inUpdate.release(), inRead.release(), inCopy.release()))
                .containsExactly(0, 1, 1);
        assertThat(value(counter)).isEqualTo(102);
    }

    @Test
    void aCallerBeyondTheLastReplicaWaitsForOneAndKeepsItsInterrupt() {
        Replicated<int[]> counter = counter(Options.defaults().withCallers(1));
        List<Trap<Integer>> traps = List.of(new Trap<>(), new Trap<>());
        traps.forEach(trap -> trap.catchCaller(() -> counter.read(count -> trap.pass(count[0]))));
        CompletableFuture<Thread> waiter = new CompletableFuture<>();
        FutureTask<Boolean> late = Threads.start(() -> {
            Thread.currentThread().interrupt();
            waiter.complete(Thread.currentThread());
            next(counter);
            return Thread.interrupted();
        });
        // With the flag set it could not park, and a virtual thread would keep its carrier from the replicas' holders.
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (waiter.join().isInterrupted()) {
            assertThat(System.nanoTime() - deadline)
                    .as("the flag is put aside in time")
                    .isNegative();
        }
        traps.get(1).release();
        assertThat(Threads.join(late)).isTrue();
        traps.get(0).release();
        assertThat(copies).as("the checkpoint and two replicas").hasValue(3);
    }

    @Test
    void readsRunOnceAndDoNotGrowTheLog() {
        Replicated<int[]> counter = counter(Options.defaults().withLogLimit(2));
        AtomicInteger runs = new AtomicInteger();
        for (int turn = 0; turn < 1000; turn++) {
            counter.read(count -> runs.incrementAndGet());
        }
        next(counter);
        assertThat(runs).hasValue(1000);
        assertThat(copies).as("the checkpoint and one replica").hasValue(2);
    }

    @Test
    void threadsThatTakeTurnsShareOneReplica() {
        Replicated<int[]> counter = counter(Options.defaults());
        for (int turn = 0; turn < 200; turn++) {
            assertThat(Threads.elsewhere(() -> next(counter))).isEqualTo(turn);
        }
        assertThat(copies).hasValue(2);
    }

    @Test
    void aDearerCopyRunsMoreRarely() {
        int updates = 1_000_000;
        Replicated<int[]> large = Replicated.of(new int[1], count -> {
            copies.incrementAndGet();
            long done = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(10);
            while (System.nanoTime() < done) {
                Thread.onSpinWait();
            }
            return count.clone();
        });
        for (int turn = 0; turn < updates; turn++) {
            next(large);
        }
        assertThat(copies.get()).as("a cheap copy would run 244 times").isLessThan(15);
    }

    @Test
    void aReplicaThatIsNoLongerNeededAndAReturnedResultAreFreed() {
        Replicated<int[]> counter = counter(Options.defaults().withLogLimit(10));
        Trap<Integer> trap = new Trap<>();
        trap.catchCaller(() -> counter.read(count -> trap.pass(0)));
        WeakReference<Object> secondReplica = counter.read(WeakReference::new);
        trap.release();
        for (int turn = 0; turn < 25; turn++) {
            next(counter);
        }
        WeakReference<Object> result = new WeakReference<>(counter.apply(count -> new Object()));
        System.gc();
        assertThat(secondReplica.get()).isNull();
        assertThat(result.get()).isNull();
        assertThat(value(counter)).isEqualTo(25);
    }

    @Test
    void theFastStageReturnsAfterAnotherThreadHasCalled() {
        Replicated<int[]> counter = counter(Options.defaults());
        Setup.BIASED.warmUp(counter);
        Threads.elsewhere(() -> value(counter));
        next(counter);
        assertThat(counter.isOnFastStage()).isFalse();
        Setup.BIASED.warmUp(counter);
        assertThat(value(counter)).isEqualTo(1);
    }

    @Test
    @SuppressWarnings("ThreadPriorityCheck")
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aHundredThousandVirtualThreadsAllComplete() throws ReflectiveOperationException, InterruptedException {
        Replicated<int[]> counter = counter(Options.defaults());
        Atom<Integer> atom = Atom.of(0);
        ExecutorService threads = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        for (int thread = 0; thread < 100_000; thread++) {
            threads.execute(() -> {
                atom.updateAndGet(n -> n + 1);
                counter.update(count -> {
                    if (++count[0] % 1000 == 0) {
                        Thread.yield(); // leaves the carrier while it holds a replica
                    }
                });
            });
        }
        threads.shutdown();
        assertThat(threads.awaitTermination(100, TimeUnit.SECONDS)).isTrue();
        assertThat(atom.get()).isEqualTo(100_000);
        assertThat(value(counter)).isEqualTo(100_000);
    }

    @Test
    void badArgumentsAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Replicated.of(new int[1], same -> same))
                .withMessageContaining("not a copy");
        assertThatNullPointerException()
                .isThrownBy(() -> Replicated.of(new int[1], count -> null))
                .withMessage("the copy function returned null");
        Replicated<int[]> counter = counter(Options.defaults());
        assertThatNullPointerException().isThrownBy(() -> counter.apply(null));
        assertThatNullPointerException().isThrownBy(() -> counter.update(null));
        assertThatNullPointerException().isThrownBy(() -> counter.read(null));
        assertThat(next(counter)).isZero();
    }
}
