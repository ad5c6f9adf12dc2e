package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.OperationCost;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.lock.BiasedLock;
import dev.switchback.lock.BiasedReadWriteLock;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.universal.Atom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.junit.jupiter.api.Test;

/** Counts the manual's table of costs again. */
class ClassCostsTest {
    private final List<String> rows = new ArrayList<>();

    @Test
    void theManualHasTheCountedCosts() throws IOException {
        assumeTrue(Runtime.version().feature() == 17, "the table is for JDK 17's classes");
        count("`ReentrantLock`", lock(ReentrantLock::new));
        count("`StampedLock.asWriteLock()`", lock(() -> new StampedLock().asWriteLock()));
        count("`BiasedLock`, biased to thread 0", lock(BiasedLock::biasedToCurrentThread));
        count("`ReentrantReadWriteLock.readLock()`", lock(() -> new ReentrantReadWriteLock().readLock()));
        count(
                "`BiasedReadWriteLock.readLock()`, biased",
                lock(() -> new BiasedReadWriteLock().readLock())
                        .setting("bias.streak", 1)
                        .before(ClassCostsTest::pass)
                        .before(ClassCostsTest::pass));
        count("`ConcurrentLinkedQueue`", queue(ConcurrentLinkedQueue::new));
        count("JCTools `MpmcArrayQueue`", queue(() -> new MpmcArrayQueue<>(4)));
        count("JCTools `MpscAtomicArrayQueue`", queue(() -> new MpscAtomicArrayQueue<>(4)));
        count("`ResettableTestAndSet.create()`", testAndSet(ResettableTestAndSet::create));
        count(
                "`ResettableTestAndSet.biased()`, biased to thread 0",
                testAndSet(ResettableTestAndSet::biased)
                        .setting("bias.streak", 1)
                        .before(shared -> {
                            shared.testAndSet();
                            shared.reset();
                        }));
        count(
                "`Atom`, biased to thread 0",
                ClassScenario.of(() -> Atom.of(0))
                        .setting("bias.streak", 1)
                        .before(ClassCostsTest::updateAndGet)
                        .before(ClassCostsTest::updateAndGet)
                        .thread()
                        .call(ClassCostsTest::updateAndGet)
                        .call(Atom::get)
                        .thread()
                        .call(ClassCostsTest::updateAndGet));

        assertThat(Files.readString(Path.of("../docs/cost.md"))).contains(String.join("\n", rows));
    }

    @Test
    void aVisitorsWholeSpinAddsWhatTheManualSays() throws IOException {
        ClassScenario<Lock> oneTurn = lock(BiasedLock::biasedToCurrentThread);
        int added = mostReads(oneTurn.setting("lock.spins", 128)) - mostReads(oneTurn);
        assertThat(Files.readString(Path.of("../docs/cost.md"))).contains("the other 127 add " + added + " reads");
    }

    private static int mostReads(ClassScenario<?> scenario) {
        return scenario.cost(Explorer.create()).worstCase().get(0).total().reads();
    }

    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    private static void pass(Lock lock) {
        lock.lock();
        lock.unlock();
    }

    private static int updateAndGet(Atom<Integer> atom) {
        return atom.updateAndGet(count -> count + 1);
    }

    private static ClassScenario<Lock> lock(ClassScenario.Factory<Lock> factory) {
        return ClassScenario.of(factory)
                .thread()
                .run(Lock::lock)
                .run(Lock::unlock)
                .thread()
                .run(Lock::lock)
                .run(Lock::unlock);
    }

    private static ClassScenario<Queue<Integer>> queue(ClassScenario.Factory<Queue<Integer>> factory) {
        return ClassScenario.of(factory)
                .thread()
                .call(queue -> queue.offer(1))
                .call(Queue::poll)
                .thread()
                .call(queue -> queue.offer(2));
    }

    private static ClassScenario<ResettableTestAndSet> testAndSet(ClassScenario.Factory<ResettableTestAndSet> factory) {
        return ClassScenario.of(factory)
                .thread()
                .call(ResettableTestAndSet::testAndSet)
                .thread()
                .call(ResettableTestAndSet::testAndSet);
    }

    private void count(String name, ClassScenario<?> scenario) {
        CostReport report = scenario.cost(Explorer.create());
        report.result().orElseThrow().assertHolds();
        for (int i = 0; i < report.solo().size(); i++) {
            OperationCost alone = report.solo().get(i);
            OperationCost worst = report.worstCase().get(i);
            assertThat(worst.operation()).isEqualTo(alone.operation());
            rows.add("| " + (i == 0 ? name + " " : "") + "| `" + alone.operation() + "` | " + cells(alone) + " | "
                    + cells(worst) + " |");
        }
    }

    private static String cells(OperationCost operation) {
        Cost cost = operation.total();
        String more = operation.bounded() ? "" : "+";
        return cost.steps() + more + " | " + (cost.fullFences() + cost.heavyFences()) + more + " | " + cost.rmw()
                + more;
    }
}
