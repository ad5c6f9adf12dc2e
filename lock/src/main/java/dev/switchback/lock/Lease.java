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

    // The owner's two paths make no call, since the JIT would not inline one while its profile shows few owners.

    /** Takes one hold if the caller is the owner, unless a visitor has ended this lease. */
    boolean enter(BiasedReentrantLock lock) {
        Tenure owned = tenure;
        if (!owned.refersTo(Thread.currentThread())) {
            return false;
        }
        int held = (int) HOLDS.get(this);
        if (held != 0) { // nobody takes a lock from an owner that is inside
            if (held == Integer.MAX_VALUE) {
                throw new Error("Maximum lock count exceeded");
            }
            HOLDS.setOpaque(this, held + 1);
            return true;
        }
        HOLDS.setOpaque(this, 1);
        try {
            if (!Fences.LIGHT_IS_EMPTY) {
                Fences.light(); // pairs with the visitor's heavy fence
            }
            return owned.phase == Tenure.ACTIVE || LeasePaths.arriveLate(lock, this);
        } catch (VirtualMachineError error) {
            holds = 0;
            LeasePaths.wake(lock);
            throw error;
        }
    }

    /** Gives up one hold and returns true, or returns false or throws without a change. */
    boolean exit(BiasedReentrantLock lock) {
        Tenure owned = tenure;
        if (!owned.refersTo(Thread.currentThread())) {
            return false;
        }
        int held = (int) HOLDS.get(this);
        if (held != 1) {
            if (held != 0) {
                HOLDS.setOpaque(this, held - 1);
            }
            return held != 0;
        }
        HOLDS.setRelease(this, 0);
        try {
            if (!Fences.LIGHT_IS_EMPTY) {
                Fences.light(); // pairs with the visitor's heavy fence
            }
            if (owned.phase != Tenure.ACTIVE) {
                LeasePaths.leaveLate(lock, owned);
            }
        } catch (VirtualMachineError error) {
            holds = 0; // a full fence; a waiter sleeps until the owner's next call
        }
        return true;
    }

    /** Ends the tenure, and tells whether the owner is outside. If so, it cannot enter without noticing. */
    boolean isVacated() {
        tenure.revoke();
        return holds == 0;
    }
}
