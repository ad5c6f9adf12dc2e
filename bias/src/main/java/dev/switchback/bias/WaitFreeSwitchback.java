package dev.switchback.bias;

import dev.switchback.bias.platform.Handles;
import dev.switchback.bias.threads.ThreadTable;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the wait-free kinds share. Each has a subclass, so that its owner's path stays small enough to be inlined. */
abstract sealed class WaitFreeSwitchback<F, S> extends Switchback<F, S> permits SingleWriteSwitchback, TwinSwitchback {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    static final RefRegister<WaitFreeSwitchback<?, ?>, State<?>> STATE =
            RefRegister.of(LOOKUP, WaitFreeSwitchback.class, "state");
    static final IntRegister<WaitFreeSwitchback<?, ?>> UNFLAGGED =
            IntRegister.of(LOOKUP, WaitFreeSwitchback.class, "unflagged");
    private static final VarHandle FIRST = Handles.find(LOOKUP, "first", Object.class);

    private static final ThreadTable<Flag> FLAGS = new ThreadTable<>(Flag::new);

    static {
        Switches.link();
    }

    final Function<? super S, ? extends @Nullable F> toFast;
    final Function<? super F, ? extends S> toFallback;
    final ThreadTable<Flag> flags;

    /** What a {@link Flag} shows during a call of this object. Objects that share it only delay each other's way back. */
    final int tag;

    /** Changed by CAS, as {@link Switches} describes. */
    @SuppressWarnings("unused")
    private State<?> state;

    /** How many calls are on the fallback without a flag. Changed by fetch-and-add. */
    @SuppressWarnings("unused")
    private int unflagged;

    /** The fallback that the object was made with. It is cleared, with release, once the state has left UNUSED. */
    @SuppressWarnings("unused")
    private @Nullable Object first;

    WaitFreeSwitchback(
            S fallback,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback) {
        super(familyOf(toFast, toFallback));
        Environment.created(this);
        this.toFast = toFast;
        this.toFallback = toFallback;
        boolean explored = Observation.current() != null; // a run must leave nothing for the next
        flags = explored ? new ThreadTable<>(Flag::new) : FLAGS;
        tag = explored ? 1 : ThreadLocalRandom.current().nextInt() | 1;
        first = Objects.requireNonNull(fallback, "the fallback is null");
        state = explored ? new Announced<F, S>(null) : Announced.UNUSED;
        VarHandle.storeStoreFence(); // as for final fields: the object may be published through a race
    }

    /** Returns null if the object has been used. */
    @SuppressWarnings("unchecked")
    final @Nullable S firstFallback() {
        return (S) FIRST.getAcquire(this);
    }

    /** Under the explorer of registers it stays, since a field that is no register must not change. */
    final void dropFirstFallback() {
        if (Observation.current() == null) {
            FIRST.setRelease(this, (Object) null);
        }
    }

    @Override
    final boolean hasFastStage() {
        return STATE.getAcquire(this) instanceof Owned;
    }

    @Override
    final Statistics count() {
        return new Statistics(0, state().switches());
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // the static register cannot name F, and the state is never null
    final State<F> state() {
        return (State<F>) STATE.getAcquire(this);
    }

    final @Nullable Object callSlowly(
            Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second) {
        return Switches.call(this, shape, fast, fallback, first, second, true);
    }

    final long callSlowly(LongShape shape, Object fast, Object fallback, long first, long second) {
        return Switches.callAsLong(this, shape, fast, fallback, first, second, true);
    }
}
