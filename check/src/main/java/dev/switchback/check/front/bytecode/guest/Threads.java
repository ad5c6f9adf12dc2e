package dev.switchback.check.front.bytecode.guest;

import static dev.switchback.check.front.bytecode.guest.Signals.INTERRUPTED;
import static dev.switchback.check.front.bytecode.guest.Signals.NOTIFIED;
import static dev.switchback.check.front.bytecode.guest.Signals.PERMIT;

import dev.switchback.check.front.bytecode.vm.Clock;
import java.time.Duration;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Parking, waiting and interrupts.
 *
 * <p>A spurious wake-up is chosen before the thread goes to sleep. To the others that looks the same as a later one, but
 * a thread that does sleep stays asleep, so no lost wake-up is hidden. A timed wait that may end at any time never sleeps.
 */
final class Threads {
    /** The clock, which the intrinsic for {@link System#nanoTime} reads and moves. */
    @SuppressWarnings("unused")
    private static long now = Clock.START;

    private static final int NANOS_IN_A_MILLI = 1_000_000;

    private Threads() {}

    @Replaces("jdk/internal/misc/Unsafe.park(ZJ)")
    static void park(Object unsafe, boolean absolute, long time) {
        if (!absolute && time == 0) {
            if (!Primitives.wakesSpuriously()) {
                awaitSignal(0, PERMIT | INTERRUPTED, PERMIT);
            }
            return;
        }
        long nanos =
                absolute && !Primitives.isReleased() ? nanos(Math.max(0, time) - System.currentTimeMillis(), 0) : time;
        if (nanos <= 0) {
            if ((Primitives.clear(PERMIT) & (PERMIT | INTERRUPTED)) == 0) {
                Primitives.timedOut(nanos);
            }
        } else if (endsAtAnyTime() || !Primitives.wakesSpuriously()) {
            awaitSignal(nanos, PERMIT | INTERRUPTED, PERMIT);
        }
    }

    private static boolean endsAtAnyTime() {
        return !Primitives.timesOutLast() && !Primitives.neverTimesOut();
    }

    /** Waits for one of some signals, for at most so many nanoseconds unless that is 0. Returns the signals found. */
    static int awaitSignal(long nanos, int awaited, int cleared) {
        ThreadLife.show(nanos == 0 ? Thread.State.WAITING : Thread.State.TIMED_WAITING);
        int found;
        if (nanos == 0 || Primitives.neverTimesOut()) {
            found = Primitives.await(awaited, cleared);
        } else if (endsAtAnyTime()) {
            found = Primitives.clear(cleared);
            if ((found & awaited) == 0) {
                Primitives.timedOut(nanos);
            }
        } else {
            long deadline = Primitives.deadline(nanos);
            found = Primitives.awaitUntil(awaited, cleared, deadline);
            if ((found & awaited) == 0) {
                Primitives.advanceClock(deadline);
            }
        }
        ThreadLife.show(null);
        return found;
    }

    static long nanos(long millis, int nanos) {
        return millis >= Long.MAX_VALUE / NANOS_IN_A_MILLI ? Long.MAX_VALUE : millis * NANOS_IN_A_MILLI + nanos;
    }

    @Replaces("jdk/internal/misc/Unsafe.unpark(Ljava/lang/Object;)")
    static void unpark(Object unsafe, @Nullable Object thread) {
        if (thread != null) {
            Primitives.raise((Thread) thread, PERMIT);
        }
    }

    /** HotSpot unparks the thread as well. */
    @Replaces("java/lang/Thread.interrupt()")
    static void interrupt(Thread thread) {
        Primitives.raise(thread, INTERRUPTED | PERMIT);
    }

    @Replaces("java/lang/Thread.isInterrupted()")
    static boolean isInterrupted(Thread thread) {
        return (Primitives.signals(thread) & INTERRUPTED) != 0;
    }

    @Replaces("java/lang/Thread.interrupted()")
    static boolean interrupted() {
        return isInterrupted(Thread.currentThread()) && (Primitives.clear(INTERRUPTED) & INTERRUPTED) != 0;
    }

    @Replaces("java/lang/Thread.sleep(J)")
    static void sleep(long millis) throws InterruptedException {
        sleep(millis, 0);
    }

    @Replaces("java/lang/Thread.sleep(JI)")
    static void sleep(long millis, int nanos) throws InterruptedException {
        checkTimeout(millis);
        if (nanos < 0 || nanos >= NANOS_IN_A_MILLI) {
            throw new IllegalArgumentException("nanosecond timeout value out of range");
        }
        long time = nanos(millis, nanos);
        boolean sleeps = time > 0 && Primitives.timesOutLast();
        if (sleeps) {
            awaitSignal(time, INTERRUPTED, 0);
        }
        if (interrupted()) {
            throw new InterruptedException("sleep interrupted");
        }
        if (!sleeps) {
            Primitives.timedOut(time);
        }
    }

    @Replaces("java/lang/Thread.sleep(Ljava/time/Duration;)")
    static void sleep(Duration duration) throws InterruptedException {
        if (!duration.isNegative()) {
            sleep(
                    Math.min(duration.getSeconds(), Integer.MAX_VALUE) * 1000 + duration.getNano() / NANOS_IN_A_MILLI,
                    duration.getNano() % NANOS_IN_A_MILLI);
        }
    }

    @Replaces("java/lang/Object.wait(J)")
    static void await(Object monitor, long millis) throws InterruptedException {
        checkTimeout(millis);
        int holds = holds(monitor);
        if (interrupted()) {
            throw new InterruptedException();
        }
        Primitives.waitsOn(monitor);
        int self = 1 << Primitives.threadNumber(Thread.currentThread());
        boolean sleeps = millis == 0 || !endsAtAnyTime();
        boolean spurious = sleeps && Primitives.wakesSpuriously();
        if (!spurious) {
            Primitives.setWaiters(monitor, Primitives.waiters(monitor) | self);
        }
        for (int i = 0; i < holds; i++) {
            Primitives.exit(monitor);
        }
        if (!spurious && sleeps) {
            awaitSignal(nanos(millis, 0), NOTIFIED | INTERRUPTED, 0);
        }
        for (int i = 0; i < holds; i++) {
            Primitives.enter(monitor);
        }
        if (!spurious) {
            leaveWaitSet(monitor, self, sleeps ? 0 : nanos(millis, 0));
        }
    }

    /** A thread that was both notified and interrupted returns, with its interrupt pending (JLS 17.2.4). */
    private static void leaveWaitSet(Object monitor, int self, long unaccountedNanos) throws InterruptedException {
        int waiters = Primitives.waiters(monitor);
        if ((waiters & self) == 0) {
            Primitives.clear(NOTIFIED);
            return;
        }
        Primitives.setWaiters(monitor, waiters & ~self);
        if (interrupted()) {
            throw new InterruptedException();
        }
        Primitives.timedOut(unaccountedNanos);
    }

    @Replaces("java/lang/Object.notify()")
    static void notifyOne(Object monitor) {
        holds(monitor);
        int waiters = Primitives.waiters(monitor);
        if (waiters != 0) {
            int rest = waiters;
            for (int skipped = Primitives.choose(Integer.bitCount(waiters)); skipped > 0; skipped--) {
                rest &= rest - 1;
            }
            wake(monitor, waiters, Integer.lowestOneBit(rest));
        }
    }

    @Replaces("java/lang/Object.notifyAll()")
    static void notifyEach(Object monitor) {
        holds(monitor);
        int waiters = Primitives.waiters(monitor);
        if (waiters != 0) {
            wake(monitor, waiters, waiters);
        }
    }

    private static void wake(Object monitor, int waiters, int woken) {
        Primitives.setWaiters(monitor, waiters & ~woken);
        for (int rest = woken; rest != 0; rest &= rest - 1) {
            Primitives.raise(ThreadLife.inSlot(Integer.numberOfTrailingZeros(rest)), NOTIFIED);
        }
    }

    /** For a scenario, whose threads belong to no pool. */
    static void managedBlock(ForkJoinPool.ManagedBlocker blocker) throws InterruptedException {
        boolean released = false;
        while (!released) {
            released = blocker.isReleasable() || blocker.block();
        }
    }

    @Replaces("java/lang/System.currentTimeMillis()")
    static long currentTimeMillis() {
        return Clock.EPOCH_SECONDS * 1000 + System.nanoTime() / 1_000_000;
    }

    @Replaces("jdk/internal/misc/VM.getNanoTimeAdjustment(J)")
    static long nanosSince(long seconds) {
        return System.nanoTime() - (seconds - Clock.EPOCH_SECONDS) * 1_000_000_000;
    }

    @Replaces("java/lang/Thread.toString()")
    @SuppressWarnings("deprecation") // its successor is not in JDK 17
    static String describe(Thread thread) {
        if (Primitives.isReleased()) {
            return "Thread[" + thread.getName() + "]";
        }
        ThreadGroup group = thread.getThreadGroup();
        String id = Runtime.version().feature() < 19 ? "" : "#" + thread.getId() + ",";
        return "Thread[" + id + thread.getName() + "," + thread.getPriority() + ","
                + (group == null ? "" : group.getName()) + "]";
    }

    private static int holds(Object monitor) {
        int holds = Primitives.holds(monitor);
        if (holds == 0) {
            Primitives.exit(monitor); // for the JVM's own IllegalMonitorStateException
        }
        return holds;
    }

    static void checkTimeout(long millis) {
        if (millis < 0) {
            throw new IllegalArgumentException("timeout value is negative");
        }
    }
}
