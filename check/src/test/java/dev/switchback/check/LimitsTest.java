package dev.switchback.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class LimitsTest {
    private static final Explorer UNREDUCED = Explorer.create().without(Reduction.values());

    private static Scenario<Shared> splitter(int processes) {
        return Shared.scenario(processes, (shared, caller) -> caller.call("enter", () -> shared.split(caller.id())))
                .countingOutcomes();
    }

    private static void assertCutShort(Result result, String... words) {
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains(words);
        assertThat(result.outcomes()).isEmpty();
        assertThat(result.stepBound()).isEmpty();
    }

    @Test
    void theLimitOnStatesIsExact() {
        long states = UNREDUCED.verify(splitter(3)).states();
        UNREDUCED.maxStates(states).verify(splitter(3)).assertHolds();
        assertCutShort(UNREDUCED.maxStates(states - 1).verify(splitter(3)), "limit on states", "maxStates");
    }

    @Test
    void theLimitOnTimeIsNamed() {
        assertCutShort(
                UNREDUCED.maxTime(Duration.ofMillis(100)).verify(splitter(16)), "limit on time, 100 ms", "maxTime");
    }

    @Test
    void aLongSearchReportsProgressAndCanBeInterrupted() {
        List<Status> heard = new ArrayList<>();
        Result result = UNREDUCED
                .onProgress(status -> {
                    heard.add(status);
                    if (status.states() > 0) {
                        Thread.currentThread().interrupt();
                    }
                })
                .verify(splitter(16));
        assertThat(Thread.interrupted()).isTrue();
        assertCutShort(result, "interrupted");
        assertThat(heard).isNotEmpty().allMatch(status -> status.name().equals("test"));
    }

    /** One invocation makes millions of possible linearizations. */
    private static Scenario<Shared> wideSpecification() {
        return Scenario.of("wide", 3, Shared::new, (shared, caller) -> caller.call("next", shared::casIncrement))
                .linearizableToAny(
                        0,
                        (Integer last, String request) -> IntStream.range(0, 200)
                                .mapToObj(next -> new Effect<>(next, next))
                                .toList());
    }

    /** Runs in a JVM of its own, with a small heap. */
    static final class TooLarge {
        public static void main(String[] arguments) {
            System.out.println(UNREDUCED.verify(splitter(16)));
            System.out.println(UNREDUCED.verify(wideSpecification()));
            System.out.println(UNREDUCED.verify(splitter(2)));
        }

        private TooLarge() {}
    }

    @Test
    @Tag("once")
    void aFullHeapIsALimitAndNotAnError() throws Exception {
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx48m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-cp",
                        System.getProperty("java.class.path"),
                        TooLarge.class.getName())
                .redirectErrorStream(true)
                .start();
        try {
            assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8))
                    .contains("test: inconclusive", "limit on memory", "-Xmx", "wide: inconclusive", "test: holds");
            assertThat(jvm.waitFor()).isZero();
        } finally {
            jvm.destroyForcibly();
        }
    }

    @Test
    void checksRunInParallelWithEachOtherAndWithUnobservedThreads() throws Exception {
        Scenario<Shared> racy = Shared.scenario(3, (shared, caller) -> caller.call("next", shared::racyIncrement))
                .linearizable(0, Shared.COUNTER);
        Callable<Object> proof =
                () -> UNREDUCED.verify(splitter(4)).outcomes().orElseThrow().size();
        Callable<Object> refutation = () -> UNREDUCED.verify(racy).story().orElseThrow();
        Callable<Object> production = () -> {
            Shared shared = new Shared();
            for (int i = 0; i < 100_000; i++) {
                shared.casIncrement();
            }
            return shared.x;
        };
        List<Callable<Object>> tasks = List.of(proof, refutation, production, proof, refutation, proof);
        ExecutorService pool = Executors.newFixedThreadPool(tasks.size());
        try {
            List<Object> results = new ArrayList<>();
            for (Future<Object> result : pool.invokeAll(tasks)) {
                results.add(result.get());
            }
            Object story = refutation.call();
            assertThat(results).containsExactly(187, story, 100_000, 187, story, 187);
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void aCheckLeavesNoThreadBehind() throws InterruptedException {
        List<Thread> used = new ArrayList<>();
        Shared.scenario(3, (shared, caller) -> {
                    used.add(Thread.currentThread());
                    Shared.REF.getAndSet(shared, new Shared(0, (Shared) Shared.REF.getVolatile(shared)));
                })
                .check();
        for (Thread thread : used) {
            thread.join();
        }
        assertThat(used).isNotEmpty().noneMatch(Thread::isAlive);
    }
}
