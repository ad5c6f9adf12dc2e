package dev.switchback.universal;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * {@link BiasedAbstract} followed by CAS consensus, flattened: the state stands for the history, so an update allocates
 * nothing. Only the owner's last request can be in doubt at the hand-over, and the state that is decided tells whether
 * it is in.
 *
 * <p>The round runs out after a few thousand updates although it keeps no log. Its successor is a young object again,
 * and storing a reference into an old one costs a full fence in G1's write barrier.
 */
final class BiasedRound<S> extends Round<S> {
    private static final int LENGTH = 4096;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<BiasedRound<?>> REMAINING = IntRegister.of(LOOKUP, BiasedRound.class, "remaining");
    private static final RefRegister<BiasedRound<?>, Object> END = RefRegister.of(LOOKUP, BiasedRound.class, "end");

    private final BiasedRegister<S> state;

    /** Touched by the owner only. */
    @SuppressWarnings("unused")
    private int remaining;

    /** The final state: set once, by CAS, when the bias is revoked or nothing remains. */
    @SuppressWarnings("unused")
    private @Nullable S end;

    /** Touched by the owner only. */
    private long @Nullable [] ownersMark;

    BiasedRound(S initial, @Nullable Delivery<S> deliveries) {
        super(deliveries);
        Environment.created(this);
        state = new BiasedRegister<>(initial);
        remaining = Environment.setting("universal.round", LENGTH);
    }

    /** Keeps the owner's {@link Reentry#lasting} mark at hand: the look-up would slow every update. */
    void keepOwnersMark() {
        if (state.isOwner()) {
            ownersMark = Reentry.lasting();
        }
    }

    /** Returns null unless the caller is the owner and has called {@link #keepOwnersMark}. */
    long @Nullable [] ownersMark() {
        return state.isOwner() ? Reentry.kept(ownersMark) : null;
    }

    /**
     * Returns the response, or null if the update has had no effect and this round will take no more. It does not look
     * for a revocation first: until one of the owner's writes goes unconfirmed, its value is the round's final state.
     */
    @Nullable
    Object tryUpdate(Function<? super S, ?> operation, Form form) {
        return state.isOwner() ? tryUpdateAsOwner(operation, form) : null;
    }

    @Nullable
    Object tryUpdateAsOwner(Function<? super S, ?> operation, Form form) {
        int left = REMAINING.getPlain(this);
        if (left == 0) {
            return null;
        }
        REMAINING.setPlain(this, left - 1);
        S previous = Objects.requireNonNull(state.ownValue());
        Object output = operation.apply(previous);
        S next = form.next(output);
        return state.commit(next) || survives(previous, next) ? form.response(previous, output) : null;
    }

    /**
     * An update that keeps the same state never survives, and is run again: the decision does not tell whether its write
     * was seen, and only that would publish what the owner did before it.
     */
    private boolean survives(S previous, S unconfirmed) {
        REMAINING.setPlain(this, 0);
        return close() == unconfirmed && unconfirmed != previous;
    }

    @Override
    S read() {
        // Another thread must revoke: the owner's last update may have returned and still be in its store buffer.
        return state.isHeld() ? Objects.requireNonNull(state.ownValue()) : close();
    }

    @Override
    @SuppressWarnings("unchecked") // the static register cannot name S
    S close() {
        Object decided = END.getVolatile(this);
        if (decided == null) {
            Object last = state.take();
            decided = END.compareAndSet(this, null, last) ? last : END.getVolatile(this);
        }
        return (S) Objects.requireNonNull(decided);
    }

    @Override
    boolean isOpen() {
        return !state.isRevoked();
    }

    @Override
    boolean ranOut() {
        return state.isHeld();
    }
}
