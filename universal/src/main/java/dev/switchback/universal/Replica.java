package dev.switchback.universal;

import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One mutable copy of the state, which one caller at a time holds and brings up to date. It starts empty. */
final class Replica<S> {
    /** The position of a state that must not be used again. */
    private static final long SPOILED = Long.MIN_VALUE;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final BooleanRegister<Replica<?>> HELD = BooleanRegister.of(LOOKUP, Replica.class, "held");
    private static final RefRegister<Replica<?>, Object> STATE = RefRegister.of(LOOKUP, Replica.class, "state");
    private static final LongRegister<Replica<?>> POSITION = LongRegister.of(LOOKUP, Replica.class, "position");

    private final Checkpoints<S> checkpoints;

    /** Taken by CAS and given up with release, which orders all that holders do to the state. */
    @SuppressWarnings("unused")
    private boolean held;

    /** Set by the holder. Anybody may empty it, which costs the next holder a copy and nothing else. */
    @SuppressWarnings("unused")
    private @Nullable S state;

    /**
     * The last entry that the state reflects; a number, so that an idle replica keeps no entry alive. The holder marks
     * it spoiled for as long as it changes the state, so nothing that is thrown can leave a half-changed state in use.
     */
    @SuppressWarnings("unused")
    private long position = SPOILED;

    Replica(Checkpoints<S> checkpoints) {
        Environment.created(this);
        this.checkpoints = checkpoints;
    }

    boolean tryHold() {
        return HELD.compareAndSet(this, false, true);
    }

    void release() {
        HELD.setRelease(this, false);
    }

    /** Frees the memory of a state that has not been used since the given entry. Needs no hold. */
    void dropIfBefore(long index) {
        long at = POSITION.getOpaque(this);
        if (at != SPOILED && at < index) {
            STATE.setOpaque(this, null);
        }
    }

    /** Runs the holder's own entry on the state that {@link #advance} has returned, and agrees on its verdict. */
    Verdict runOwn(LogEntry<S> entry, S current) {
        spoil();
        Verdict mine = entry.run(current);
        Verdict agreed = entry.collect(mine);
        if (!mine.matches(agreed)) {
            return agreed;
        }
        POSITION.setOpaque(this, entry.index);
        return mine;
    }

    /**
     * Returns the state after the entry with the given index, which is {@code newest} or the one before it. The caller
     * learnt of {@code newest} while it held this replica, so the replica cannot be past it.
     */
    @SuppressWarnings("unchecked") // the static register cannot name S
    S advance(LogEntry<S> newest, long index) {
        S current = (S) STATE.getOpaque(this);
        long at = POSITION.getOpaque(this);
        return current != null && at == index ? current : catchUp(newest, index, current, at);
    }

    private S catchUp(LogEntry<S> newest, long index, @Nullable S from, long at) {
        spoil();
        S usable = from;
        boolean retried = false;
        while (true) {
            Deque<LogEntry<S>> missed = new ArrayDeque<>();
            S current = walkBack(newest, usable, at, missed);
            Verdict stray = replay(missed, index, current);
            if (stray == null) {
                POSITION.setOpaque(this, index);
                return current;
            }
            // Cancelling an entry is progress, and each call in progress has only one. Anything else gets one retry.
            if (!stray.equals(Verdict.CANCELLED)) {
                if (retried) {
                    throw unrepeatable(stray);
                }
                retried = true;
            }
            usable = null;
        }
    }

    private void spoil() {
        POSITION.setOpaque(this, SPOILED);
    }

    /** Collects entries back to the given state, or to a checkpoint, which it copies. Returns the state they follow. */
    private S walkBack(LogEntry<S> newest, @Nullable S from, long at, Deque<LogEntry<S>> missed) {
        LogEntry<S> entry = newest;
        while (true) {
            missed.push(entry);
            if (from != null && entry.index == at + 1) {
                return from;
            }
            Past<S> past = entry.past();
            if (past instanceof Past.Checkpoint<S> checkpoint) {
                S copied = checkpoints.copy(checkpoint.state());
                STATE.setOpaque(this, copied);
                return copied;
            }
            entry = (LogEntry<S>) past;
        }
    }

    /**
     * Returns null if the state is right. Otherwise it is spoiled: by a run of an entry that is now cancelled ({@link
     * Verdict#CANCELLED}), or by the run returned, which ended unlike the first.
     */
    private static <S> @Nullable Verdict replay(Deque<LogEntry<S>> missed, long index, S current) {
        for (LogEntry<S> entry = missed.poll(); entry != null && entry.index <= index; entry = missed.poll()) {
            Verdict known = entry.verdict();
            if (known == null || !known.isCancelled()) {
                Verdict mine = entry.run(current);
                Verdict agreed = known == null ? entry.decide(mine) : known;
                if (!mine.matches(agreed)) {
                    return agreed.isCancelled() ? Verdict.CANCELLED : mine;
                }
            }
        }
        return null;
    }

    private static RuntimeException unrepeatable(Verdict stray) {
        if (stray.isCancelled() && stray.value() instanceof VirtualMachineError exhausted) {
            throw exhausted; // this thread's stack or the heap, not the operation
        }
        return new IllegalStateException(
                "an earlier operation is not deterministic: it threw on one replica and not on another",
                stray.kind() == Verdict.Kind.RETURNED ? null : (Throwable) stray.value());
    }
}
