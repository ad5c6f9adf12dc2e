package dev.switchback.check.engine.search;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import org.jspecify.annotations.Nullable;

/** Tells all states apart that the program does, and tries every process. */
public final class ExactKeys<S> implements Reducer<S> {
    private final TransitionSystem<S> system;
    private final TupleSet memories = new TupleSet();
    private final IntList key = new IntList();

    private @Nullable MemoryState latestMemory;
    private int latestNumber;

    public ExactKeys(TransitionSystem<S> system) {
        this.system = system;
    }

    @Override
    public IntList key(State<S> state) {
        int memory = number(state.memory);
        key.clear().add(state.properties).add(state.contention).add(memory);
        if (system.requirements.countsOutcomes()) {
            for (int responses : state.responses) {
                key.add(responses);
            }
        }
        system.program.encode(state.program, key);
        return key;
    }

    /** The key that a state would have with another program and properties, if it keeps nothing else. */
    public IntList key(S program, int properties) {
        system.program.encode(
                program, key.clear().add(properties).add(Contention.CALM).add(0));
        return key;
    }

    /** Equal for equal states of the memory model. It may overwrite the latest key. */
    public int number(MemoryState memory) {
        if (memory != latestMemory) { // most moves leave it alone
            memory.encode(key.clear());
            latestMemory = memory;
            latestNumber = key.size() == 0 ? 0 : memories.intern(key);
        }
        return latestNumber;
    }

    @Override
    public int processes(State<S> state) {
        return (1 << system.processes(state)) - 1;
    }
}
