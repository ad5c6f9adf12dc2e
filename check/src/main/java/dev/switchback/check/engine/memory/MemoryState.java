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
    /** A store that has not reached the heap, and how many release-only operations will be finished once it has. One without a location stands for all that an operation did. */
    record Store(int location, int value, int releases) {}

    /** In how many ways memory can serve the instruction now; 0 if the process has to wait. */
    int options(int process, Instruction instruction);

    /** What a read returns under one of its options, given the heap's value. */
    int read(int process, int location, int newest, int option);

    /** Carries out an instruction that has this option. The value may be {@link Instruction#NO_WRITE}. */
    MemoryState after(int process, Instruction instruction, int option, int value, NewestValues heap);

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
    default MemoryState flush(int process, NewestValues heap) {
        throw new IllegalStateException("no store is waiting");
    }

    /** Notes that a release-only operation has returned while a store of its process is waiting. */
    default MemoryState released(int process) {
        return this;
    }

    /** The same as the other {@code read}, for a model that needs the instruction's detail. */
    default int read(int process, Instruction instruction, int newest, int option) {
        return read(process, instruction.location(), newest, option);
    }

    /** Whether an update can write under this option. If not, it can still fail there. */
    default boolean mayWrite(int process, Instruction instruction, int option) {
        return true;
    }

    /** Whether an option passes over the newest write. No process can count on that, and none is kept to it for ever. */
    default boolean isStale(Instruction instruction, int option) {
        return false;
    }

    /** Explains the stale options of an instruction, given the heap's value. */
    default Staleness staleness(int process, Instruction instruction, int newest) {
        throw new IllegalStateException("no option is stale");
    }

    /** A race that the latest instruction has made, if that is a fault. */
    default @Nullable DataRace forbiddenRace() {
        return null;
    }

    /** Notes that an operation begins. Like the next, it is left out if no requirement orders operations. */
    default MemoryState begun(int process) {
        return this;
    }

    /** Notes that a process has waited for all others to end. */
    default MemoryState joined(int process) {
        return this;
    }

    /** Notes that an operation returns. A release-only one is not finished if its process then {@link #canFlush}. */
    default MemoryState returned(int process, boolean releaseOnly) {
        return this;
    }

    /** Notes what a process that has just moved will ask for next. */
    default MemoryState awaiting(int process, Instruction next) {
        return this;
    }

    /** Notes that a process takes no more steps. */
    default MemoryState ended(int process) {
        return this;
    }

    /** Leaves out what nobody will read. The result is good only for {@link #encode}. */
    default MemoryState without(Prospects prospects) {
        return this;
    }
}
