package dev.switchback.check.engine.program;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.table.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The processes and their heap, as the search sees them.
 *
 * <p>A step goes like this. The process announces its {@link #next} action. The memory model says what it may read. For
 * each such value the process has some {@link #choices}. For one of them it says what is {@link #written}, the memory
 * model carries that out by {@link #store}, and then the process {@link #take}s the step. A step that reads nothing is
 * given 0.
 *
 * <p>Any method may throw {@code Inconclusive}.
 *
 * @param <S> the state of all processes and of the heap; immutable
 */
public interface Program<S> {
    /** The most {@link #choices} that a schedule can spell. */
    int MAX_CHOICES = 100_000;

    /** A state together with what the memory model holds for it. */
    record Renamed<S>(S state, MemoryState memory) {}

    /** The most processes of any state. */
    int processes();

    /** How many processes a state has, finished or not. No method is asked about one with a higher number. */
    default int processes(S state) {
        return processes();
    }

    S initial();

    Action next(S state, int process);

    /** In how many ways the next step can go if it reads this value; 0 if the process is blocked, done or at fault. */
    int choices(S state, int process, int read);

    /** The same, for a program in which a step can wait until no process has a store or a call left to finish. */
    default int choices(S state, int process, int read, MemoryState memory) {
        return choices(state, process, read);
    }

    /** Whether the process's next step waits for all others to end, and so comes after all that they have done. */
    default boolean joinsOthers(S state, int process) {
        return false;
    }

    /** What a step whose instruction may write does write, or {@code Instruction.NO_WRITE}. */
    int written(S state, int process, int read, int choice);

    /** Moves the process on to its next action. The state and the memory already have the step's write. */
    Transition<S> take(S state, int process, int read, int choice, MemoryState memory);

    /** The newest value of a location. */
    int load(S state, int location);

    S store(S state, int location, int value);

    /** What is wrong with where a process has come to, such as an exception. It is asked at first and after its moves. */
    @Nullable
    Fault fault(S state, int process);

    /** Appends ints that are equal for two states only if they behave alike. Few: intern the larger parts. */
    void encode(S state, IntList key);

    /** The operation name, request or response behind a symbol. Equal ones have one symbol, which is not negative. */
    Object value(int symbol);

    /**
     * Collects garbage and names objects canonically, after every move. The memory model may hold locations and values
     * too: see {@link MemoryState#renamed}. Returns null to leave both as they are.
     */
    default @Nullable Renamed<S> canonical(S state, MemoryState memory) {
        return null;
    }
}
