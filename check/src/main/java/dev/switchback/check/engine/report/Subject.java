package dev.switchback.check.engine.report;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Something to check, as a front end offers it to {@code Explorer}. It is used for one question, which is asked on the
 * watchdog's thread. The watchdog must hear a tick now and then, and either method may throw {@code Inconclusive}.
 */
public interface Subject {
    String name();

    int processes();

    /** Searches every schedule in the watchdog's scope, with no other reductions than the allowed ones. */
    Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog);

    /** Tells one schedule; see {@link StoryWriter#replay}. */
    Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog);

    /**
     * The same question afresh, sharing nothing that changes with this subject. If there is one, it is searched for
     * shallow faults on another thread. Its {@link #verify} is then called once for each bound, and has to search through
     * {@code Strategies}.
     */
    default Optional<Subject> twin() {
        return Optional.empty();
    }

    /** Hears that the answer is the twin's. */
    default void yieldTo(Subject twin) {}

    /** What is taken on trust, a sentence each. It is asked last, whatever the answer. */
    default List<String> assumptions() {
        return List.of();
    }

    /** Hears that the code stopped taking steps. Returns whether another {@link #verify} may get round that. */
    default boolean retriesAfterStall() {
        return false;
    }
}
