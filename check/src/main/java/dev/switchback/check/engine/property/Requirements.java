package dev.switchback.check.engine.property;

import dev.switchback.Progress;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that a search is to check, besides that no process faults and that all can finish.
 *
 * @param stepBound the program counts its own steps against it; to the search it only forbids endless loops
 */
public record Requirements(
        List<Property> properties,
        Progress progress,
        int stepBound,
        boolean countsOutcomes,
        List<Invariant> invariants) {
    public static final int NO_BOUND = Integer.MAX_VALUE;
    public static final Requirements NONE = new Requirements(List.of(), Progress.NONE, NO_BOUND, false);

    public Requirements {
        properties = List.copyOf(properties);
        invariants = List.copyOf(invariants);
    }

    /** Requirements without invariants. */
    public Requirements(List<Property> properties, Progress progress, int stepBound, boolean countsOutcomes) {
        this(properties, progress, stepBound, countsOutcomes, List.of());
    }

    public Requirements and(Property property) {
        return new Requirements(
                Stream.concat(properties.stream(), Stream.of(property)).toList(),
                progress,
                stepBound,
                countsOutcomes,
                invariants);
    }

    public Requirements and(Invariant invariant) {
        return new Requirements(
                properties,
                progress,
                stepBound,
                countsOutcomes,
                Stream.concat(invariants.stream(), Stream.of(invariant)).toList());
    }

    public Requirements withProgress(Progress condition) {
        return new Requirements(properties, condition, stepBound, countsOutcomes, invariants);
    }

    public Requirements withStepBound(int steps) {
        return new Requirements(properties, progress, steps, countsOutcomes, invariants);
    }

    public Requirements countingOutcomes() {
        return new Requirements(properties, progress, stepBound, true, invariants);
    }

    /** Whether an operation that can loop for ever is a violation. */
    public boolean forbidsLoops() {
        return progressForbidsLoops() || stepBound != NO_BOUND;
    }

    public boolean progressForbidsLoops() {
        return progress != Progress.NONE && progress != Progress.BLOCKING;
    }

    /** Whether anything depends on which operations have finished when another begins. */
    public boolean ordersOperations() {
        return properties.stream().anyMatch(Property::ordersOperations)
                || (progressForbidsLoops() && progress != Progress.LOCK_FREE && progress != Progress.WAIT_FREE);
    }
}
