package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.Handles;
import dev.switchback.bias.tenure.Family;
import dev.switchback.observe.CountedAs;
import dev.switchback.observe.Observation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The guarded kind: the paths of an owner, and of a call on the fallback. {@link Admission} explains them. */
sealed class GuardedSwitchback<F, S> extends Switchback<F, S> permits Guarded {
    /*
     * The usual shapes of operation have a copy of `call` each. The JIT then keeps a profile for each, and either inlines
     * its few operations into the copy, or the copy into its many callers.
     */

    static final int CLOSED = 0;
    static final Seat NO_SEAT = new Seat(new Family().vacant);

    private static final VarHandle SEAT = Handles.find(MethodHandles.lookup(), "seat", Seat.class);
    private static final VarHandle GUARD = Handles.find(MethodHandles.lookup(), "guard", Guard.class);

    static {
        Observation.unobserved(Admission::link);
    }

    /** Both are null if there is no fallback. */
    final @Nullable Function<? super S, ? extends @Nullable F> toFast;

    final @Nullable Function<? super F, ? extends S> toFallback;
    final @Nullable ToIntFunction<? super F> size;

    /** Exactly one of the two is set. They are written under the guard, while nobody else has a pass. */
    @Nullable
    F stage;

    @Nullable
    S fallback;

    /** The owner's seat, or NO_SEAT. Written under the guard. */
    @SuppressWarnings("NullAway.Init") // set through its handle: assigning it would cost a fence
    volatile Seat seat;

    /** The guard's tag while a badge is enough to work on the fallback, or else CLOSED. Written under the guard. */
    volatile int openTag;

    /** Set once, when a call first gets in neither as the owner nor by a claim. */
    private volatile @Nullable Guard guard;

    GuardedSwitchback(
            Family family,
            F stage,
            @Nullable Function<? super S, ? extends @Nullable F> toFast,
            @Nullable Function<? super F, ? extends S> toFallback,
            @Nullable ToIntFunction<? super F> size) {
        super(family);
        if (Observation.current() != null) {
            throw new IllegalStateException("a guarded Switchback has no registers; check it with ClassScenario");
        }
        this.stage = stage;
        this.toFast = toFast;
        this.toFallback = toFallback;
        this.size = size;
        SEAT.set(this, (Seat) this);
        if (stage instanceof GuardedStage direct) {
            direct.join(this);
        }
        VarHandle.storeStoreFence(); // as for final fields: the object may be published through a race
    }

    static <F, S> Switchback<F, S> of(
            F stage,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback,
            @Nullable ToIntFunction<? super F> size) {
        Objects.requireNonNull(stage, "the fast stage is null");
        return new GuardedSwitchback<>(familyOf(toFast, toFallback), stage, toFast, toFallback, size);
    }

    /** Returns the caller's pass, or throws without one. */
    final Pass enter() {
        Thread caller = Thread.currentThread();
        Seat own = seat;
        return own.tryEnter(caller) ? own : enterWithoutBias(caller);
    }

    @CountedAs(CountedAs.FALLBACK)
    private Pass enterWithoutBias(Thread caller) {
        Presence presence = Presence.TABLE.first(caller);
        if (presence != null && presence.refersTo(caller)) {
            Presence.Badge badge = presence.badge;
            if (badge.uncounted > 0 && enterFallback(badge)) {
                return badge;
            }
        }
        return Admission.enter(this, caller);
    }

    /** Shows the caller's badge, and tells whether that lets it work on the fallback. If not, nothing has changed. */
    @CountedAs(CountedAs.FALLBACK)
    final boolean enterFallback(Presence.Badge badge) {
        int tag = openTag;
        if (tag == CLOSED || (int) MARK.get(badge) != OUTSIDE) {
            return false;
        }
        MARK.setRelease(badge, tag); // whoever reads this must also see the operation before
        try {
            if (!Fences.LIGHT_IS_EMPTY) {
                Fences.light(); // pairs with the heavy fence in Admission.goBack
            }
        } catch (VirtualMachineError error) {
            badge.mark = OUTSIDE;
            throw error;
        }
        if (openTag == CLOSED) {
            badge.mark = OUTSIDE;
            return false;
        }
        badge.uncounted--;
        return true;
    }

    @SuppressWarnings("NullAway") // only asked while there is no fast stage
    private S shared() {
        return fallback;
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    public final <R extends @Nullable Object> R apply(
            Function<? super F, ? extends R> fast, Function<? super S, ? extends R> fallback) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallback(pass, fallback);
            }
            R response = fast.apply(current);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private <R extends @Nullable Object> R onFallback(Pass pass, Function<? super S, ? extends R> operation) {
        R response = operation.apply(shared());
        pass.leave();
        return response;
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    public final <A extends @Nullable Object, R extends @Nullable Object> R apply(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallback(pass, fallback, argument);
            }
            R response = fast.apply(current, argument);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private <A extends @Nullable Object, R extends @Nullable Object> R onFallback(
            Pass pass, BiFunction<? super S, ? super A, ? extends R> operation, A argument) {
        R response = operation.apply(shared(), argument);
        pass.leave();
        return response;
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    public final <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R apply(
            BinaryOperation<? super F, ? super A, ? super B, ? extends R> fast,
            BinaryOperation<? super S, ? super A, ? super B, ? extends R> fallback,
            A first,
            B second) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallback(pass, fallback, first, second);
            }
            R response = fast.apply(current, first, second);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R onFallback(
            Pass pass, BinaryOperation<? super S, ? super A, ? super B, ? extends R> operation, A first, B second) {
        R response = operation.apply(shared(), first, second);
        pass.leave();
        return response;
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    public final long applyAsLong(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallbackAsLong(pass, fallback, argument);
            }
            long response = fast.apply(current, argument);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private long onFallbackAsLong(Pass pass, LongOperation<? super S> operation, long argument) {
        long response = operation.apply(shared(), argument);
        pass.leave();
        return response;
    }

    @Override
    public final <R extends @Nullable Object> R read(
            Function<? super F, ? extends R> fast, Function<? super S, ? extends R> fallback) {
        return apply(fast, fallback);
    }

    @Override
    public final <A extends @Nullable Object, R extends @Nullable Object> R read(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        return apply(fast, fallback, argument);
    }

    @Override
    public final <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R read(
            BinaryOperation<? super F, ? super A, ? super B, ? extends R> fast,
            BinaryOperation<? super S, ? super A, ? super B, ? extends R> fallback,
            A first,
            B second) {
        return apply(fast, fallback, first, second);
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    final @Nullable Object call(
            Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallback(pass, shape, fallback, first, second);
            }
            Object response = shape.run(fast, current, first, second);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private @Nullable Object onFallback(
            Pass pass, Shape shape, Object operation, @Nullable Object first, @Nullable Object second) {
        Object response = shape.run(operation, shared(), first, second);
        pass.leave();
        return response;
    }

    @Override
    @CountedAs(CountedAs.FAST_STAGE)
    final long callAsLong(LongShape shape, Object fast, Object fallback, long first, long second) {
        requireOperations(fast, fallback);
        Pass pass = enter();
        try {
            F current = stage;
            if (current == null) {
                return onFallbackAsLong(pass, shape, fallback, first, second);
            }
            long response = shape.run(fast, current, first, second);
            pass.leave();
            return response;
        } catch (Throwable failure) {
            pass.mark = OUTSIDE;
            throw failure;
        }
    }

    @CountedAs(CountedAs.FALLBACK)
    private long onFallbackAsLong(Pass pass, LongShape shape, Object operation, long first, long second) {
        long response = shape.run(operation, shared(), first, second);
        pass.leave();
        return response;
    }

    @Override
    final boolean hasFastStage() {
        Guard found = guard;
        return found == null || (found.ledger.switches & 1) == 0;
    }

    @Override
    final Statistics count() {
        Guard found = guard;
        return found == null ? new Statistics(0, 0) : new Statistics(found.ledger.borrowings, found.ledger.switches);
    }

    final Guard guard() {
        if (guard == null) {
            GUARD.compareAndSet(this, (Guard) null, new Guard());
        }
        return Objects.requireNonNull(guard);
    }
}
