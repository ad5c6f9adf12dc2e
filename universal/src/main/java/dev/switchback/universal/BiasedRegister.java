package dev.switchback.universal;

import dev.switchback.bias.Bias;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * The shared memory of the biased Abstract, H and Aborted: a register that its creator writes with no fence until
 * another thread takes it away. {@link BiasedAbstract} keeps a history in it, and {@link BiasedRound} the state that
 * stands for one.
 */
final class BiasedRegister<T> {
    private static final RefRegister<BiasedRegister<?>, Object> VALUE =
            RefRegister.of(MethodHandles.lookup(), BiasedRegister.class, "value");

    private final Bias bias;

    /** H: written by the owner only, with release. Tentative until the bias has afterwards been confirmed. */
    @SuppressWarnings("unused")
    private @Nullable T value;

    BiasedRegister(@Nullable T initial) {
        Environment.created(this);
        bias = Bias.toCurrentThread();
        value = initial;
    }

    /** Tells whether the caller is the owner and no revocation has begun. */
    boolean isHeld() {
        return bias.isOwner() && !bias.isRevoked();
    }

    /** For the owner: what it last wrote. */
    @Nullable
    @SuppressWarnings("unchecked") // the static register cannot name T
    T ownValue() {
        return (T) VALUE.getPlain(this);
    }

    /** For the owner. If this returns false, a thread that takes the register may get either value. */
    boolean commit(T next) {
        VALUE.setRelease(this, next);
        return bias.confirm();
    }

    /**
     * Returns the last value that the owner will ever commit, or the tentative one after it. The owner itself calls
     * this only when it will commit no more.
     */
    @Nullable
    @SuppressWarnings("unchecked") // the static register cannot name T
    T take() {
        if (!bias.isOwner()) {
            bias.revoke();
        }
        return (T) VALUE.getAcquire(this);
    }

    boolean isOwner() {
        return bias.isOwner();
    }

    boolean isRevoked() {
        return bias.isRevoked();
    }
}
