package dev.switchback.bias;

import dev.switchback.bias.tenure.Family;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A guarded {@link Switchback} that has no fallback, so that a call names its operation only once.
 *
 * <pre>{@code
 * Guarded<TreeMap<Long, Task>> timers = Switchback.guarded(new TreeMap<>());
 *
 * timers.use(TreeMap::put, deadline, task);
 * }</pre>
 *
 * @param <T> any sequential class
 */
public final class Guarded<T> extends GuardedSwitchback<T, T> {
    Guarded(T stage) {
        super(Family.of(stage.getClass()), stage, null, null, null);
    }

    /**
     * Runs an operation that takes no argument.
     *
     * @param <R> the response
     * @param operation what to do with the state
     * @return the response
     */
    public <R extends @Nullable Object> R use(Function<? super T, ? extends R> operation) {
        return apply(operation, operation);
    }

    /**
     * Runs an operation that takes one argument.
     *
     * @param <A> an argument
     * @param <R> the response
     * @param operation what to do with the state
     * @param argument is passed to the operation
     * @return the response
     */
    public <A extends @Nullable Object, R extends @Nullable Object> R use(
            BiFunction<? super T, ? super A, ? extends R> operation, A argument) {
        return apply(operation, operation, argument);
    }

    /**
     * Runs an operation that takes two arguments.
     *
     * @param <A> an argument
     * @param <B> another
     * @param <R> the response
     * @param operation what to do with the state
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     * @return the response
     */
    public <A extends @Nullable Object, B extends @Nullable Object, R extends @Nullable Object> R use(
            BinaryOperation<? super T, ? super A, ? super B, ? extends R> operation, A first, B second) {
        return apply(operation, operation, first, second);
    }

    /**
     * Runs an operation on numbers that takes one argument.
     *
     * @param operation what to do with the state
     * @param argument is passed to the operation
     * @return the response
     */
    public long useAsLong(LongOperation<? super T> operation, long argument) {
        return applyAsLong(operation, operation, argument);
    }

    /**
     * Runs an operation that takes no argument and has no response.
     *
     * @param operation what to do with the state
     */
    public void change(Consumer<? super T> operation) {
        run(operation, operation);
    }

    /**
     * Runs an operation that takes one argument and has no response.
     *
     * @param <A> an argument
     * @param operation what to do with the state
     * @param argument is passed to the operation
     */
    public <A extends @Nullable Object> void change(BiConsumer<? super T, ? super A> operation, A argument) {
        run(operation, operation, argument);
    }

    /**
     * Runs an operation that takes two arguments and has no response.
     *
     * @param <A> an argument
     * @param <B> another
     * @param operation what to do with the state
     * @param first is passed to the operation
     * @param second is passed to the operation after that
     */
    public <A extends @Nullable Object, B extends @Nullable Object> void change(
            BinaryAction<? super T, ? super A, ? super B> operation, A first, B second) {
        run(operation, operation, first, second);
    }
}
