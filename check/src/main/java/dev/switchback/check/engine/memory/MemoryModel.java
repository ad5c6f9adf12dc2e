package dev.switchback.check.engine.memory;

import dev.switchback.observe.Access.Mode;
import java.util.List;

/** A memory model. Its rules are in its {@link MemoryState}; here is what a front end may ask before it takes a step. */
public interface MemoryModel {
    MemoryState initial(int processes);

    /** What it allows, in a clause, for the list of what a verdict rests on. */
    String summary();

    /** Whether a fence can change anything. If not, it need not be a step. */
    boolean hasFences();

    /** The strongest mode that this model does not tell from the given one. Front ends merge steps by it. */
    Mode strongestAlike(Instruction.Kind kind, Mode mode);

    /**
     * Whether a read always returns the reader's own latest waiting store, or else the heap's value. Most reductions are
     * proved only for such models. Any other needs each instruction's {@link Detail}, and every fence as a step.
     */
    boolean readsNewest();

    /** The data races that the searches under this model have met. */
    default List<DataRace> races() {
        return List.of();
    }
}
