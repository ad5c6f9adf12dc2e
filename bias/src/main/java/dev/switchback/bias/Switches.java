package dev.switchback.bias;

import static dev.switchback.bias.Flag.SHOWN;
import static dev.switchback.bias.Switchback.STATE;
import static dev.switchback.bias.Switchback.UNFLAGGED;

import dev.switchback.bias.Switchback.LongOperation;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** A {@link Switchback}'s calls on the fallback, and the way back from it. {@link Owned} has the way out. */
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

    static <F, S, A extends @Nullable Object, R extends @Nullable Object> R apply(
            Switchback<F, S> object,
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument,
            boolean mayOwn) {
        Thread caller = Environment.currentThread();
        Flag flag = raise(object, caller);
        try {
            Shared<F, S> shared = enter(object, caller, flag, mayOwn);
            if (shared != null) {
                return fallback.apply(shared.fallback, argument);
            }
        } finally {
            lower(object, flag);
        }
        return becomesOwner(object, caller)
                ? object.apply(fast, fallback, argument)
                : apply(object, fast, fallback, argument, false);
    }

    static <F, S> long applyAsLong(
            Switchback<F, S> object,
            LongOperation<? super F> fast,
            LongOperation<? super S> fallback,
            long argument,
            boolean mayOwn) {
        Thread caller = Environment.currentThread();
        Flag flag = raise(object, caller);
        try {
            Shared<F, S> shared = enter(object, caller, flag, mayOwn);
            if (shared != null) {
                return fallback.apply(shared.fallback, argument);
            }
        } finally {
            lower(object, flag);
        }
        return becomesOwner(object, caller)
                ? object.applyAsLong(fast, fallback, argument)
                : applyAsLong(object, fast, fallback, argument, false);
    }

    // On the fallback.

    private static @Nullable Flag raise(Switchback<?, ?> object, Thread caller) {
        Flag first = object.flags.first(caller);
        Flag flag = first != null && first.refersTo(caller) ? first : object.flags.findOrAdd(caller);
        if (flag == null || SHOWN.getPlain(flag) != Flag.DOWN) {
            UNFLAGGED.getAndAdd(object, 1);
            return null;
        }
        SHOWN.setOpaque(flag, object.tag);
        return flag;
    }

    private static void lower(Switchback<?, ?> object, @Nullable Flag flag) {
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
            Switchback<F, S> object, Thread caller, @Nullable Flag flag, boolean mayOwn) {
        Fences.light(); // pairs with the heavy fence in goBack
        State<?> state = STATE.getVolatile(object);
        if (mayOwn && state instanceof Announced<?, ?> announced && announced.unused) {
            return null;
        }
        Shared<F, S> shared = (Shared<F, S>) (state instanceof Shared ? state : share(object, state));
        return shared.count(caller, flag) || !mayOwn ? shared : null;
    }

    private static State<?> share(Switchback<?, ?> object, @Nullable State<?> first) {
        State<?> state = first;
        if (state instanceof Announced<?, ?> announced) {
            STATE.compareAndSet(object, announced, announced.shared);
            state = STATE.getVolatile(object);
        }
        if (state instanceof Owned<?, ?> owned) {
            STATE.compareAndSet(object, owned, owned.close());
            state = STATE.getVolatile(object);
        }
        return state instanceof Announced<?, ?> doomed ? doomed.shared : Objects.requireNonNull(state);
    }

    // To the fast stage.

    @SuppressWarnings("unchecked") // every state of the object has its S
    private static <F, S> boolean becomesOwner(Switchback<F, S> object, Thread caller) {
        State<F> state = object.state();
        if (state instanceof Shared<F, ?> shared) {
            shared.endStreak();
            return goBack(object, (Shared<F, S>) shared, object.family.earnInFull(caller));
        }
        return state instanceof Announced<F, ?> announced
                && announced.unused
                && own(object, (Announced<F, S>) announced, object.family.unclaimed.pool.claim(caller));
    }

    private static <F, S> boolean goBack(Switchback<F, S> object, Shared<F, S> shared, @Nullable Tenure earned) {
        try {
            Announced<F, S> announced = new Announced<>(shared, false);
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

    private static boolean isInUse(Switchback<?, ?> object) {
        for (int place = 0; place < object.flags.size(); place++) {
            Flag flag = object.flags.at(place);
            if (flag != null && SHOWN.getAcquire(flag) == object.tag) {
                return true;
            }
        }
        return UNFLAGGED.getVolatile(object) != 0;
    }

    private static <F, S> boolean own(Switchback<F, S> object, Announced<F, S> announced, @Nullable Tenure tenure) {
        try {
            Owned<F, S> owned = tenure == null ? null : convert(object.conversions, announced.shared.fallback, tenure);
            return owned != null && STATE.compareAndSet(object, announced, owned);
        } catch (OutOfMemoryError full) {
            return false;
        } catch (Throwable failure) {
            if (STATE.compareAndSet(object, announced, announced.shared)) {
                throw failure;
            }
            return false; // the conversion may have overlapped an operation
        }
    }

    private static <F, S> @Nullable Owned<F, S> convert(Conversions<F, S> conversions, S fallback, Tenure tenure) {
        F stage = conversions.toFast().apply(fallback);
        if (stage == null) {
            return null;
        }
        if (conversions.marks() != null) {
            return new Owned<>(tenure, stage, null, conversions);
        }
        F twin = conversions.toFast().apply(fallback);
        if (twin == stage) {
            throw new IllegalStateException("the conversion to the fast stage has returned the same object twice");
        }
        return twin == null ? null : new Owned<>(tenure, stage, twin, conversions);
    }

    /**
     * Loads, initializes and links what the switches use. That takes memory and stack, which a later caller may not have,
     * and a class whose initializer fails is broken for good.
     */
    static void link() {
        Observation.unobserved(() -> {
            Switchback<long[], long[]> scratch = Switchback.of(new long[0], long[]::clone, long[]::clone);
            LongOperation<long[]> nothing = (stage, argument) -> argument;
            Thread caller = Thread.currentThread();
            Tenure tenure = scratch.family.demand(caller);
            STATE.setPlain(scratch, convert(scratch.conversions, new long[0], tenure));
            tenure.resign();
            scratch.applyAsLong(nothing, nothing, 0); // a renewal
            enter(scratch, caller, null, false);
            scratch.applyAsLong(nothing, nothing, 0);
            scratch.family.linkRevocation();
        });
    }
}
