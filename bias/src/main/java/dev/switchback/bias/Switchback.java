package dev.switchback.bias;

import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.threads.ThreadTable;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A long-lived, linearizable object that is a sequential one while one thread uses it, and a concurrent one while
 * several do.
 *
 * <pre>{@code
 * Switchback<ArrayDeque<Task>, Queue<Task>> tasks =
 *         Switchback.of(new ConcurrentLinkedQueue<>(), ArrayDeque::new, ConcurrentLinkedQueue::new);
 *
 * tasks.apply(ArrayDeque::offer, Queue::offer, task);
 * }</pre>
 *
 * <p><b>Stages.</b> The first thread that calls becomes the <em>owner</em>, and works on the <em>fast stage</em> with no
 * fence and no atomic instruction. A call from another thread converts the state into a new <em>fallback</em>, which all
 * then share. A thread that makes a {@linkplain BiasPolicy streak} of calls converts it back, and becomes the owner. Each
 * switch takes a {@linkplain AsymmetricFence heavy fence} at most.
 *
 * <p><b>Progress.</b> No call waits for another thread, whatever that is in the middle of. A call adds a bounded number
 * of steps and conversions to its operation, so the object has the fallback's progress condition.
 *
 * <p><b>Memory effects.</b> What a thread did before an operation on a fast stage happens before the return of every later
 * operation; with single writes, if that write is a release. On the fallback they are the fallback's own. No call is a
 * full fence.
 *
 * <p><b>What you supply.</b> The fallback is linearizable, and an operation does the same on either stage. An operation
 * on the fast stage may run more than once, or run and not count. So it touches only that stage, hands out no part of it
 * that can change, and leaves other effects to the caller. A conversion only reads, and makes a new object. Several can run
 * at once, and one to the fast stage can overlap operations on the fallback; what it returns or throws is then ignored.
 *
 * <p><b>Exceptions.</b> What an operation or a conversion throws reaches the caller, and the object stays usable. An
 * operation should change nothing before it throws. A call whose conversion throws has no effect.
 *
 * @param <F> the fast stage
 * @param <S> the fallback
 */
public abstract sealed class Switchback<F, S> permits SingleWriteSwitchback, TwinSwitchback {
    /*
     * Each kind of fast stage has a subclass, so that the owner's path stays small enough to be inlined. There and in
     * Switches, apply and applyAsLong are the same line for line: one generic copy would box a long's argument and
     * response. Change both together.
     */

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    static final RefRegister<Switchback<?, ?>, State<?>> STATE = RefRegister.of(LOOKUP, Switchback.class, "state");
    static final IntRegister<Switchback<?, ?>> UNFLAGGED = IntRegister.of(LOOKUP, Switchback.class, "unflagged");

    private static final ThreadTable<Flag> FLAGS = new ThreadTable<>(Flag::new);

    static {
        Switches.link();
    }

    /**
     * An operation on numbers, which need no boxes.
     *
     * @param <T> the stage
     */
    @FunctionalInterface
    public interface LongOperation<T> {
        /**
         * Runs the operation.
         *
         * @param stage what to run it on
         * @param argument what the caller passed
         * @return the response
         */
        long apply(T stage, long argument);
    }

    final Conversions<F, S> conversions;
    final Family family;
    final ThreadTable<Flag> flags;

    /** What a {@link Flag} shows during a call of this object. Objects that share it only delay each other's way back. */
    final int tag;

    /** Changed by CAS, as {@link Switches} describes. */
    @SuppressWarnings("unused")
    private State<F> state;

    /** How many calls are on the fallback without a flag. Changed by fetch-and-add. */
    @SuppressWarnings("unused")
    private int unflagged;

    Switchback(S fallback, Conversions<F, S> conversions) {
        Environment.created(this);
        this.conversions = conversions;
        family = Family.of(conversions.toFast().getClass());
        boolean explored = Observation.current() != null; // a run must leave nothing for the next
        flags = explored ? new ThreadTable<>(Flag::new) : FLAGS;
        tag = explored ? 1 : ThreadLocalRandom.current().nextInt() | 1;
        state = new Announced<F, S>(new Shared<>(Objects.requireNonNull(fallback, "the fallback is null"), 0), true);
        VarHandle.storeStoreFence(); // as for final fields: the object may be published through a race
    }

    /**
     * Makes an object from a plain sequential class, whose operations must be deterministic.
     *
     * <p>The owner keeps two instances, and runs each operation on one and then on the other. Wherever it stops, one of
     * them is whole for another thread to convert. An operation that throws is undone.
     *
     * @param <F> the fast stage
     * @param <S> the fallback
     * @param fallback holds the first state; from now on use it only through this object
     * @param toFast copies a fallback's state, or returns null to stay with the fallback for now
     * @param toFallback copies a fast stage's state, which nothing changes meanwhile
     * @return the object, which has no owner yet
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static <F, S> Switchback<F, S> of(
            S fallback,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback) {
        return new TwinSwitchback<>(fallback, new Conversions<>(toFast, toFallback, null));
    }

    /**
     * Makes an object from a fast stage in which each operation takes effect with a single write. The owner then needs
     * only one instance, and runs each operation once.
     *
     * <p>{@code toFallback} can overlap one operation, and must give the state before or after it. The marks tell which
     * it was: they are equal for equal states, and an operation that changes the state changes its mark. A queue's size
     * will do. A write that publishes other writes has to be a release, and its read an acquire.
     *
     * @param <F> the fast stage
     * @param <S> the fallback
     * @param fallback holds the first state; from now on use it only through this object
     * @param toFast copies a fallback's state, or returns null to stay with the fallback for now
     * @param toFallback copies a fast stage's state
     * @param fastMark gives the mark of a fast stage that nothing changes meanwhile; it must not throw
     * @param fallbackMark gives the mark of a fallback that nobody has used yet
     * @return the object, which has no owner yet
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static <F, S> Switchback<F, S> ofSingleWrites(
            S fallback,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback,
            ToLongFunction<? super F> fastMark,
            ToLongFunction<? super S> fallbackMark) {
        return new SingleWriteSwitchback<>(
                fallback, new Conversions<>(toFast, toFallback, new Conversions.Marks<>(fastMark, fallbackMark)));
    }

    /**
     * Runs one operation. Lambdas that capture nothing keep the call free of allocation.
     *
     * @param <A> the argument
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param argument is passed to either, and may be null
     * @return the response of the run that counts
     * @throws IllegalStateException if an operation on the fast stage is found to have called this object
     */
    public abstract <A extends @Nullable Object, R extends @Nullable Object> R apply(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument);

    /**
     * Runs one operation on numbers, as {@link #apply} does.
     *
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param argument is passed to either
     * @return the response of the run that counts
     * @throws IllegalStateException if an operation on the fast stage is found to have called this object
     */
    public abstract long applyAsLong(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument);

    /**
     * Tells where the state is. For monitoring: the answer may be out of date.
     *
     * @return whether it is in a fast stage, whoever owns that
     */
    public final boolean isOnFastStage() {
        return STATE.getAcquire(this) instanceof Owned;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // the static register cannot name F, and the state is never null
    final State<F> state() {
        return (State<F>) STATE.getAcquire(this);
    }

    static void requireOperations(Object fast, Object fallback) {
        Objects.requireNonNull(fast, "the operation on the fast stage is null");
        Objects.requireNonNull(fallback, "the operation on the fallback is null");
    }

    final <A extends @Nullable Object, R extends @Nullable Object> R applySlowly(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        return Switches.apply(this, fast, fallback, argument, true);
    }

    final long applySlowly(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument) {
        return Switches.applyAsLong(this, fast, fallback, argument, true);
    }
}
