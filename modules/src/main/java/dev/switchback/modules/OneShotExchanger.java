package dev.switchback.modules;

import dev.switchback.register.ArrayRegister;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A place where overlapping callers pair up and swap values. Unlike {@link java.util.concurrent.Exchanger} it never
 * blocks: a caller may leave unmatched, and then nobody has its value. If a caller gets another's value, that other
 * gets the caller's. It is one-shot: it serves a fixed number of calls.
 *
 * <pre>{@code
 * OneShotExchanger<String> exchanger = new OneShotExchanger<>(2);
 * Optional<String> theirs = exchanger.exchange("mine"); // empty if no partner came in time
 * }</pre>
 *
 * <p><b>Progress.</b> Wait-free. Among k callers, each takes at most 2k + 1 steps besides the looks that its patience
 * allows.
 *
 * <p><b>Memory effects.</b> What each partner did before its call happens before the other's call returns.
 *
 * @param <T> the values, never null
 */
public final class OneShotExchanger<T> {
    /*
     * Callers walk along a row of tables. The first at a table leaves an offer and waits; the second answers it; later
     * ones walk on. An offerer that gives up answers its own offer, so one compare-and-set decides between a match and
     * a withdrawal. Reads and writes could not: the two would have to agree on it, which is consensus.
     *
     * Each table that a caller passes holds another's offer, so n tables are enough for n callers.
     */

    /** The largest capacity. */
    public static final int MAX_CAPACITY = 1 << 20;

    private static final int DEFAULT_PATIENCE = 256;

    private enum Answer {
        WITHDRAWN
    }

    /** An element of either is set once, by compare-and-set; an answer only after its offer. */
    private static final ArrayRegister<Object> OFFERS = ArrayRegister.of("offers");

    private static final ArrayRegister<Object> ANSWERS = ArrayRegister.of("answers");

    private final @Nullable Object[] offers;
    private final @Nullable Object[] answers;
    private final int patience;

    /**
     * Makes an exchanger whose callers look for a partner 256 times, which takes some microseconds.
     *
     * @param capacity how many calls are sure to be served, from 1 to {@link #MAX_CAPACITY}
     * @throws IllegalArgumentException if the capacity is out of range
     */
    public OneShotExchanger(int capacity) {
        this(capacity, DEFAULT_PATIENCE);
    }

    /**
     * Makes an exchanger.
     *
     * @param capacity how many calls are sure to be served, from 1 to {@link #MAX_CAPACITY}
     * @param patience how often a caller looks for a partner, spinning, before it leaves; 0 or more
     * @throws IllegalArgumentException if either is out of range
     */
    public OneShotExchanger(int capacity, int patience) {
        Sizes.check("the capacity", capacity, MAX_CAPACITY);
        if (patience < 0) {
            throw new IllegalArgumentException("the patience cannot be negative, but is " + patience);
        }
        this.patience = patience;
        offers = OFFERS.newArray(capacity);
        answers = ANSWERS.newArray(capacity);
    }

    /**
     * Swaps a value with another caller, if there is one in time.
     *
     * @param value what the partner gets
     * @return the partner's value, or empty if the caller leaves unmatched
     * @throws IllegalStateException if there is no room left, which takes more calls than the capacity; nobody then has
     *     the value
     */
    public Optional<T> exchange(T value) {
        Objects.requireNonNull(value, "cannot exchange null");
        for (int table = 0; table < offers.length; table++) {
            if (OFFERS.compareAndSet(offers, table, null, value)) {
                return awaitAnswer(table);
            }
            if (ANSWERS.compareAndSet(answers, table, null, value)) {
                return matched(OFFERS.getVolatile(offers, table));
            }
        }
        throw new IllegalStateException("this exchanger has had more calls than its capacity of " + offers.length);
    }

    /**
     * Tells how many calls are sure to be served.
     *
     * @return the capacity
     */
    public int capacity() {
        return offers.length;
    }

    private Optional<T> awaitAnswer(int table) {
        for (int look = 0; look < patience; look++) {
            Object answer = ANSWERS.getVolatile(answers, table);
            if (answer != null) {
                return matched(answer);
            }
            Thread.onSpinWait(); // only a hint to the processor: this loop ends whatever others do
        }
        if (ANSWERS.compareAndSet(answers, table, null, Answer.WITHDRAWN)) {
            return Optional.empty();
        }
        return matched(ANSWERS.getVolatile(answers, table));
    }

    @SuppressWarnings("unchecked") // callers store only values of T, and nobody reads a withdrawal
    private Optional<T> matched(@Nullable Object theirs) {
        return Optional.of((T) Objects.requireNonNull(theirs));
    }
}
