package dev.switchback.lock;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;

/**
 * One period in which a lock is biased to one thread, and that owner's way in and out. {@link Synchronizer} explains the hand-over.
 *
 * <p>Grants are never reused, so whatever a slow thread does to an old
 * one cannot disturb the next.
 */
final class Grant {
    /** The owner locks and unlocks without a fence. */
    static final int ACTIVE = 0;

    /** Someone wants the lock. The owner may not know yet, and {@link #holds} may be out of date. */
    static final int REVOKED = 1;

    /** The owner cannot enter unnoticed any more, and all that it did before it could know is visible. */
    static final int FENCED = 2;

    static final IntRegister<Grant> HOLDS = IntRegister.of(MethodHandles.lookup(), Grant.class, "holds");
    static final IntRegister<Grant> PHASE = IntRegister.of(MethodHandles.lookup(), Grant.class, "phase");

    final Thread owner;

    /** The owner's hold count. Only the owner writes it; the write of zero is a release. */
    volatile int holds;

    /** Only grows. Anyone writes it, in volatile mode. */
    volatile int phase;

    Grant(Thread owner, int holds) {
        Environment.created(this);
        this.owner = owner;
        HOLDS.setPlain(this, holds);
    }

    /*
     * A lock is profiled before it is biased, so the JIT may take the calls of enter and exit for rare. At a rare call it
     * inlines only a method of at most 6 bytes, which is what these two are; the calls inside them always look hot.
     */

    /** Takes one hold for the owner, unless another thread has inherited. */
    boolean enter(BiasedLock lock) {
        return addHold(lock);
    }

    /** Gives up one of the caller's holds. */
    void exit(BiasedLock lock) {
        dropHold(lock);
    }

    private boolean addHold(BiasedLock lock) {
        int held = HOLDS.getPlain(this);
        return held == 0 ? arrive(lock) : reenter(held);
    }

    /** Needs no look at the phase: nobody inherits from an owner that is inside. */
    private boolean reenter(int held) {
        HOLDS.setOpaque(this, Synchronizer.oneMore(held));
        return true;
    }

    private boolean arrive(BiasedLock lock) {
        HOLDS.setOpaque(this, 1);
        try {
            AsymmetricFence.light(); // pairs with the visitor's heavy fence
            return PHASE.getAcquire(this) == ACTIVE || enterRevoked(lock);
        } catch (VirtualMachineError error) {
            holds = 0;
            lock.synchronizer.wakeFirstWaiter();
            throw error;
        }
    }

    private boolean enterRevoked(BiasedLock lock) {
        if (lock.synchronizer.inherit(this, owner, 1)) {
            return true;
        }
        leave(lock);
        return false;
    }

    private void dropHold(BiasedLock lock) {
        int held = holdsOfCaller();
        if (held == 1) {
            leave(lock);
        } else {
            dropInnerHold(held);
        }
    }

    private void dropInnerHold(int held) {
        if (held == 0) {
            throw Synchronizer.notHeld();
        }
        HOLDS.setOpaque(this, held - 1);
    }

    private void leave(BiasedLock lock) {
        HOLDS.setRelease(this, 0);
        try {
            AsymmetricFence.light(); // pairs with the visitor's heavy fence
            if (PHASE.getOpaque(this) != ACTIVE) {
                lock.synchronizer.dissolve(this);
            }
        } catch (VirtualMachineError error) {
            phase = FENCED;
            lock.synchronizer.wakeFirstWaiter();
        }
    }

    int holdsOfCaller() {
        return owner == Environment.currentThread() ? HOLDS.getPlain(this) : 0;
    }
}
