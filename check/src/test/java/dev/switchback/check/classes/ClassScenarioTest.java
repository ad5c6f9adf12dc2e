package dev.switchback.check.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.Progress;
import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.register.Environment;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class ClassScenarioTest {
    private static final Explorer EXPLORER = Explorer.create();

    interface Counter {
        int next();
    }

    static final class Racy implements Counter {
        private int count;

        @Override
        public int next() {
            return count++;
        }
    }

    static final class Locked implements Counter {
        private int count;

        @Override
        public synchronized int next() {
            return count++;
        }
    }

    static final class Retrying implements Counter {
        private final AtomicInteger count;

        Retrying(int first) {
            count = new AtomicInteger(first);
        }

        @Override
        public int next() {
            return count.getAndUpdate(value -> value + 1);
        }
    }

    private static ClassScenario<Counter> twice(ClassScenario.Factory<Counter> factory) {
        return ClassScenario.of(factory).thread().call(Counter::next).thread().call(Counter::next);
    }

    @Test
    void theQueueIsLinearizable() {
        var queue = ClassScenario.of(ConcurrentLinkedQueue<Integer>::new);
        queue = queue.thread().call(q -> q.offer(1));
        queue = queue.thread().call(q -> q.offer(2)).call(Queue::poll);
        queue.progress(Progress.LOCK_FREE).check();
    }

    @Test
    void aFailureHasAStoryThatNamesTheCallsAndReplays() {
        int item = 2;
        ClassScenario<ConcurrentLinkedDeque<Integer>> deque = ClassScenario.of(ConcurrentLinkedDeque<Integer>::new)
                .before(d -> d.addLast(1))
                .thread()
                .call(Deque::pollFirst)
                .thread()
                .run(d -> d.addFirst(item))
                .call(Deque::peekLast);
        assertThatThrownBy(deque::check)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("ConcurrentLinkedDeque: violated", "begins addFirst(2)", "begins pollFirst()");
        String schedule = deque.verify(EXPLORER).story().orElseThrow().schedule();
        assertThat(deque.replay(EXPLORER, schedule).violation()).contains(Violation.NOT_LINEARIZABLE);
        Result begun = deque.replay(EXPLORER, "0 1");
        assertThat(begun.verdict()).as(begun.message()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aSeparateSpecificationFindsWhatIsWrongEvenOneCallAtATime() {
        twice(() -> new Retrying(1)).check();
        twice(() -> new Retrying(0)).specification(Racy::new).check();
        assertThat(twice(() -> new Retrying(1))
                        .specification(Racy::new)
                        .verify(EXPLORER)
                        .violation())
                .contains(Violation.NOT_LINEARIZABLE);
    }

    @Test
    void aLockIsNotLockFree() {
        twice(Locked::new).check();
        twice(() -> new Retrying(0)).progress(Progress.LOCK_FREE).check();
        assertThat(twice(Locked::new)
                        .progress(Progress.LOCK_FREE)
                        .verify(EXPLORER)
                        .violation())
                .contains(Violation.PROGRESS);
    }

    @Test
    void theWorstCaseCountsTheRetriesThatCanReallyHappen() {
        ClassScenario<Counter> two = twice(() -> new Retrying(0));
        CostReport report = two.cost(EXPLORER);
        assertThat(report.solo())
                .containsExactly(new OperationCost("next", new Cost(1, 0, 1, 0, 0, 0, 2), Map.of(), true));
        assertThat(report.worstCase().get(0).total()).isEqualTo(new Cost(2, 0, 2, 0, 0, 0, 4));
        assertThat(two.call(Counter::next).cost(EXPLORER).worstCase())
                .containsExactly(new OperationCost("next", new Cost(3, 0, 3, 0, 0, 0, 6), Map.of(), true));
        assertThat(twice(Racy::new).cost(EXPLORER).worstCase()).isEmpty();
    }

    @Test
    void aCallThatCanSpinHasNoBound() {
        CostReport report = ClassScenario.of(AtomicBoolean::new)
                .thread()
                .run(flag -> flag.set(true))
                .thread()
                .run(flag -> {
                    while (!flag.get()) {
                        Thread.onSpinWait();
                    }
                })
                .cost(EXPLORER);
        assertThat(report.worstCase()).map(OperationCost::bounded).containsExactly(true, false);
        assertThat(report.worstCase().get(0).total()).isEqualTo(new Cost(0, 1, 0, 0, 1, 0, 1));
    }

    @Test
    void theClockCostsNothing() {
        CostReport report = ClassScenario.of(Racy::new)
                .thread()
                .run(racy -> Thread.sleep(1))
                .thread()
                .call(racy -> System.nanoTime() > 0)
                .cost(EXPLORER);
        assertThat(report.worstCase())
                .map(operation -> operation.total().steps())
                .containsExactly(1, 0);
    }

    static final class Crossed {
        private final List<Lock> locks = List.of(new ReentrantLock(), new ReentrantLock());

        void both(int first) {
            locks.get(first).lock();
            locks.get(1 - first).lock();
            locks.forEach(Lock::unlock);
        }
    }

    @Test
    void theJdkIsFoldedUnlessAsked() {
        ClassScenario<Crossed> crossed = ClassScenario.of(Crossed::new)
                .thread()
                .run(c -> c.both(0))
                .thread()
                .run(c -> c.both(1));
        assertThat(crossed.verify(EXPLORER).toString())
                .contains("waits to lock")
                .doesNotContain("steps in");
        assertThat(crossed.verify(EXPLORER.without(Reduction.values())).toString())
                .contains("steps in ReentrantLock.lock")
                .doesNotContain("AbstractQueuedSynchronizer.java");
        assertThat(crossed.unfolded().verify(EXPLORER).toString())
                .contains("AbstractQueuedSynchronizer.java")
                .doesNotContain("steps in");
    }

    @Test
    void misuseIsRefusedWithItsCause() {
        List<Integer> captured = new ArrayList<>();
        ClassScenario<Racy> empty = ClassScenario.of(Racy::new);
        assertThatThrownBy(() -> empty.thread().call(racy -> captured.size()))
                .hasMessageContaining("captures a java.util.ArrayList");
        assertThatThrownBy(() -> empty.call(Racy::next)).hasMessageContaining("thread()");
        assertThatThrownBy(() -> empty.thread().check()).hasMessageContaining("each thread a call");
        assertThatThrownBy(() -> empty.progress(Progress.OWNER_ONLY)).hasMessageContaining("LOCK_FREE");
        assertThatThrownBy(() -> twice(() -> null).check()).hasMessageContaining("returns null");
    }

    /** Safe for any number of producers, but for only one consumer. */
    static final class Inbox {
        private final AtomicInteger sent = new AtomicInteger();
        private final int[] scratch = new int[40];
        private int taken;
        private int stamps;

        void send() {
            sent.incrementAndGet();
        }

        boolean take() {
            if (taken == sent.get()) {
                return false;
            }
            taken++;
            return true;
        }

        int stamp() {
            return ++stamps;
        }

        void churn() {
            for (int i = 0; i < 4000; i++) {
                scratch[i % scratch.length] = i;
            }
        }

        int size() {
            return Environment.setting("inbox.size", 1);
        }
    }

    @Test
    void aGroupOfCallsStaysOnOneThread() {
        var inbox = ClassScenario.of(Inbox::new).maxCalls(3).anyThread().run(Inbox::send);

        assertThat(inbox.oneThread().call(Inbox::take).check().message()).contains("scenarios");
        Result shared = inbox.call(Inbox::take).verify(Explorer.create());
        assertThat(shared.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(shared.name()).contains("send()", "take()", "|");
    }

    @Test
    void aLargeScenarioDoesNotStallTheRest() {
        var inbox = ClassScenario.of(Inbox::new)
                .maxCalls(2)
                .anyThread()
                .run(Inbox::churn)
                .call(Inbox::stamp);

        Result result = inbox.verify(Explorer.create().maxTime(Duration.ofMinutes(1)));

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.name()).endsWith("stamp() | stamp()");
    }

    @Test
    void aCallAfterTheThreadsShowsALostWrite() {
        var stamps =
                ClassScenario.of(Inbox::new).thread().run(Inbox::stamp).thread().run(Inbox::stamp);

        stamps.check();
        assertThat(stamps.after(Inbox::stamp).verify(Explorer.create()).violation())
                .contains(Violation.NOT_LINEARIZABLE);
        stamps.after(Inbox::stamp).withoutSpecification().check();
        assertThat(stamps.runAfter(inbox -> {
                            assert inbox.stamp() == 3;
                        })
                        .withoutSpecification()
                        .verify(Explorer.create())
                        .violation())
                .contains(Violation.EXCEPTION);
    }

    @Test
    void aSettingHasToExist() {
        var inbox = ClassScenario.of(Inbox::new).thread().call(Inbox::size);

        inbox.setting("inbox.size", 2).check();
        assertThatThrownBy(inbox.setting("inbox.sise", 2)::check)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("inbox.sise", "inbox.size", "bias.streak");
    }

    @Test
    void namedThreadsAndDealtCallsDoNotMix() {
        assertThatThrownBy(ClassScenario.of(Inbox::new).thread()::anyThread).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(ClassScenario.of(Inbox::new).oneThread()::thread).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(ClassScenario.of(Inbox::new).oneThread().call(Inbox::take)::check)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("a second thread");
    }
}
