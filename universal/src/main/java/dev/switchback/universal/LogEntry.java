package dev.switchback.universal;

import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One update in the log of a {@link Replicated}. Entries point backward only, as far as the nearest checkpoint, so a
 * thread that stops while it holds one keeps nothing newer alive.
 */
final class LogEntry<S> implements Past<S> {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<LogEntry<?>, Past<?>> PAST = RefRegister.of(LOOKUP, LogEntry.class, "past");
    private static final RefRegister<LogEntry<?>, Verdict> VERDICT = RefRegister.of(LOOKUP, LogEntry.class, "verdict");

    /** The place in the log. The first entry is number 0, and does nothing. */
    final long index;

    private final Function<? super S, ?> operation;

    /** The previous entry, until this entry's caller puts a checkpoint in its place. */
    @SuppressWarnings("unused")
    private Past<S> past;

    /** Set by CAS, by whoever first finishes the operation. Its kind never changes. */
    @SuppressWarnings("unused")
    private @Nullable Verdict verdict;

    private LogEntry(long index, Function<? super S, ?> operation, Past<S> past, @Nullable Verdict verdict) {
        Environment.created(this);
        this.index = index;
        this.operation = operation;
        this.past = past;
        this.verdict = verdict;
    }

    static <S> LogEntry<S> first(Past.Checkpoint<S> initial) {
        return new LogEntry<>(0, Function.identity(), initial, Verdict.CANCELLED);
    }

    LogEntry<S> followedBy(Function<? super S, ?> next) {
        return new LogEntry<>(index + 1, next, this, null);
    }

    @SuppressWarnings("unchecked") // the static register cannot name S
    Past<S> past() {
        return (Past<S>) Objects.requireNonNull(PAST.getAcquire(this));
    }

    /** Trims the log: the checkpoint holds the state just before this entry. */
    void trim(Past.Checkpoint<S> checkpoint) {
        PAST.setRelease(this, checkpoint);
    }

    Verdict run(S replica) {
        try {
            return new Verdict(Verdict.Kind.RETURNED, operation.apply(replica));
        } catch (Throwable failure) {
            return new Verdict(failure instanceof Error ? Verdict.Kind.CANCELLED : Verdict.Kind.THREW, failure);
        }
    }

    @Nullable
    Verdict verdict() {
        return VERDICT.getAcquire(this);
    }

    /** For a helper. Returns the verdict that holds. */
    Verdict decide(Verdict proposal) {
        return VERDICT.compareAndSet(this, null, proposal) ? proposal : Objects.requireNonNull(verdict());
    }

    /** For the entry's own caller, once. Returns the verdict that holds, and leaves it in the log without its value. */
    Verdict collect(Verdict proposal) {
        if (VERDICT.compareAndSet(this, null, proposal.withoutValue())) {
            return proposal;
        }
        Verdict agreed = Objects.requireNonNull(verdict());
        VERDICT.setRelease(this, agreed.withoutValue());
        return agreed;
    }
}
