package dev.switchback.bias;

import dev.switchback.bias.platform.Handles;
import dev.switchback.observe.CountedAs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * An optional superclass for the fast stage of a guarded {@link Switchback}, which lets the owner reach it directly. That
 * saves about a nanosecond, and so pays only for operations of a few instructions.
 *
 * <pre>{@code
 * if (cell.tryEnter()) {
 *     long ticket = cell.value++;
 *     cell.leave();
 *     return ticket;
 * }
 * return count.applyAsLong(Cell::getAndAdd, AtomicLong::getAndAdd, 1);
 * }</pre>
 *
 * <p>The caller keeps the stage in a field, so the conversion to the fast stage should refill that same instance.
 */
public abstract class GuardedStage {
    private static final VarHandle SEAT = Handles.find(MethodHandles.lookup(), "seat", Seat.class);

    /** The last seat that its object has had since it became the fast stage. One that was taken away lets nobody in. */
    @SuppressWarnings("NullAway.Init") // set through its handle: assigning it would cost a fence
    volatile Seat seat;

    /** Makes a stage that belongs to no object yet. */
    @SuppressWarnings("this-escape")
    protected GuardedStage() {
        SEAT.set(this, GuardedSwitchback.NO_SEAT);
    }

    /** For the constructor of its object, which ends with a fence. */
    final void join(Seat first) {
        if (seat != GuardedSwitchback.NO_SEAT) {
            throw new IllegalArgumentException("the fast stage belongs to another Switchback");
        }
        SEAT.set(this, first);
    }

    /**
     * Begins an operation if the caller is the owner, and is not inside one already. It never waits.
     *
     * @return true if the caller has this stage to itself until it calls {@link #leave}; else it has to go through the
     *     {@code Switchback}
     */
    @CountedAs(CountedAs.FAST_STAGE)
    public final boolean tryEnter() {
        return seat.tryEnter(Thread.currentThread());
    }

    /** Ends the operation, exactly once for each true {@link #tryEnter}. Until then other threads wait. */
    @CountedAs(CountedAs.FAST_STAGE)
    public final void leave() {
        Seat own = seat;
        try {
            own.leave();
        } catch (VirtualMachineError error) {
            own.mark = Pass.OUTSIDE;
        }
    }
}
