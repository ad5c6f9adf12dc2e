package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What {@link System#nanoTime} answers. Time stands still, and moves by the time that a wait has taken to run out.
 * A call that keeps waiting, or keeps looking at the clock, is taken to wait for a deadline, and the clock jumps past all.
 *
 * <p>A loop of time-outs would never come back to the same state. So only a call's first jumps move the clock that all
 * threads share. With later ones its thread runs ahead alone, and falls back once it remembers no reading from there.
 *
 * <p>Under {@link Timeouts#LAST} there are no jumps. A wait has a deadline, and the search decides when that comes.
 */
public final class Clock {
    /** How often one call can move the shared clock. */
    public static final int SHARED_JUMPS = 3;

    /** The first reading, an hour. It is not 0, which code often takes for "never". */
    public static final long START = 3_600_000_000_000L;

    /** The time of day, in seconds since 1970, at a reading of 0. */
    public static final long EPOCH_SECONDS = 1_700_000_000;

    /** How many time-outs of one call move the clock by just their own time. */
    public static final int EXACT_WAITS = 8;

    /** The same for the setup, and under {@link Timeouts#LAST}. Each further eight there last twice as long. */
    private static final int MANY_EXACT_WAITS = 100;

    private static final int WAITS_TO_DOUBLE = 8;

    private static final int MAX_JUMPS_AHEAD = 16;
    private static final int READS_TO_A_JUMP = 5;

    /** Thirteen days, in nanoseconds. */
    private static final long JUMP = 1L << 50;

    private static final long DAY = TimeUnit.DAYS.toNanos(1);
    private static final long NANOS_IN_A_MILLI = 1_000_000;
    private static final long LATEST = 1000 * JUMP;

    private Clock() {}

    /** Hears that a wait of so many nanoseconds has run out. The clock shows it when the thread next looks. */
    public static void timedOut(GuestThread thread, Platform platform, long nanos) {
        int exact = platform.isReleased() ? 0 : thread.alone ? MANY_EXACT_WAITS : EXACT_WAITS;
        if (nanos <= 0 && exact > 0) {
            return;
        }
        if (nanos < JUMP && thread.count(GuestThread.Counter.WAITS) < exact) {
            thread.next(GuestThread.Counter.WAITS);
            setWaited(thread, waited(thread) + nanos);
        } else {
            thread.set(GuestThread.Counter.TIMED_OUT, 1);
            setWaited(thread, 0);
        }
    }

    /** Whether a wait has run out since the thread last read the clock. */
    public static boolean isBehind(GuestThread thread) {
        return thread.count(GuestThread.Counter.TIMED_OUT) > 0 || waited(thread) > 0;
    }

    private static long waited(GuestThread thread) {
        return (long) thread.count(GuestThread.Counter.WAITED_HIGH) << Integer.SIZE
                | Integer.toUnsignedLong(thread.count(GuestThread.Counter.WAITED_LOW));
    }

    private static void setWaited(GuestThread thread, long nanos) {
        thread.set(GuestThread.Counter.WAITED_HIGH, (int) (nanos >>> Integer.SIZE));
        thread.set(GuestThread.Counter.WAITED_LOW, (int) nanos);
    }

    /** When a wait that begins now runs out. A call that keeps waiting oversleeps more and more, so that it gets to an end. */
    public static long deadline(GuestThread thread, long now, long nanos) {
        int doublings = Math.max(0, thread.count(GuestThread.Counter.WAITS) - MANY_EXACT_WAITS) / WAITS_TO_DOUBLE;
        if (doublings >= Long.numberOfLeadingZeros(nanos) - 2) {
            return LATEST;
        }
        thread.next(GuestThread.Counter.WAITS);
        return Math.min(LATEST, now + (nanos << doublings));
    }

    /** Where the clock goes when the threads do nothing but look at it: on by a quarter of the time so far. */
    public static long later(long now) {
        return Math.min(LATEST, now + Math.max(NANOS_IN_A_MILLI, (now - START) / 4));
    }

    /** Reads the time in one step. The location holds the shared clock. */
    public static long read(GuestThread thread, Platform platform, Accesses accesses, Location shared) {
        if (platform.timeouts() == Timeouts.LAST && !thread.alone) {
            return (long) accesses.modify(thread, shared.holder(), shared.slot(), Access.Kind.POLL, Mode.OPAQUE, 0, 0);
        }
        boolean countsReads = platform.timeouts() == Timeouts.ANY || thread.alone;
        int reads = countsReads ? thread.count(GuestThread.Counter.CLOCK_READS) + 1 : 0;
        int ahead = thread.count(GuestThread.Counter.JUMPS_AHEAD);
        if (ahead > 0 && !new ThreadImage(thread).has(value -> isLate(value, platform))) {
            ahead = 0;
        }
        long waited = waited(thread);
        if (waited > 0 && ahead == 0 && thread.count(GuestThread.Counter.TIMED_OUT) == 0) {
            long before = (long)
                    accesses.modify(thread, shared.holder(), shared.slot(), Access.Kind.ADD, Mode.OPAQUE, 0, waited);
            setWaited(thread, 0);
            thread.set(GuestThread.Counter.JUMPS_AHEAD, 0);
            thread.set(GuestThread.Counter.CLOCK_READS, 0);
            return before + waited;
        }
        boolean jumps = reads >= READS_TO_A_JUMP || isBehind(thread);
        long time;
        if (jumps && (thread.alone || thread.count(GuestThread.Counter.CLOCK_JUMPS) < SHARED_JUMPS)) {
            time = JUMP
                    + (long) accesses.modify(
                            thread, shared.holder(), shared.slot(), Access.Kind.ADD, Mode.OPAQUE, 0, JUMP);
            thread.next(GuestThread.Counter.CLOCK_JUMPS);
        } else {
            ahead += jumps ? 1 : 0;
            if (ahead > MAX_JUMPS_AHEAD) {
                throw new Unsupported("passes the limit of " + (SHARED_JUMPS + MAX_JUMPS_AHEAD)
                        + " time-outs in a call that keeps the time");
            }
            time = ahead * JUMP + (long) accesses.read(thread, shared.holder(), shared.slot(), Mode.PLAIN);
        }
        thread.set(GuestThread.Counter.JUMPS_AHEAD, ahead);
        thread.set(GuestThread.Counter.CLOCK_READS, jumps ? 0 : reads);
        thread.set(GuestThread.Counter.TIMED_OUT, 0);
        setWaited(thread, 0);
        return time;
    }

    /** Refuses a store that would show other threads a time which has not come for them. */
    static void checkStore(GuestThread thread, Platform platform, List<Object> values) {
        if (thread.count(GuestThread.Counter.JUMPS_AHEAD) > 0
                && values.stream().anyMatch(value -> isLate(value, platform))) {
            throw new Unsupported("shares the time after the limit of " + SHARED_JUMPS + " time-outs in one call");
        }
    }

    /** Whether a value looks like a reading, or a deadline, from after the shared jumps: in nanoseconds or milliseconds. */
    private static boolean isLate(Object value, Platform platform) {
        long sinceJump = platform.isReleased() ? DAY : JUMP;
        return value instanceof Long time
                && (isLate(time, JUMP)
                        || isLateInMillis(time, sinceJump)
                        || isLateInMillis(time - EPOCH_SECONDS * 1000, sinceJump));
    }

    private static boolean isLateInMillis(long time, long sinceJump) {
        return time > 0 && time < LATEST / NANOS_IN_A_MILLI && isLate((time + 1) * NANOS_IN_A_MILLI, sinceJump);
    }

    private static boolean isLate(long nanos, long sinceJump) {
        return nanos >= (SHARED_JUMPS + 1) * JUMP && nanos < LATEST && nanos % JUMP < sinceJump;
    }
}
