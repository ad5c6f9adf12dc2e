package dev.switchback.lock;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;

/**
 * A tenure's right to one lock, with the owner's hold count and its way in and out. {@link Transitions} explains the
 * hand-over.
 *
 * <p>A lock is its own grant, which saves an object and a load. But an owner that was descheduled after it read
 * the lock's state will still write to {@code holds}, however long ago it lost the lock. So until it has ended, or has
 * noticed its loss in an acquisition, each other owner gets a separate grant, which is never reused.
 */
sealed class Grant permits BiasedLock {
    static final RefRegister<Grant, Tenure> TENURE = RefRegister.of(MethodHandles.lookup(), Grant.class, "tenure");
    static final IntRegister<Grant> HOLDS = IntRegister.of(MethodHandles.lookup(), Grant.class, "holds");

    /**
     * Who may write {@code holds}; never null. If it is active, the lock is biased to it. Written by that tenure's owner
     * or, if it has no live one, by the lock's holder. In a separate grant it never changes, and is no register.
     */
    volatile Tenure tenure;

    /** The owner's hold count. The write of zero is a release. */
    volatile int holds;

    @SuppressWarnings("NullAway.Init") // set through its register: assigning a volatile field costs a fence
    Grant() {
        Environment.created(this);
    }

    Grant(Tenure tenure, int holds) {
        this();
        this.tenure = tenure;
        HOLDS.setPlain(this, holds);
    }

    @SuppressWarnings("NullAway") // a check would only add to the owner's path
    final Tenure tenure() {
        return TENURE.getPlain(this);
    }

    /** Takes one hold for the tenure's owner, unless another thread has the lock. */
    final boolean enter(BiasedLock lock, Tenure owned) {
        int held = HOLDS.getPlain(this);
        return held == 0 ? arrive(lock, owned) : reenter(held);
    }

    /** Needs no look at the tenure: nobody takes a lock from an owner that is inside. */
    private boolean reenter(int held) {
        HOLDS.setOpaque(this, OrdinaryCount.oneMore(held));
        return true;
    }

    /** Takes the first hold. */
    final boolean arrive(BiasedLock lock, Tenure owned) {
        HOLDS.setOpaque(this, 1);
        try {
            Fences.light(); // pairs with the visitor's heavy fence
            if (owned.isActive() || Transitions.arriveLate(lock, this, owned)) {
                return true;
            }
        } catch (VirtualMachineError error) {
            if (tenure == owned) {
                holds = 0;
            }
            lock.wakeWaiter();
            throw error;
        }
        return Transitions.tryAgain(lock);
    }

    /** Gives up one of the owner's holds, or throws without a change. Returns whether a waiter may have to be woken. */
    final boolean exit(Tenure owned) {
        int held = HOLDS.getPlain(this);
        return held == 1 ? leave(owned) : exitInner(held);
    }

    private boolean leave(Tenure owned) {
        HOLDS.setRelease(this, 0);
        try {
            Fences.light(); // pairs with the visitor's heavy fence
            if (owned.isActive()) {
                return false;
            }
            Transitions.leaveLate(this, owned);
        } catch (VirtualMachineError error) {
            holds = 0; // a full fence
        }
        return true;
    }

    private boolean exitInner(int held) {
        if (held == 0) {
            throw BiasedLock.notHeld();
        }
        HOLDS.setOpaque(this, held - 1);
        return false;
    }
}
