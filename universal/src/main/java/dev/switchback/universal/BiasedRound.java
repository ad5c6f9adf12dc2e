package dev.switchback.universal;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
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

    BiasedRound(S initial, @Nullable Delivery<S> deliveries) {
        super(deliveries);
        Environment.created(this);
        state = new BiasedRegister<>(initial);
        remaining = Environment.setting("universal.round", LENGTH);
    }

    /** Starts an update. Returns the state if the caller may go on to {@link #commit}, else null. */
    @Nullable
    S begin() {
        if (!state.isHeld()) {
            return null;
        }
        int left = REMAINING.getPlain(this);
        if (left == 0) {
            return null;
        }
        REMAINING.setPlain(this, left - 1);
        return state.get();
    }

    /** Tells whether the update took effect. One that kept the same state has, as a read at {@link #begin}. */
    boolean commit(S next) {
        return state.commit(next) || close() == next;
    }

    @Override
    S read() {
        // Another thread must revoke: the owner's last update may have returned and still be in its store buffer.
        return state.isHeld() ? Objects.requireNonNull(state.get()) : close();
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
