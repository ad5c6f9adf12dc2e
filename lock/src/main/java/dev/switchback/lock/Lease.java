package dev.switchback.lock;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A tenure's right to one {@link BiasedReentrantLock}, with the owner's hold count. A lease is never installed twice, so
 * a former owner's late write reaches nobody. {@link LeasePaths} explains the hand-over.
 */
final class Lease {
    private static final VarHandle HOLDS = handle(MethodHandles.lookup(), "holds", int.class);

    /** Stands for no bias: the inherited lock decides. */
    static final Lease NONE = new Lease(new Family().vacant, 0);

    /** Stands for a lock that nobody has used. */
    static final Lease UNUSED = new Lease(NONE.tenure, 0);

    final Tenure tenure;

    /** Written by the tenure's owner alone. The write of zero is a release. */
    volatile int holds;

    Lease(Tenure tenure, int holds) {
        this.tenure = tenure;
        HOLDS.set(this, holds); // assigning a volatile field costs a fence
    }

    static VarHandle handle(MethodHandles.Lookup lookup, String field, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), field, type);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(field, missing);
        }
    }

    /** For the owner: takes one hold, unless a visitor has ended this lease. */
    boolean enter(BiasedReentrantLock lock, Tenure owned) {
        int held = (int) HOLDS.get(this);
        return held == 0 ? arrive(lock, owned) : reenter(held);
    }

    /** Needs no look at the tenure: nobody takes a lock from an owner that is inside. */
    private boolean reenter(int held) {
        if (held == Integer.MAX_VALUE) {
            throw new Error("Maximum lock count exceeded");
        }
        HOLDS.setOpaque(this, held + 1);
        return true;
    }

    private boolean arrive(BiasedReentrantLock lock, Tenure owned) {
        HOLDS.setOpaque(this, 1);
        try {
            Fences.light(); // pairs with the visitor's heavy fence
            return owned.isActive() || LeasePaths.arriveLate(lock, this);
        } catch (VirtualMachineError error) {
            holds = 0;
            LeasePaths.wake(lock);
            throw error;
        }
    }

    /** For the owner: gives up one hold, or throws without a change. Returns whether a waiter may have to be woken. */
    boolean exit(Tenure owned) {
        int held = (int) HOLDS.get(this);
        return held == 1 ? leave(owned) : exitInner(held);
    }

    private boolean leave(Tenure owned) {
        HOLDS.setRelease(this, 0);
        try {
            Fences.light(); // pairs with the visitor's heavy fence
            return !owned.isActive();
        } catch (VirtualMachineError error) {
            return true;
        }
    }

    private boolean exitInner(int held) {
        if (held == 0) {
            throw new IllegalMonitorStateException("the current thread does not hold this lock");
        }
        HOLDS.setOpaque(this, held - 1);
        return false;
    }

    /** Ends the tenure, and tells whether the owner is outside. If so, it cannot enter without noticing. */
    boolean isVacated() {
        tenure.revoke();
        return holds == 0;
    }
}
