package dev.switchback.check.engine.reduce;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import java.util.Objects;

/**
 * Partial-order reduction by {@link Movers}: a step that commutes to the left is taken at once, and gets no state of its own.
 *
 * <p>Any schedule can be reordered so, with the same steps. Calls then return earlier and begin later, which hides no
 * fault from a property that {@linkplain Property#favoursOverlap favours overlap}. For any other, beginnings and returns
 * stay where they are. A run of movers has a greatest length, so a process that spins on them keeps nobody waiting.
 */
public final class Transactions<S> {
    private static final int MAX_STEPS = 64;

    private final TransitionSystem<S> system;
    private final Movers<S> movers;
    private final boolean movesEvents;

    public Transactions(TransitionSystem<S> system, Movers<S> movers) {
        this.system = system;
        this.movers = movers;
        movesEvents = system.requirements.properties().stream().allMatch(Property::favoursOverlap);
    }

    /** Takes the movers that follow a move: first those of its own process, and then any that it has made of others' steps. */
    public State<S> settled(State<S> reached) {
        int mover = Moves.process(reached.move);
        State<S> state = pastLeftMovers(reached, mover);
        if (isUnnoticedBeginning(reached, state) && isCertain(state, mover)) {
            state = pastLeftMovers(unlessItEndsOthers(state, mover), mover);
        }
        for (int process = 0; process < system.processes(state); process++) {
            state = process == mover ? state : pastLeftMovers(state, process);
        }
        return state;
    }

    /** The processes to try: one alone if it stands at a choice. */
    public int processes(State<S> state) {
        for (int process = 0; process < system.processes(state); process++) {
            if (isInCall(state, process)
                    && system.program.next(state.program, process).instruction().kind() == Instruction.Kind.NONE
                    && !state.memory.canFlush(process)
                    && movers.of(state, process) == Movers.Kind.CHOICE) {
                return 1 << process;
            }
        }
        return (1 << system.processes(state)) - 1;
    }

    /** Whether a call has begun with steps that nobody can notice. They can wait for its next step. */
    private boolean isUnnoticedBeginning(State<S> first, State<S> last) {
        int process = Moves.process(first.move);
        if (!movesEvents
                || !system.memory.readsNewest()
                || first.transition == null
                || last.fault != null
                || !system.program.next(before(first).program, process).begins()
                || !isInCall(last, process)) {
            return false;
        }
        for (State<S> state = last; state != first.parent; state = before(state)) {
            if (movers.of(before(state), process) != Movers.Kind.BOTH) {
                return false;
            }
        }
        return true;
    }

    private State<S> before(State<S> state) {
        return Objects.requireNonNull(state.parent);
    }

    private State<S> pastLeftMovers(State<S> from, int process) {
        State<S> state = from;
        for (int steps = 0; steps < MAX_STEPS && state.fault == null && isInCall(state, process); steps++) {
            Movers.Kind kind = movers.of(state, process);
            if ((kind != Movers.Kind.LEFT && kind != Movers.Kind.BOTH) || !isCertain(state, process)) {
                break;
            }
            State<S> next = unlessItEndsOthers(state, process);
            if (next == state
                    || (!movesEvents && Objects.requireNonNull(next.transition).returns())) {
                break;
            }
            state = next;
        }
        return state;
    }

    private boolean isInCall(State<S> state, int process) {
        return system.program.next(state.program, process).isMidOperation();
    }

    private boolean isCertain(State<S> state, int process) {
        return system.choices(state, process) == 1;
    }

    /** Takes a step. One that ends other processes too commutes with nothing, and is not taken. */
    private State<S> unlessItEndsOthers(State<S> state, int process) {
        State<S> next = system.after(state, Moves.step(process, 0));
        if (next.fault == null && system.program.next(next.program, process).done()) {
            for (int other = 0; other < system.processes(state); other++) {
                if (other != process
                        && system.program.next(next.program, other).done()
                        && !system.program.next(state.program, other).done()) {
                    return state;
                }
            }
        }
        return next;
    }
}
