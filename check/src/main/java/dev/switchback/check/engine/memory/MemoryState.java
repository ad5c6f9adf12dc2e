package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.table.IntList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * All that a memory model keeps beside the heap. It is immutable. The defaults are those of a model in which no store
 * ever waits.
 */
public interface MemoryState {
    /** A store that has not reached the heap, and how many release-only operations will be finished once it has. */
    record Store(int location, int value, int releases) {}

    /** In how many ways memory can serve the instruction now; 0 if the process has to wait. */
    int options(int process, Instruction instruction);

    /** What a read returns under one of its options, given the heap's value. */
    int read(int process, int location, int newest, int option);

    /** Carries out an instruction that has this option. The value may be {@link Instruction#NO_WRITE}. */
    MemoryState after(int process, Instruction instruction, int option, int value, Heap heap);

    /** Appends ints that are equal for two states only if they behave alike. */
    void encode(IntList key);

    /** Replaces every location and value held here. A front end also finds its garbage collector's roots this way. */
    MemoryState renamed(IntUnaryOperator locations, IntUnaryOperator values);

    /** If an instruction has no option only because the model has reached a limit of its own, says which. */
    default @Nullable String limitReached(int process, Instruction instruction) {
        return null;
    }

    /** Whether the process has a store that a {@link #flush} would bring to the heap. */
    default boolean canFlush(int process) {
        return false;
    }

    /** The stores of a process that are waiting, oldest first. The list must not be changed. */
    default List<Store> waiting(int process) {
        return List.of();
    }

    /** Brings the oldest waiting store of a process to the heap. It is a move of its own. */
    default MemoryState flush(int process, Heap heap) {
        throw new IllegalStateException("no store is waiting");
    }

    /** Notes that a release-only operation has returned while a store of its process is waiting. */
    default MemoryState released(int process) {
        return this;
    }
}
