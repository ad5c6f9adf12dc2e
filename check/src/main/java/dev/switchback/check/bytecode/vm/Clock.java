package dev.switchback.check.bytecode.vm;

import dev.switchback.check.bytecode.loading.Unsupported;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * What {@link System#nanoTime} answers. Time stands still, and jumps past every deadline when a timed wait has run out,
 * or when a call keeps looking at it.
 *
 * <p>A loop of time-outs would never come back to the same state. So only a call's first jumps move the clock that all
 * threads share. With later ones its thread runs ahead alone, and falls back once it remembers no reading from there.
 */
public final class Clock {
    /** How often one call can move the shared clock. */
    public static final int SHARED_JUMPS = 3;

    /** The first reading, an hour. It is not 0, which code often takes for "never". */
    public static final long START = 3_600_000_000_000L;

    /** The time of day, in seconds since 1970, at a reading of 0. */
    public static final long EPOCH_SECONDS = 1_700_000_000;

    private static final int MAX_JUMPS_AHEAD = 16;
    private static final int READS_TO_A_JUMP = 5;

    /** Thirteen days, in nanoseconds. */
    private static final long JUMP = 1L << 50;

    private static final long DAY = TimeUnit.DAYS.toNanos(1);
    private static final long NANOS_IN_A_MILLI = 1_000_000;
    private static final long LATEST = 1000 * JUMP;

    private Clock() {}

    /** Reads the time in one step. The location holds the shared clock. */
    public static long read(GuestThread thread, Accesses accesses, Location shared) {
        int reads = thread.count(GuestThread.Counter.CLOCK_READS) + 1;
        int ahead = thread.count(GuestThread.Counter.JUMPS_AHEAD);
        if (ahead > 0 && !new ThreadImage(thread).has(Clock::isLate)) {
            ahead = 0;
        }
        boolean jumps = reads >= READS_TO_A_JUMP || thread.count(GuestThread.Counter.TIMED_OUT) > 0;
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
        return time;
    }

    /** Refuses a store that would show other threads a time which has not come for them. */
    static void checkStore(GuestThread thread, List<Object> values) {
        if (thread.count(GuestThread.Counter.JUMPS_AHEAD) > 0 && values.stream().anyMatch(Clock::isLate)) {
            throw new Unsupported("shares the time after the limit of " + SHARED_JUMPS + " time-outs in one call");
        }
    }

    /** Whether a value looks like a reading, or a deadline, from after the shared jumps: in nanoseconds or milliseconds. */
    private static boolean isLate(Object value) {
        return value instanceof Long time
                && (isLate(time, JUMP) || isLateInMillis(time) || isLateInMillis(time - EPOCH_SECONDS * 1000));
    }

    private static boolean isLateInMillis(long time) {
        return time > 0 && time < LATEST / NANOS_IN_A_MILLI && isLate((time + 1) * NANOS_IN_A_MILLI, DAY);
    }

    private static boolean isLate(long nanos, long sinceJump) {
        return nanos >= (SHARED_JUMPS + 1) * JUMP && nanos < LATEST && nanos % JUMP < sinceJump;
    }
}
