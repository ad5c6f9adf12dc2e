package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.Handles;
import dev.switchback.bias.tenure.Tenure;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The pass of a {@link GuardedSwitchback}'s owner. An owner that was descheduled will still write the mark, however long
 * ago it lost the object. So a seat serves one thread for good. The object is its own first seat, which saves making one.
 */
class Seat extends Pass {
    static final int INSIDE = 1;
    static final VarHandle HOLDER = Handles.find(MethodHandles.lookup(), "holder", Tenure.class);

    /** Leaves a family's unclaimed mark by CAS. After that only its thread replaces it, under the guard. */
    @SuppressWarnings("NullAway.Init") // set through its handle: assigning it would cost a fence
    volatile Tenure holder;

    Seat(Tenure holder) {
        HOLDER.set(this, holder);
    }

    /** Lets the owner in, unless its tenure has ended or it is inside already. */
    final boolean tryEnter(Thread caller) {
        Tenure tenure = holder;
        if (tenure.refersTo(caller) && (int) MARK.get(this) == OUTSIDE) {
            MARK.setOpaque(this, INSIDE);
            try {
                if (!Fences.LIGHT_IS_EMPTY) {
                    Fences.light(); // pairs with the visitor's heavy fence
                }
            } catch (VirtualMachineError error) {
                mark = OUTSIDE;
                throw error;
            }
            if (tenure.phase == Tenure.ACTIVE) {
                return true;
            }
            mark = OUTSIDE;
        }
        return false;
    }
}
