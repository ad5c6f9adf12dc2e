package dev.switchback.bias;

import static dev.switchback.bias.Flag.SHOWN;
import static dev.switchback.bias.WaitFreeSwitchback.STATE;
import static dev.switchback.bias.WaitFreeSwitchback.UNFLAGGED;

import dev.switchback.bias.Switchback.LongOperation;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.CountedAs;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A wait-free {@link Switchback}'s calls on the fallback, and the way back from it. {@link Owned} has the way out. */
@SuppressWarnings("serial")
final class Switches extends OutOfLine {
    /*
     *   caller:     raise its flag;  light fence;  read the state
     *               if Announced: cancel that by CAS;  if Owned: close that, and CAS its successor in
     *               run the operation on the fallback;  lower the flag
     *   way back:   CAS state from Shared to Announced;  heavy fence
     *               if no flag is up: convert the fallback, and CAS state from Announced to Owned
     *
     * The fences make sure that the caller sees the announcement, or the announcer sees the flag. So a conversion that
     * is installed has overlapped no operation, and nobody touches that fallback again.
     *
     * An announcement that is made after a caller's first read is bound to see its flag, and fail. So the caller meets at
     * most one that matters and one Owned, and needs no loop.
     *
     * A thread that has no flag, or has it up for another object, counts itself in `unflagged` instead.
     */

    private Switches() {}

    @CountedAs(CountedAs.FALLBACK)
    static <F, S> @Nullable Object call(
            WaitFreeSwitchback<F, S> object,
            Shape shape,
            Object fast,
            Object fallback,
            @Nullable Object first,
            @Nullable Object second,
            boolean mayOwn) {
        Thread caller = Environment.currentThread();
        Flag flag = raise(object, caller);
        try {
            Shared<F, S> shared = enter(object, caller, flag, mayOwn);
            if (shared != null) {
                return shape.run(fallback, shared.fallback, first, second);
            }
        } finally {
            lower(object, flag);
        }
        return becomesOwner(object, caller)
                ? object.call(shape, fast, fallback, first, second)
                : call(object, shape, fast, fallback, first, second, false);
    }

    @CountedAs(CountedAs.FALLBACK)
    static <F, S> long callAsLong(
            WaitFreeSwitchback<F, S> object,
            LongShape shape,
            Object fast,
            Object fallback,
            long first,
            long second,
            boolean mayOwn) {
        Thread caller = Environment.currentThread();
        Flag flag = raise(object, caller);
        try {
            Shared<F, S> shared = enter(object, caller, flag, mayOwn);
            if (shared != null) {
                return shape.run(fallback, shared.fallback, first, second);
            }
        } finally {
            lower(object, flag);
        }
        return becomesOwner(object, caller)
                ? object.callAsLong(shape, fast, fallback, first, second)
                : callAsLong(object, shape, fast, fallback, first, second, false);
    }

    // On the fallback.

    private static @Nullable Flag raise(WaitFreeSwitchback<?, ?> object, Thread caller) {
        Flag first = object.flags.first(caller);
        Flag flag = first != null && first.refersTo(caller) ? first : object.flags.findOrAdd(caller);
        if (flag == null || SHOWN.getPlain(flag) != Flag.DOWN) {
            UNFLAGGED.getAndAdd(object, 1);
            return null;
        }
        SHOWN.setOpaque(flag, object.tag);
        return flag;
    }

    private static void lower(WaitFreeSwitchback<?, ?> object, @Nullable Flag flag) {
        if (flag == null) {
            UNFLAGGED.getAndAdd(object, -1);
        } else {
            SHOWN.setRelease(flag, Flag.DOWN);
        }
    }

    /**
     * Returns the state, whose fallback stays in use until the caller lowers its flag. Returns null if the caller may
     * become the owner, and should try.
     */
    @SuppressWarnings("unchecked") // the static register cannot name S
    private static <F, S> @Nullable Shared<F, S> enter(
            WaitFreeSwitchback<F, S> object, Thread caller, @Nullable Flag flag, boolean mayOwn) {
        Fences.light(); // pairs with the heavy fence in goBack
        State<?> state = STATE.getVolatile(object);
        if (mayOwn && state instanceof Announced<?, ?> announced && announced.shared == null) {
            return null;
        }
        Shared<F, S> shared = (Shared<F, S>) (state instanceof Shared ? state : share(object, state));
        return shared.count(caller, flag) || !mayOwn ? shared : null;
    }

    @CountedAs(CountedAs.TO_FALLBACK)
    private static State<?> share(WaitFreeSwitchback<?, ?> object, @Nullable State<?> first) {
        State<?> state = first;
        if (state instanceof Announced<?, ?> announced) {
            cancel(object, announced);
            state = STATE.getVolatile(object);
        }
        if (state instanceof Owned<?, ?> owned) {
            STATE.compareAndSet(object, owned, owned.close());
            state = STATE.getVolatile(object);
        }
        return Objects.requireNonNull(state instanceof Announced<?, ?> doomed ? doomed.shared : state);
    }

    /** Returns false if the announcement is no longer the state. */
    private static boolean cancel(WaitFreeSwitchback<?, ?> object, Announced<?, ?> announced) {
        if (announced.shared != null) {
            return STATE.compareAndSet(object, announced, announced.shared);
        }
        Object first = object.firstFallback();
        boolean cancelled = first != null && STATE.compareAndSet(object, announced, new Shared<>(first, 0, 0));
        object.dropFirstFallback();
        return cancelled;
    }

    // To the fast stage.

    @SuppressWarnings("unchecked") // every state of the object has its S
    @CountedAs(CountedAs.FIRST_USE)
    private static <F, S> boolean becomesOwner(WaitFreeSwitchback<F, S> object, Thread caller) {
        State<F> state = object.state();
        if (state instanceof Shared<F, ?> shared) {
            shared.endStreak();
            return goBack(object, (Shared<F, S>) shared, object.family().earnInFull(caller));
        }
        return state instanceof Announced<F, ?> announced
                && announced.shared == null
                && own(
                        object,
                        (Announced<F, S>) announced,
                        object.family().unclaimed.pool.claim(caller));
    }

    @CountedAs(CountedAs.TO_FAST_STAGE)
    private static <F, S> boolean goBack(
            WaitFreeSwitchback<F, S> object, Shared<F, S> shared, @Nullable Tenure earned) {
        try {
            Announced<F, S> announced = new Announced<>(shared);
            if (earned == null || !STATE.compareAndSet(object, shared, announced)) {
                return false;
            }
            Fences.heavy(); // pairs with the light fence in enter
            if (isInUse(object)) {
                return false; // the caller's own call cancels the announcement
            }
            long start = Streaks.clock();
            boolean owns = own(object, announced, earned);
            if (!owns && !Streaks.areFixed()) {
                shared.conversionNanos = Streaks.clock() - start;
            }
            return owns;
        } catch (OutOfMemoryError full) {
            return false;
        }
    }

    private static boolean isInUse(WaitFreeSwitchback<?, ?> object) {
        for (int place = 0; place < object.flags.size(); place++) {
            Flag flag = object.flags.at(place);
            if (flag != null && SHOWN.getAcquire(flag) == object.tag) {
                return true;
            }
        }
        return UNFLAGGED.getVolatile(object) != 0;
    }

    private static <F, S> boolean own(
            WaitFreeSwitchback<F, S> object, Announced<F, S> announced, @Nullable Tenure tenure) {
        try {
            Shared<F, S> shared = announced.shared;
            S fallback = shared == null ? object.firstFallback() : shared.fallback;
            long switches = shared == null ? 0 : shared.switches() + 1;
            Owned<F, S> owned = tenure == null || fallback == null ? null : convert(object, fallback, tenure, switches);
            if (owned == null || !STATE.compareAndSet(object, announced, owned)) {
                return false;
            }
            object.dropFirstFallback();
            return true;
        } catch (OutOfMemoryError full) {
            return false;
        } catch (Throwable failure) {
            if (cancel(object, announced)) {
                throw failure;
            }
            return false; // the conversion may have overlapped an operation
        }
    }

    private static <F, S> @Nullable Owned<F, S> convert(
            WaitFreeSwitchback<F, S> object, S fallback, Tenure tenure, long switches) {
        F stage = object.toFast.apply(fallback);
        if (stage == null) {
            return null;
        }
        if (object instanceof SingleWriteSwitchback) {
            return new Owned<>(tenure, stage, null, object, switches);
        }
        F twin = object.toFast.apply(fallback);
        if (twin == stage) {
            throw new IllegalStateException("the conversion to the fast stage has returned the same object twice");
        }
        return twin == null ? null : new Owned<>(tenure, stage, twin, object, switches);
    }

    /**
     * Loads, initializes and links what the switches use. That takes memory and stack, which a later caller may not have,
     * and a class whose initializer fails is broken for good.
     */
    static void link() {
        Observation.unobserved(() -> {
            WaitFreeSwitchback<long[], long[]> scratch =
                    new TwinSwitchback<>(new long[0], long[]::clone, long[]::clone);
            LongOperation<long[]> nothing = (stage, argument) -> argument;
            Thread caller = Thread.currentThread();
            Tenure tenure = scratch.family().demand(caller);
            STATE.setPlain(scratch, convert(scratch, new long[0], tenure, 0));
            tenure.resign();
            scratch.applyAsLong(nothing, nothing, 0); // a renewal
            enter(scratch, caller, null, false);
            scratch.applyAsLong(nothing, nothing, 0);
            scratch.call(Shape.NONE, Function.identity(), Function.identity(), null, null);
            scratch.family().linkRevocation();
        });
    }
}
