package dev.switchback.check.engine.report;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.search.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words the parts of one schedule that only its front end understands. It is asked in the schedule's order. */
public interface Narrator<S> {
    /** A row's text, with its stage and its source line; either may be empty. */
    record Line(String text, String stage, String source) {}

    /** An exception that ends a story: its row, and the fault as it is to be worded. */
    record Thrown(Line line, Fault fault, @Nullable Throwable cause) {}

    /** Words a request or a response. */
    String text(Object value);

    /** Words the step that led to a state. A step that is not worth telling has no lines. */
    List<Line> step(State<S> before, State<S> after);

    /** Words a store that is about to reach the heap, as in {@code x = 1}. */
    String store(State<S> before, MemoryState.Store store);

    /** Words a fault of the kind {@code EXCEPTION}, or returns null if the rows so far have shown it. */
    @Nullable
    Thrown thrown(State<S> end, Fault fault);
}
