package dev.switchback.check.engine.search;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Fault;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A state of the whole system, and the schedule that led to it. */
public final class State<S> {
    public final @Nullable State<S> parent;

    /** The one of {@link Moves} that led here. */
    public final int move;

    /** The step that led here; null for the initial state and after a flush. */
    public final @Nullable Transition<S> transition;

    public final S program;
    public final MemoryState memory;

    /** The properties' state in their {@code PropertyTable}. */
    public final int properties;

    /** See {@link Contention}. */
    public final int contention;

    public final @Nullable Fault fault;

    /** For each process, the number of its list of responses. Kept only where needed. */
    final int[] responses;

    State(
            @Nullable State<S> parent,
            int move,
            @Nullable Transition<S> transition,
            S program,
            MemoryState memory,
            int properties,
            int contention,
            int[] responses,
            @Nullable Fault fault) {
        this.parent = parent;
        this.move = move;
        this.transition = transition;
        this.program = program;
        this.memory = memory;
        this.properties = properties;
        this.contention = contention;
        this.responses = responses;
        this.fault = fault;
    }

    /** A number that is equal for equal lists of responses, if the system keeps them. */
    public int responses(int process) {
        return responses[process];
    }

    /** The states from the initial one to this. */
    public List<State<S>> path() {
        List<State<S>> path = new ArrayList<>();
        for (State<S> state = this; state != null; state = state.parent) {
            path.add(state);
        }
        Collections.reverse(path);
        return path;
    }

    public List<Integer> schedule() {
        return path().stream().skip(1).map(state -> state.move).toList();
    }

    State<S> with(Fault found) {
        return new State<>(parent, move, transition, program, memory, properties, contention, responses, found);
    }

    boolean isSpurious() {
        return transition != null && transition.spurious();
    }

    boolean mayLoop() {
        return transition != null && transition.mayLoop();
    }
}
