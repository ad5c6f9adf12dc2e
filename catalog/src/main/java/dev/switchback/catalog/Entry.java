package dev.switchback.catalog;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.task.Completeness;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A named scenario for any number of processes, and the verdict that it must get.
 *
 * @param name what the command line calls it
 * @param summary one line about it
 * @param processes how many processes it has by default
 * @param minProcesses the fewest that make sense
 * @param maxProcesses the most that it can be built for; a search takes far fewer
 * @param factory makes the scenario for a number of processes
 * @param faultyFrom the fewest processes that violate it under sequential consistency, or {@link #NEVER}
 * @param faultyUnderTsoFrom the same under TSO, and under Java's access modes
 * @param completeness for a task, tells which allowed outputs a search that holds has not reached
 */
public record Entry(
        String name,
        String summary,
        int processes,
        int minProcesses,
        int maxProcesses,
        IntFunction<? extends Scenario<?>> factory,
        int faultyFrom,
        int faultyUnderTsoFrom,
        @Nullable Function<Result, Completeness<?>> completeness) {
    /** Stands for the size of a violation that there is not. */
    public static final int NEVER = Integer.MAX_VALUE;

    /** Makes an entry that must hold at every size. */
    public static Entry of(String name, String summary, int processes, IntFunction<? extends Scenario<?>> factory) {
        return new Entry(name, summary, processes, 1, Scenario.MAX_PROCESSES, factory, NEVER, NEVER, null);
    }

    /** Limits the number of processes. */
    public Entry sizes(int min, int max) {
        return new Entry(name, summary, processes, min, max, factory, faultyFrom, faultyUnderTsoFrom, completeness);
    }

    /** Marks a fault that this many processes, or more, can show. */
    public Entry violatedFrom(int smallest) {
        return new Entry(
                name, summary, processes, minProcesses, maxProcesses, factory, smallest, smallest, completeness);
    }

    /** Marks a fault that takes a store buffer. It needs two processes or more, so the entry comes in no smaller size. */
    public Entry violatedUnderTso() {
        int smallest = Math.max(2, minProcesses);
        return new Entry(name, summary, processes, smallest, maxProcesses, factory, NEVER, smallest, completeness);
    }

    /** Gives a task its report on completeness. */
    public Entry report(Function<Result, Completeness<?>> report) {
        return new Entry(
                name, summary, processes, minProcesses, maxProcesses, factory, faultyFrom, faultyUnderTsoFrom, report);
    }

    /** Tells whether the scenario can be built for this many processes. */
    public boolean accepts(int size) {
        return minProcesses <= size && size <= maxProcesses;
    }

    /** Builds the scenario at its default size. */
    public Scenario<?> scenario() {
        return scenario(processes);
    }

    /**
     * Builds the scenario.
     *
     * @throws IllegalArgumentException unless it {@link #accepts} the size
     */
    public Scenario<?> scenario(int size) {
        if (!accepts(size)) {
            String range = minProcesses == maxProcesses ? "exactly " : minProcesses + " to ";
            throw new IllegalArgumentException(name + " takes " + range + maxProcesses + " processes, not " + size
                    + (size < minProcesses && minProcesses == faultyUnderTsoFrom
                            ? "; fewer cannot show its fault"
                            : ""));
        }
        return factory.apply(size).named(name);
    }

    /** Gives the verdict of a complete search. */
    public Verdict expected(int size, Memory memory) {
        return size >= (memory == Memory.SC ? faultyFrom : faultyUnderTsoFrom) ? Verdict.VIOLATED : Verdict.HOLDS;
    }
}
