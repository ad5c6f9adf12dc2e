package dev.switchback.bias;

import dev.switchback.Progress;
import dev.switchback.bias.tenure.Family;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A linearizable object that is a sequential one while one thread uses it, and a concurrent one while several do.
 *
 * <pre>{@code
 * Switchback<HashMap<K, V>, ConcurrentHashMap<K, V>> map =
 *         Switchback.guarded(new HashMap<>(), HashMap::new, ConcurrentHashMap::new, HashMap::size);
 *
 * map.apply(HashMap::put, ConcurrentHashMap::put, key, value);
 * }</pre>
 *
 * <p><b>Stages.</b> The first thread that calls becomes the <em>owner</em>, and works on the <em>fast stage</em> with no
 * atomic instruction and, on x86, no fence. Once the state has been converted into a <em>fallback</em>, all threads share
 * that. A thread that makes a {@linkplain BiasPolicy streak} of calls converts it back, and becomes the owner. The
 * fallback has to be linearizable, and an operation has to do the same on either stage. It must not hand out a part of the
 * stage that can change.
 *
 * <p><b>The {@linkplain #guarded(Object, Function, Function) guarded} kind</b> takes any sequential class, and runs each
 * operation once, in place. Another thread <em>borrows</em> the fast stage: it waits for the owner's operation, and runs
 * its own. Only sustained sharing converts. An operation may call back, into its own object too, as under a reentrant lock.
 * A wait ignores interrupts and keeps them set.
 *
 * <p><b>In the wait-free kinds,</b> {@link #of} and {@link #ofSingleWrites}, no call waits for another thread, whatever that
 * is in the middle of. The first call from another thread converts. An operation on the fast stage may run more than once,
 * or run and not count, so it touches only that stage and leaves other effects to the caller. A conversion only reads, and
 * makes a new object. Several can run at once, and one to the fast stage can overlap operations on the fallback; what it
 * returns or throws is then ignored.
 *
 * <p><b>Memory effects.</b> What a thread did before an operation on a fast stage happens before the return of every later
 * operation; with single writes, if that write is a release. On the fallback they are the fallback's own. No call is a
 * full fence.
 *
 * <p><b>Exceptions.</b> What an operation or a conversion throws reaches the caller, and the object stays usable. An
 * operation should change nothing before it throws. A call whose conversion throws has no effect.
 *
 * @param <F> the fast stage
 * @param <S> the fallback
 */
public abstract sealed class Switchback<F, S> extends Seat permits GuardedSwitchback, WaitFreeSwitchback {
    /**
     * What has happened to an object so far.
     *
     * @param borrowings the calls that found the fast stage last used by another thread; 0 in the wait-free kinds
     * @param switches the conversions that took effect, in either direction, apart from the one for a first owner
     */
    public record Statistics(long borrowings, long switches) {}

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

    Switchback(Family family) {
        super(family.unclaimed);
    }

    /**
     * Makes a guarded object that has no fallback. Threads that share it take turns, as under a lock.
     *
     * @param <T> any sequential class
     * @param stage holds the state; from now on use it only through this object
     * @return the object, which has no owner yet
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static <T> Guarded<T> guarded(T stage) {
        return new Guarded<>(Objects.requireNonNull(stage, "the fast stage is null"));
    }

    /**
     * Makes a guarded object from any sequential class. It moves to the fallback once borrowing has cost more than the last
     * such conversion, or at first 10 ms.
     *
     * <p>A conversion overlaps no operation. Its argument is not used again, unless it throws or returns null. So it may
     * copy the state, or wrap it.
     *
     * @param <F> the fast stage
     * @param <S> the fallback
     * @param stage holds the first state; from now on use it only through this object
     * @param toFast gives a fast stage with a fallback's state, or null to stay with the fallback for now
     * @param toFallback gives a fallback with a fast stage's state
     * @return the object, which has no owner yet
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static <F, S> Switchback<F, S> guarded(
            F stage, Function<? super S, ? extends @Nullable F> toFast, Function<? super F, ? extends S> toFallback) {
        return GuardedSwitchback.of(stage, toFast, toFallback, null);
    }

    /**
     * Makes a guarded object whose conversions take time in proportion to a size. It moves to the fallback once borrowing
     * has cost more than converting that many elements would.
     *
     * @param <F> the fast stage
     * @param <S> the fallback
     * @param stage holds the first state; from now on use it only through this object
     * @param toFast gives a fast stage with a fallback's state, or null to stay with the fallback for now
     * @param toFallback gives a fallback with a fast stage's state
     * @param size counts a fast stage's elements, quickly
     * @return the object, which has no owner yet
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public static <F, S> Switchback<F, S> guarded(
            F stage,
            Function<? super S, ? extends @Nullable F> toFast,
            Function<? super F, ? extends S> toFallback,
            ToIntFunction<? super F> size) {
        return GuardedSwitchback.of(stage, toFast, toFallback, Objects.requireNonNull(size, "the size is null"));
    }

    /**
     * Makes a wait-free object from a plain sequential class, whose operations must be deterministic.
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
        return new TwinSwitchback<>(fallback, toFast, toFallback);
    }

    /**
     * Makes a wait-free object from a fast stage in which each operation takes effect with a single write. The owner then needs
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
        return new SingleWriteSwitchback<>(fallback, toFast, toFallback, fastMark, fallbackMark);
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
     * @throws IllegalStateException if an operation on a wait-free fast stage is found to have called this object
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
     * @throws IllegalStateException if an operation on a wait-free fast stage is found to have called this object
     */
    public abstract long applyAsLong(LongOperation<? super F> fast, LongOperation<? super S> fallback, long argument);

    /**
     * Runs an operation that takes no argument.
     *
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @return the response
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <R extends @Nullable Object> R apply(
            Function<? super F, ? extends R> fast, Function<? super S, ? extends R> fallback) {
        return (R) call(Shape.NONE, fast, fallback, null, null);
    }

    /**
     * Runs an operation that takes two arguments.
     *
     * @param <A> an argument
     * @param <B> another
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     * @return the response
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R apply(
            BinaryOperation<? super F, ? super A, ? super B, ? extends R> fast,
            BinaryOperation<? super S, ? super A, ? super B, ? extends R> fallback,
            A first,
            B second) {
        return (R) call(Shape.TWO, fast, fallback, first, second);
    }

    /**
     * Runs an operation on numbers that takes no argument.
     *
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @return the response
     */
    public long applyAsLong(ToLongFunction<? super F> fast, ToLongFunction<? super S> fallback) {
        return callAsLong(LongShape.NONE, fast, fallback, 0, 0);
    }

    /**
     * Runs an operation on numbers that takes two arguments.
     *
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     * @return the response
     */
    public long applyAsLong(
            LongBinaryOperation<? super F> fast, LongBinaryOperation<? super S> fallback, long first, long second) {
        return callAsLong(LongShape.TWO, fast, fallback, first, second);
    }

    /**
     * Runs an operation that takes no argument and has no response.
     *
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     */
    public void run(Consumer<? super F> fast, Consumer<? super S> fallback) {
        call(Shape.VOID_NONE, fast, fallback, null, null);
    }

    /**
     * Runs an operation that takes one argument and has no response.
     *
     * @param <A> an argument
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param argument is passed to the operation
     */
    public <A extends @Nullable Object> void run(
            BiConsumer<? super F, ? super A> fast, BiConsumer<? super S, ? super A> fallback, A argument) {
        call(Shape.VOID_ONE, fast, fallback, argument, null);
    }

    /**
     * Runs an operation that takes two arguments and has no response.
     *
     * @param <A> an argument
     * @param <B> another
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     */
    public <A extends @Nullable Object, B extends @Nullable Object> void run(
            BinaryAction<? super F, ? super A, ? super B> fast,
            BinaryAction<? super S, ? super A, ? super B> fallback,
            A first,
            B second) {
        call(Shape.VOID_TWO, fast, fallback, first, second);
    }

    /**
     * Runs an operation that takes no argument and changes nothing, so that one instance is enough for it.
     *
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @return the response
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <R extends @Nullable Object> R read(
            Function<? super F, ? extends R> fast, Function<? super S, ? extends R> fallback) {
        return (R) query(Shape.NONE, fast, fallback, null, null);
    }

    /**
     * Runs an operation that takes one argument and changes nothing, so that one instance is enough for it.
     *
     * @param <A> an argument
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param argument is passed to the operation
     * @return the response
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <A extends @Nullable Object, R extends @Nullable Object> R read(
            BiFunction<? super F, ? super A, ? extends R> fast,
            BiFunction<? super S, ? super A, ? extends R> fallback,
            A argument) {
        return (R) query(Shape.ONE, fast, fallback, argument, null);
    }

    /**
     * Runs an operation that takes two arguments and changes nothing, so that one instance is enough for it.
     *
     * @param <A> an argument
     * @param <B> another
     * @param <R> the response
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     * @return the response
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the operation has returned an R
    public <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R read(
            BinaryOperation<? super F, ? super A, ? super B, ? extends R> fast,
            BinaryOperation<? super S, ? super A, ? super B, ? extends R> fallback,
            A first,
            B second) {
        return (R) query(Shape.TWO, fast, fallback, first, second);
    }

    /**
     * Runs an operation that returns a number and changes nothing, so that one instance is enough for it.
     *
     * @param fast the operation on the fast stage
     * @param fallback the same on the fallback
     * @return the response
     */
    public long readAsLong(ToLongFunction<? super F> fast, ToLongFunction<? super S> fallback) {
        return queryAsLong(LongShape.NONE, fast, fallback, 0, 0);
    }

    /**
     * Tells where the state is. For monitoring: the answer may be out of date.
     *
     * @return whether it is in a fast stage, whoever owns that
     */
    public final boolean isOnFastStage() {
        return hasFastStage();
    }

    /**
     * Tells what the object promises by itself. On its fallback it can promise no more than that does.
     *
     * @return {@link Progress#BLOCKING} for the guarded kind, and {@link Progress#WAIT_FREE} for the others
     */
    public final Progress progress() {
        return this instanceof GuardedSwitchback ? Progress.BLOCKING : Progress.WAIT_FREE;
    }

    /**
     * Counts borrowings and switches, without waiting. The counting adds nothing to an owner's call.
     *
     * @return the counts at about this moment
     */
    public final Statistics statistics() {
        return count();
    }

    abstract boolean hasFastStage();

    abstract Statistics count();

    /** Runs an operation of any shape. */
    abstract @Nullable Object call(
            Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second);

    /** The same line for line: one generic copy would box the numbers. */
    abstract long callAsLong(LongShape shape, Object fast, Object fallback, long first, long second);

    /** Runs an operation that changes nothing. */
    @Nullable
    Object query(Shape shape, Object fast, Object fallback, @Nullable Object first, @Nullable Object second) {
        return call(shape, fast, fallback, first, second);
    }

    long queryAsLong(LongShape shape, Object fast, Object fallback, long first, long second) {
        return callAsLong(shape, fast, fallback, first, second);
    }

    final Family family() {
        return holder.pool.family;
    }

    /** Checks the conversions, and gives the family of the objects that are made where they were written. */
    static Family familyOf(Object toFast, Object toFallback) {
        Objects.requireNonNull(toFast, "the conversion to the fast stage is null");
        Objects.requireNonNull(toFallback, "the conversion to the fallback is null");
        return Family.of(toFast.getClass());
    }

    static void requireOperations(Object fast, Object fallback) {
        Objects.requireNonNull(fast, "the operation on the fast stage is null");
        Objects.requireNonNull(fallback, "the operation on the fallback is null");
    }
}
