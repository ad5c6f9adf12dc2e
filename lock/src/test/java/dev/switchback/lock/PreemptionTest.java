package dev.switchback.lock;

import static dev.switchback.lock.Actor.result;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.Access;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Stops one thread before each of its steps in turn, and lets a rival run there until it is done or has parked. This
 * covers what the explorer leaves out: the races between the bias and the real queue.
 */
@SuppressWarnings("LockNotBeforeTry") // each test has a lock of its own
class PreemptionTest {
    private static final long PATIENCE = SECONDS.toMillis(Actor.PATIENCE_SECONDS);

    enum Rival {
        /** Locks and unlocks during the stop. */
        PASSES,
        /** Locks during the stop, and unlocks once the stopped thread is done or has parked. */
        STAYS,
        /** Holds the lock from the start, and unlocks during the stop. */
        LEAVES
    }

    @ParameterizedTest
    @EnumSource
    void nobodySleepsThroughAHandOver(Rival rival) throws Exception {
        for (Start start : new Start[] {
            Start.NEVER_USED,
            Start.ORDINARY,
            Start.CLAIMED_BY_CALLER,
            Start.CLAIMED_BY_ANOTHER,
            Start.ENDED_ELSEWHERE,
            Start.BIASED_AGAIN
        }) {
            int step = 0;
            while (race(start, rival, step, Interceptor::new, PATIENCE)) {
                step++;
            }
            assertThat(step).as("steps covered").isGreaterThan(8);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "ENDED_ELSEWHERE"}) // a streak, and a renewal
    void granterThatIgnoresTheQueueLeavesAWaiterAsleep(Start start) {
        assertThatThrownBy(() -> {
                    int step = 0;
                    while (race(start, Rival.PASSES, step, NeverSurrenders::new, 200)) {
                        step++;
                    }
                })
                .isInstanceOf(TimeoutException.class);
    }

    @Test
    void biasedSignallerWakesItsWaiter() throws Exception {
        signal(Interceptor::new, PATIENCE);
    }

    @Test
    void signallerThatKeepsItsBiasLeavesAWaiterAsleep() {
        assertThatThrownBy(() -> signal(NeverSurrenders::new, 200)).isInstanceOf(TimeoutException.class);
    }

    /** The first waiter is woken but slow, so the second stays parked on a lock that its former owner has left. */
    @Test
    void jvmSeesNoDeadlockThroughAnOwnerThatHasLeft() {
        try (Actor owner = new Actor("owner");
                Actor slow = new Actor("slow");
                Actor second = new Actor("second")) {
            BiasedLock lock = Start.biasedTo(owner);
            BiasedLock other = new BiasedLock();
            AtomicBoolean stalled = new AtomicBoolean();
            owner.run(lock::lock);
            second.run(other::lock);
            Interceptor stalling = new Interceptor(step -> Actor.until("it may go on", () -> !stalled.get()));
            Future<Boolean> one = slow.start(() -> stalling.run(() -> Start.use(lock, 1)));
            Actor.until("the first has parked", slow::isParkedOnLock);
            Future<Boolean> two = second.start(() -> Start.use(lock, 1));
            Actor.until("the second has parked", second::isParkedOnLock);

            stalled.set(true);
            owner.run(lock::unlock);
            Future<Boolean> three = owner.start(other::lock);
            Actor.until("the owner has parked", owner::isParkedOnLock);
            long[] deadlocked = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
            stalled.set(false);
            second.run(other::unlock);
            List.of(one, two, three).forEach(Actor::result);
            assertThat(deadlocked).isNull();
        }
    }

    /** The holder was itself a waiter, and the thread behind it has not stirred since. */
    @Test
    @SuppressWarnings("deprecation") // threadId() came with JDK 19
    void jvmSeesADeadlockThroughAHolderThatCameFromTheQueue() {
        try (Actor first = new Actor("first");
                Actor second = new Actor("second")) {
            BiasedLock lock = new BiasedLock();
            BiasedLock other = new BiasedLock();
            lock.lock();
            second.run(other::lock);
            Future<Boolean> one = first.start(lock::lock);
            Actor.until("the first has parked", first::isParkedOnLock);
            Future<Boolean> two = second.start(lock::lockInterruptibly);
            Actor.until("the second has parked", second::isParkedOnLock);
            lock.unlock();
            result(one);
            Future<Boolean> three = first.start(other::lock);
            Actor.until("the cycle is closed", first::isParkedOnLock);
            long[] deadlocked = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
            second.thread.interrupt();
            second.run(other::unlock);
            result(three);
            assertThat(two).isDone();
            assertThat(deadlocked).containsExactlyInAnyOrder(first.thread.getId(), second.thread.getId());
        }
    }

    /** Returns false if the stopped thread took no such step. */
    private static boolean race(
            Start start, Rival plan, int stop, Function<IntConsumer, Interceptor> interceptors, long patience)
            throws Exception {
        try (Actor stopped = new Actor("stopped");
                Actor rival = new Actor("rival")) {
            BiasedLock lock = (BiasedLock) start.create(stopped, rival);
            AtomicInteger inside = new AtomicInteger();
            Actor.Action enter = () -> new Interceptor(step -> {}).run(() -> {
                lock.lock();
                assertThat(inside.incrementAndGet()).as("threads inside").isOne();
            });
            Actor.Action leave = () -> {
                inside.decrementAndGet();
                lock.unlock();
            };
            if (plan == Rival.LEAVES) {
                rival.run(enter);
            }

            AtomicReference<Future<Boolean>> meanwhile = new AtomicReference<>();
            Interceptor interceptor = interceptors.apply(step -> {
                if (step == stop && meanwhile.get() == null) {
                    Future<Boolean> move = rival.start(() -> {
                        if (plan != Rival.LEAVES) {
                            enter.run();
                        }
                        if (plan != Rival.STAYS) {
                            leave.run();
                        }
                    });
                    Actor.until("the rival is done or parked", () -> move.isDone() || rival.isHeldUp());
                    meanwhile.set(move);
                }
            });
            Future<Boolean> script = stopped.start(() -> interceptor.run(() -> {
                for (int round = 0; round < 2; round++) {
                    lock.lock();
                    assertThat(inside.incrementAndGet()).as("threads inside").isOne();
                    interceptor.step();
                    leave.run();
                }
            }));
            Actor.until("the script is done or parked", () -> script.isDone() || stopped.isParkedOnLock());

            Future<Boolean> move = meanwhile.get();
            if (move == null && plan == Rival.LEAVES) {
                meanwhile.set(script); // no further stop
                rival.run(leave);
            } else if (move != null) {
                move.get(patience, MILLISECONDS);
                if (plan == Rival.STAYS) {
                    rival.run(leave);
                }
            }
            result(script);
            assertThat(lock.isLocked()).isFalse();
            return move != null;
        }
    }

    @SuppressWarnings("WaitNotInLoop")
    private static void signal(Function<IntConsumer, Interceptor> interceptors, long patience) throws Exception {
        try (Actor sleeper = new Actor("sleeper")) {
            BiasedLock lock = Start.unused();
            Condition condition = lock.newCondition();
            sleeper.run(lock::lock);
            Future<Boolean> waiter = sleeper.start(condition::awaitUninterruptibly);
            Actor.until("it awaits", () -> !lock.isLocked() && sleeper.thread.getState() == Thread.State.WAITING);
            interceptors.apply(step -> {}).run(() -> {
                lock.lock();
                assertThat(lock.toString()).contains("[Biased");
                condition.signal();
                lock.unlock();
            });
            try {
                waiter.get(patience, MILLISECONDS);
            } finally {
                sleeper.thread.interrupt();
            }
        }
    }

    /** The broken twin: an owner that fails to end its own active tenure. */
    static final class NeverSurrenders extends Interceptor {
        NeverSurrenders(IntConsumer beforeStep) {
            super(beforeStep);
        }

        @Override
        public Object access(Access access) {
            boolean lost = access.holder() instanceof Tenure tenure
                    && tenure.refersTo(Thread.currentThread())
                    && tenure.phase == Tenure.ACTIVE
                    && access.cell().name().equals("phase")
                    && access.kind() != Access.Kind.READ;
            return lost ? false : super.access(access);
        }
    }
}
