package dev.switchback.objects;

import dev.switchback.bias.GuardedStage;
import dev.switchback.bias.Switchback;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;

/**
 * A linearizable {@code long} that costs its usual thread no atomic instruction. Its methods answer as {@link AtomicLong}'s
 * do, and it wraps around in the same way.
 *
 * <p>It is a guarded {@link Switchback}: a rare visitor borrows it, and under sustained sharing it uses atomic instructions.
 * So any call, a read too, can wait for another thread's call and for a heavy fence.
 *
 * <p><b>Memory effects.</b> What a thread did before it changed the value happens before the return of every later call. No
 * call is a full fence.
 */
public final class BiasedCounter {
    /** The fast stage. */
    private static final class Cell extends GuardedStage {
        private long value;

        Cell(long value) {
            this.value = value;
        }

        Cell refill(Line line) {
            value = line.get();
            return this;
        }

        long get() {
            return value;
        }

        long getAndSet(long next) {
            long before = value;
            value = next;
            return before;
        }

        long getAndAdd(long delta) {
            long before = value;
            value = before + delta;
            return before;
        }

        long compareAndExchange(long expected, long next) {
            return value == expected ? getAndSet(next) : value;
        }
    }

    private final Cell cell;
    private final Switchback<Cell, Line> count;

    /** Makes a counter at 0. */
    public BiasedCounter() {
        this(0);
    }

    /**
     * Makes a counter.
     *
     * @param value the first value
     */
    public BiasedCounter(long value) {
        cell = new Cell(value);
        count = Switchback.guarded(cell, cell::refill, plain -> new Line(plain.value), plain -> 1);
    }

    /**
     * Reads the counter.
     *
     * @return the value
     */
    public long get() {
        Cell own = cell;
        if (own.tryEnter()) {
            long before = own.value;
            own.leave();
            return before;
        }
        return count.readAsLong(Cell::get, Line::get);
    }

    /**
     * Replaces the value.
     *
     * @param value the new one
     */
    public void set(long value) {
        getAndSet(value);
    }

    /**
     * Is {@link #set}.
     *
     * @param value the new value
     */
    public void lazySet(long value) {
        getAndSet(value);
    }

    /**
     * Replaces the value.
     *
     * @param value the new one
     * @return the value before
     */
    public long getAndSet(long value) {
        return count.applyAsLong(Cell::getAndSet, Line::getAndSet, value);
    }

    /**
     * Replaces the value if it is the expected one.
     *
     * @param expected what the value has to be
     * @param value the new one
     * @return whether it was
     */
    public boolean compareAndSet(long expected, long value) {
        return compareAndExchange(expected, value) == expected;
    }

    /**
     * Replaces the value if it is the expected one.
     *
     * @param expected what the value has to be
     * @param value the new one
     * @return the value before
     */
    public long compareAndExchange(long expected, long value) {
        Cell own = cell;
        if (own.tryEnter()) {
            long before = own.value;
            own.value = before == expected ? value : before;
            own.leave();
            return before;
        }
        return count.applyAsLong(Cell::compareAndExchange, Line::compareAndExchange, expected, value);
    }

    /**
     * Adds a number.
     *
     * @param delta may be negative
     * @return the value before
     */
    public long getAndAdd(long delta) {
        Cell own = cell;
        if (own.tryEnter()) {
            long before = own.value;
            own.value = before + delta;
            own.leave();
            return before;
        }
        return count.applyAsLong(Cell::getAndAdd, Line::getAndAdd, delta);
    }

    /**
     * Adds a number.
     *
     * @param delta may be negative
     * @return the value afterwards
     */
    public long addAndGet(long delta) {
        return getAndAdd(delta) + delta;
    }

    /**
     * Adds one.
     *
     * @return the value before
     */
    public long getAndIncrement() {
        return getAndAdd(1);
    }

    /**
     * Adds one.
     *
     * @return the value afterwards
     */
    public long incrementAndGet() {
        return getAndAdd(1) + 1;
    }

    /**
     * Subtracts one.
     *
     * @return the value before
     */
    public long getAndDecrement() {
        return getAndAdd(-1);
    }

    /**
     * Subtracts one.
     *
     * @return the value afterwards
     */
    public long decrementAndGet() {
        return getAndAdd(-1) - 1;
    }

    /**
     * Replaces the value with a function of it.
     *
     * @param function has no side effects, since it runs again if another thread changes the value meanwhile
     * @return the value before
     */
    public long getAndUpdate(LongUnaryOperator function) {
        return update(function, false);
    }

    /**
     * Replaces the value with a function of it.
     *
     * @param function has no side effects, since it runs again if another thread changes the value meanwhile
     * @return the value afterwards
     */
    public long updateAndGet(LongUnaryOperator function) {
        return update(function, true);
    }

    /**
     * Replaces the value with a function of it and an operand.
     *
     * @param operand the function's second argument
     * @param function has no side effects, since it runs again if another thread changes the value meanwhile
     * @return the value before
     */
    public long getAndAccumulate(long operand, LongBinaryOperator function) {
        return getAndUpdate(value -> function.applyAsLong(value, operand));
    }

    /**
     * Replaces the value with a function of it and an operand.
     *
     * @param operand the function's second argument
     * @param function has no side effects, since it runs again if another thread changes the value meanwhile
     * @return the value afterwards
     */
    public long accumulateAndGet(long operand, LongBinaryOperator function) {
        return updateAndGet(value -> function.applyAsLong(value, operand));
    }

    /**
     * Reads the counter.
     *
     * @return the value
     */
    public long longValue() {
        return get();
    }

    /**
     * Reads the counter.
     *
     * @return the value, cast to {@code int}
     */
    public int intValue() {
        return (int) get();
    }

    /**
     * Reads the counter.
     *
     * @return the value, cast to {@code float}
     */
    public float floatValue() {
        return (float) get();
    }

    /**
     * Reads the counter.
     *
     * @return the value, cast to {@code double}
     */
    public double doubleValue() {
        return (double) get();
    }

    /**
     * Counts how often the object has changed hands, without waiting.
     *
     * @return the counts so far
     */
    public Switchback.Statistics statistics() {
        return count.statistics();
    }

    /** Gives the value in decimal. */
    @Override
    public String toString() {
        return Long.toString(get());
    }

    private long update(LongUnaryOperator function, boolean returnsNext) {
        long before = get();
        while (true) {
            long next = function.applyAsLong(before);
            long found = compareAndExchange(before, next);
            if (found == before) {
                return returnsNext ? next : before;
            }
            before = found;
        }
    }
}
