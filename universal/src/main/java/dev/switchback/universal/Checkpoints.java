package dev.switchback.universal;

import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Copies the state, and decides when the log is trimmed. The distance between checkpoints follows the time that a copy
 * takes, so copying costs each update the same however large the state is. Keeping a second replica up to date instead
 * would run every update twice.
 */
final class Checkpoints<S> {
    /** What an update pays, on average, for checkpoints. */
    private static final long NANOS_PER_UPDATE = 10;

    private static final int MIN_DISTANCE = 4096;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final LongRegister<Checkpoints<?>> DUE = LongRegister.of(LOOKUP, Checkpoints.class, "due");
    private static final LongRegister<Checkpoints<?>> COST = LongRegister.of(LOOKUP, Checkpoints.class, "cost");

    private final UnaryOperator<S> copy;
    private final int limit;

    /** How many nanoseconds the copy of the initial state took. */
    private final long initialCost;

    /** The index from which on the next checkpoint is wanted. Whoever moves it on, by CAS, makes that checkpoint. */
    @SuppressWarnings("unused")
    private long due;

    /** How many nanoseconds the last checkpoint took. A hint: a lost write only changes one distance. */
    @SuppressWarnings("unused")
    private long cost;

    Checkpoints(UnaryOperator<S> copy, int limit, long initialCost) {
        Environment.created(this);
        this.copy = copy;
        this.limit = limit;
        this.initialCost = initialCost;
        due = distance(0);
    }

    S copy(S state) {
        return copy(state, copy);
    }

    static <S> S copy(S state, UnaryOperator<S> copy) {
        S copied = Objects.requireNonNull(copy.apply(state), "the copy function returned null");
        if (copied == state) {
            throw new IllegalArgumentException("the copy function returned its argument, not a copy");
        }
        return copied;
    }

    /**
     * Trims the log before an entry, if that is due.
     *
     * @param state the state just before the entry
     * @return whether it did
     */
    boolean trimIfDue(LogEntry<S> entry, S state) {
        long wanted = DUE.getOpaque(this);
        return entry.index >= wanted && trim(entry, state, wanted);
    }

    private boolean trim(LogEntry<S> entry, S state, long wanted) {
        long previousCost = COST.getOpaque(this);
        // Claim first: if this copy stalls or fails, another caller makes the next checkpoint.
        if (!DUE.compareAndSet(this, wanted, entry.index + distance(previousCost))) {
            return false;
        }
        long start = Environment.nanoTime();
        entry.trim(new Past.Checkpoint<>(copy(state)));
        long nanos = Environment.nanoTime() - start;
        // Rise slowly, fall at once: a copy that was merely suspended must not let the log grow. But believe the
        // first checkpoint as far as the initial copy confirms it, or a large state is copied many times on the way up.
        long risen = 4 * Math.max(previousCost, MIN_DISTANCE * NANOS_PER_UPDATE);
        COST.setOpaque(this, Math.min(nanos, previousCost == 0 ? Math.max(risen, initialCost) : risen));
        return true;
    }

    private long distance(long nanos) {
        return Math.min(limit, Math.max(MIN_DISTANCE, nanos / NANOS_PER_UPDATE));
    }
}
