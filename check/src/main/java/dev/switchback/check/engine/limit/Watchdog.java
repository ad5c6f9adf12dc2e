package dev.switchback.check.engine.limit;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs one piece of work on a thread of its own while the caller watches it: for the limits, for code that has stopped
 * taking steps, and to report progress. It owns every thread of that work.
 */
public final class Watchdog {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final int POLLS_PER_REPORT = 20;
    private static final long STACK_BYTES = 16L << 20;

    /** Keeps the work in step with other work. It is called on the working thread. */
    public interface Pacer {
        /** Hears now and then how many ticks there have been. */
        default void ticked(long ticks) {}

        /** Hears that the heap is full. Returns whether other work makes room, so that this can go on. */
        default boolean freesMemory() {
            return false;
        }
    }

    private final Limits limits;
    private final Covered covered;
    private Scope scope = Scope.EVERYTHING;
    private Pacer pacer = new Pacer() {};
    private boolean shortens = true;
    private final long start;
    private final BiConsumer<Long, Duration> listener;
    private final List<Runnable> closers = new CopyOnWriteArrayList<>();

    /** Written by whichever thread has the turn, and read by the watcher. */
    private final AtomicLong ticks = new AtomicLong();

    private final AtomicLong states = new AtomicLong();
    private volatile @Nullable Thread active;
    private volatile @Nullable Throwable abortion;
    private volatile boolean stalled;
    private volatile @Nullable Object kept;
    private volatile long keptAt = Long.MAX_VALUE;
    private long share = Long.MAX_VALUE;

    /** The listener hears the number of states and the time since the start, about once a second. */
    public Watchdog(Limits limits, long start, BiConsumer<Long, Duration> listener) {
        this(limits, start, new Covered(), listener);
    }

    /** The same, for work that adds to what other work has covered. */
    public Watchdog(Limits limits, long start, Covered covered, BiConsumer<Long, Duration> listener) {
        this.covered = covered;
        this.listener = listener;

        this.limits = limits;
        this.start = start;
    }

    /** Returns the work's result, or throws {@link Inconclusive} or whatever else ended it. */
    public <T> T supervise(Supplier<T> work) {
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread worker = new Thread(null, task, "switchback-explorer", STACK_BYTES);
        worker.setDaemon(true);
        active = worker;
        worker.start();
        try {
            return await(task);
        } catch (ExecutionException failed) {
            Throwable reason = abortion;
            throw unchecked(reason != null ? reason : failed.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new Inconclusive("The search was interrupted.");
        } catch (OutOfMemoryError full) {
            abort(full);
            throw Inconclusive.outOfMemory();
        } finally {
            abort(new RunEnded());
            closers.forEach(Runnable::run);
            Thread last = active;
            if (last != null && !task.isDone()) {
                last.interrupt();
            }
        }
    }

    /** Counts polls rather than time, so that a pause of the whole JVM, for a collection or a debugger, is no stall. */
    private <T> T await(FutureTask<T> task) throws ExecutionException, InterruptedException {
        long seen = -1;
        long quietPolls = 0;
        for (long polls = 1; ; polls++) {
            try {
                Duration left = limits.maxTime().minus(elapsed());
                return task.get((left.compareTo(POLL) < 0 ? left : POLL).toNanos(), TimeUnit.NANOSECONDS);
            } catch (TimeoutException stillRunning) {
                long now = ticks.getOpaque();
                quietPolls = now == seen ? quietPolls + 1 : 0;
                seen = now;
            }
            if (POLL.multipliedBy(quietPolls).compareTo(limits.patience()) >= 0) {
                throw stall();
            }
            if (elapsed().compareTo(limits.maxTime()) > 0) {
                throw Inconclusive.limit(
                        Inconclusive.Limit.TIME,
                        seconds(limits.maxTime())
                                + "; raise it with Explorer.maxTime (--max-time on the command line).");
            }
            if (polls % POLLS_PER_REPORT == 0) {
                listener.accept(states(), elapsed());
            }
        }
    }

    private Inconclusive stall() {
        stalled = true;
        Thread thread = active;
        String source = thread == null ? "" : SourceLines.innermost(thread.getStackTrace());
        String where = source.isEmpty() ? "" : " at " + source;
        String wait = " for " + seconds(limits.patience()) + " (Explorer.patience)";
        return new Inconclusive(
                thread == null || thread.getState() == Thread.State.RUNNABLE
                        ? "The code loops without touching a register" + where + ", and has done so" + wait
                                + ". What it waits for must be a register."
                        : "The code blocks" + where + ", and has done so" + wait + ". The explorer cannot follow"
                                + " locks, sleeping or parking; wait by spinning on a register.");
    }

    public boolean hasStalled() {
        return stalled;
    }

    /** Registers what ends one more thread of the work. */
    public void onEnd(Runnable closer) {
        closers.add(closer);
        if (abortion != null) {
            closer.run();
        }
    }

    /** Hears which thread has the turn. */
    public void watch(Thread thread) {
        active = thread;
    }

    /** Ends the work at its next tick. */
    public void abort(Throwable reason) {
        if (abortion == null) {
            abortion = reason;
        }
    }

    /** Hears that the work is getting on. */
    public void tick() {
        long now = ticks.getPlain() + 1;
        ticks.setOpaque(now);
        if (abortion != null) {
            throw new RunEnded();
        }
        if ((now & 0x3FF) == 0) {
            pacer.ticked(now);
            if (isHeapFull() && !pacer.freesMemory()) {
                abort(Inconclusive.outOfMemory());
            }
        }
    }

    private static boolean isHeapFull() {
        if (heapUse() <= 0.85) {
            return false;
        }
        System.gc(); // much of it may be garbage
        return heapUse() > 0.7;
    }

    /** The work done so far. Unlike the time, it is the same in every run. */
    public long ticks() {
        return ticks.getOpaque();
    }

    /** Call it before the work begins. */
    public void pace(Pacer other) {
        pacer = other;
    }

    public Scope scope() {
        return scope;
    }

    /** Applies to the searches from now on. */
    public void setScope(Scope changed) {
        scope = changed;
    }

    public Covered covered() {
        return covered;
    }

    /** Throws if the work was aborted, which may have cut a run short without a word. */
    public void check() {
        if (abortion != null) {
            throw new RunEnded();
        }
    }

    /** Hears how many states the search has. */
    public void visited(long count) {
        if (count > limits.maxStates()) {
            throw Inconclusive.limit(
                    Inconclusive.Limit.STATES,
                    limits.maxStates() + "; raise it with Explorer.maxStates (--max-states on the command line).");
        }
        states.setOpaque(count);
        if (count > share) {
            throw new ShareUsed();
        }
    }

    /** Sets the number of states that the result names, whatever the limits. */
    public void report(long count) {
        states.setOpaque(count);
    }

    /** Has {@link #visited} throw {@link ShareUsed} past so many states. */
    public void share(long count) {
        share = count;
    }

    /** Notes the answer that stands if a limit ends the work from now on. */
    public void keep(Object answer) {
        kept = answer;
        keptAt = Math.min(keptAt, ticks());
    }

    /** The ticks before the first answer was kept; {@link Long#MAX_VALUE} until then. */
    public long keptAt() {
        return keptAt;
    }

    public @Nullable Object kept() {
        return kept;
    }

    public long states() {
        return states.getOpaque();
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Whether a quarter of the time limit has gone. */
    public boolean isShortOfTime() {
        return elapsed().compareTo(limits.maxTime().dividedBy(4)) > 0;
    }

    private static double heapUse() {
        Runtime runtime = Runtime.getRuntime();
        return (double) (runtime.totalMemory() - runtime.freeMemory()) / runtime.maxMemory();
    }

    private static String seconds(Duration time) {
        return time.toMillis() % 1000 == 0 ? time.toSeconds() + " s" : time.toMillis() + " ms";
    }

    private static RuntimeException unchecked(@Nullable Throwable thrown) {
        if (thrown instanceof OutOfMemoryError) {
            return Inconclusive.outOfMemory();
        }
        return thrown instanceof RuntimeException exception
                ? exception
                : new IllegalStateException("the explorer failed", thrown);
    }

    /** Says that only the verdict is wanted, so that no time goes into shortening a story. */
    public void skipShortening() {
        shortens = false;
    }

    public boolean shortens() {
        return shortens;
    }
}
