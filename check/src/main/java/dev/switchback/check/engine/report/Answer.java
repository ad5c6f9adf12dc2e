package dev.switchback.check.engine.report;

import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a search or a replay has found. */
public sealed interface Answer {
    /** The reductions that applied. */
    Set<Reducer.Kind> reductions();

    /**
     * Every schedule was covered, and none is faulty.
     *
     * @param stepBound the most steps of any operation, if that is known
     */
    record Proof(
            String message,
            Set<Reducer.Kind> reductions,
            OptionalInt stepBound,
            Optional<Set<List<List<Object>>>> outcomes)
            implements Answer {}

    /**
     * One schedule.
     *
     * @param fault null for a replay on which nothing is violated
     * @param cause what the code threw, if that is the fault
     */
    record Told(
            List<Row> rows,
            String schedule,
            @Nullable Fault fault,
            @Nullable Throwable cause,
            Set<Reducer.Kind> reductions)
            implements Answer {
        /** A fault and its schedule, for when there is no time left to tell the story. */
        public static Told bare(List<Integer> moves, Fault fault, Set<Reducer.Kind> reductions) {
            return new Told(List.of(), Moves.print(moves), fault, null, reductions);
        }

        /** The same, with another spelling of the schedule. */
        public Told withSchedule(String printed) {
            return new Told(rows, printed, fault, cause, reductions);
        }
    }
}
