package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.switchback.bias.tenure.Family;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Lincheck schedules the lock together with the JDK's queue, and reports a wrong count or a thread that hangs. The
 * interceptor makes the policy grant at once, and shortens the visitor's spin, which Lincheck would take for a hang.
 */
@Tag("lincheck")
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class LincheckTest {
    private static final int SCHEDULES = Boolean.getBoolean("switchback.long") ? 20_000 : 500;

    public static class Counter {
        private final BiasedLock lock = create();
        private int value;

        BiasedLock create() {
            return Start.unused();
        }

        Interceptor interceptor() {
            return new Interceptor(step -> {});
        }

        @Operation
        public int increment(boolean tryFirst) throws Exception {
            int[] result = {0};
            interceptor().run(() -> {
                if (!tryFirst || !lock.tryLock()) {
                    lock.lock();
                }
                result[0] = ++value;
                lock.unlock();
            });
            return result[0];
        }
    }

    /** Its lock has changed hands, so the next thread earns a bias by a streak. */
    public static class UsedCounter extends Counter {
        @Override
        BiasedLock create() {
            BiasedLock used = new BiasedLock(new Family().vacant);
            Start.use(used, 1);
            return used;
        }
    }

    /** The broken twin. */
    public static class NeverSurrenderingCounter extends UsedCounter {
        @Override
        Interceptor interceptor() {
            return new PreemptionTest.NeverSurrenders(step -> {});
        }
    }

    private static ModelCheckingOptions search(int threads, int operations) {
        return new ModelCheckingOptions()
                .threads(threads)
                .actorsPerThread(operations)
                .actorsBefore(0)
                .actorsAfter(1)
                .addGuarantee(forClasses((String name) -> name.startsWith("dev.switchback.register.")
                                || name.startsWith("dev.switchback.observe."))
                        .allMethods()
                        .treatAsAtomic())
                // Lincheck lets a park return at will, which hides a lost wake-up, except in a muted method.
                .addGuarantee(forClasses(Synchronizer.class.getName())
                        .methods("acquire")
                        .mute$lincheck())
                .iterations(1)
                .invocationsPerIteration(SCHEDULES)
                .minimizeFailedScenario(false);
    }

    @Test
    void twoThreadsHandOverBackAndForth() {
        search(2, 2).check(Counter.class);
    }

    @Test
    void threeThreadsQueue() {
        search(3, 1).check(UsedCounter.class);
    }

    @Test
    void ownerThatNeverSurrendersLeavesAWaiterParked() {
        assertThatThrownBy(() -> search(2, 1).check(NeverSurrenderingCounter.class))
                .isInstanceOf(LincheckAssertionError.class)
                .hasMessageContaining("hung")
                .hasMessageContaining("park");
    }
}
