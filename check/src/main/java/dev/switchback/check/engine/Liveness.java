package dev.switchback.check.engine;

import dev.switchback.Progress;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Recognises, on one schedule, the faults that are about going on for ever. */
final class Liveness {
    private final Machine machine;
    private final Plan plan;
    private final Keys keys;

    Liveness(Machine machine) {
        this.machine = machine;
        keys = new Keys(machine);
        plan = machine.model.plan;
    }

    /** Whether a state's move is a return that excuses a loop of the given process. */
    private boolean excuses(State state, int looper) {
        boolean anyWillDo = plan.progress == Progress.LOCK_FREE && plan.stepBound == Plan.NO_BOUND;
        return state.edge != null && state.edge.end != null && (anyWillDo || Moves.process(state.move) == looper);
    }

    /**
     * Given a move back to the head of a loop, looks for the shortest way to a state like the one before that move.
     *
     * @param alike the search's keys, which are not symmetric since there is a loop
     */
    @Nullable
    Finding closeLoop(State afterLoop, Keys alike) {
        State before = Objects.requireNonNull(afterLoop.parent);
        int[] goal = alike.of(before).clone();
        Tuples seen = new Tuples();
        Deque<State> frontier = new ArrayDeque<>(List.of(afterLoop));
        while (!frontier.isEmpty()) {
            State state = frontier.remove();
            if (Arrays.equals(alike.of(state), goal)) {
                List<Integer> schedule = state.schedule();
                return repeat(state, schedule.subList(before.schedule().size(), schedule.size()));
            }
            for (int move : machine.moves(state)) {
                State next = machine.after(state, move);
                if (next.violation == null
                        && !excuses(next, Moves.process(afterLoop.move))
                        && seen.add(alike.of(next)) > 0) {
                    frontier.add(next);
                }
            }
        }
        return null;
    }

    /** Repeats a turn that leads to a like state until it leads to the very same, which a replay can recognise. */
    private @Nullable Finding repeat(State from, List<Integer> turn) {
        State state = from;
        Finding finding = loopAtEnd(state);
        for (Tuples seen = new Tuples(); finding == null && seen.add(keys.of(state)) > 0; finding = loopAtEnd(state)) {
            for (int move : turn) {
                if (state.violation != null || !machine.isPossible(state, move)) {
                    return null; // the states were alike only in an atlas that is out of date
                }
                state = machine.after(state, move);
            }
        }
        return finding;
    }

    /** Finds a forbidden loop in the moves since the schedule was in its last state before. */
    @Nullable
    Finding loopAtEnd(State end) {
        if (!plan.forbidsLoops()) {
            return null;
        }
        int[] last = keys.of(end).clone();
        List<State> path = end.path();
        for (int from = path.size() - 2; from >= 0; from--) {
            if (!Arrays.equals(keys.of(path.get(from)), last)) {
                continue;
            }
            List<State> turn = path.subList(from + 1, path.size());
            for (State state : turn) {
                int process = Moves.process(state.move);
                if (state.edge != null && state.edge.loops && turn.stream().noneMatch(one -> excuses(one, process))) {
                    return new Finding(Finding.Kind.LOOP, end, loopSentence(end, process, turn.size()));
                }
            }
        }
        return null;
    }

    private String loopSentence(State end, int process, int moves) {
        return (plan.progress == Progress.NONE ? "The step bound" : "Progress (" + plan.progress + ")")
                + " is violated: the last " + (moves == 1 ? "move" : moves + " moves")
                + " can repeat for ever, and p" + process + "'s "
                + machine.model.names.value(end.nodes[process].step.operation()) + " never returns.";
    }

    /** Whether no schedule from here lets all processes finish. It gives up, with false, after so many states. */
    boolean isStuck(State from, long patience) {
        Tuples seen = new Tuples();
        Deque<State> unexplored = new ArrayDeque<>(List.of(from));
        while (!unexplored.isEmpty()) {
            State state = unexplored.pop();
            if (state.isFinished() || state.violation != null || seen.size() > patience) {
                return false;
            }
            for (int move : machine.moves(state)) {
                State next = machine.after(state, move);
                if (next.violation != null || seen.add(keys.of(next)) > 0) {
                    unexplored.push(next);
                }
            }
        }
        return true;
    }

    /** Lets each process go on from a stuck state until it has finished or gone round its loop, to show who waits. */
    State playOut(State stuck) {
        State state = stuck;
        for (int process = 0; process < machine.processes; process++) {
            Tuples seen = new Tuples();
            while (seen.add(keys.of(state)) > 0) {
                int move = state.buffers[process].length > 0 ? Moves.flush(process) : Moves.step(process, 0);
                if (machine.isPossible(state, move)) {
                    state = machine.after(state, move);
                }
            }
        }
        return state;
    }

    static Finding stuck(State end) {
        StringJoiner waiting = new StringJoiner(", ");
        for (int process = 0; process < end.nodes.length; process++) {
            if (end.nodes[process].step.kind() != Step.Kind.DONE) {
                waiting.add("p" + process);
            }
        }
        return new Finding(
                Finding.Kind.STUCK,
                end,
                "Deadlock: from here no schedule lets every process finish (still waiting: " + waiting + ").");
    }
}
