package dev.switchback.check.engine.search;

import dev.switchback.Progress;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Recognises, on one schedule, the faults that are about going on for ever. */
final class Liveness<S> {
    /** The states that may be visited to show that a state is stuck, where that is asked often. */
    static final int SHORT_SEARCH = 2_000;

    /** In place of a number of states, where a verdict rests on the answer. Only the search's own limits apply. */
    static final long TO_THE_END = Long.MAX_VALUE;

    private final TransitionSystem<S> system;
    private final Requirements requirements;
    private final ExactKeys<S> keys;

    /** The states that are known not to be stuck. */
    private final TupleSet live = new TupleSet();

    Liveness(TransitionSystem<S> system) {
        this.system = system;
        keys = new ExactKeys<>(system);
        requirements = system.requirements;
    }

    /** Whether a state's move is a return that excuses a loop of the given process. */
    private boolean excuses(State<S> state, int looper) {
        boolean anyWillDo =
                requirements.progress() == Progress.LOCK_FREE && requirements.stepBound() == Requirements.NO_BOUND;
        return state.transition != null
                && state.transition.returns()
                && (anyWillDo || Moves.process(state.move) == looper);
    }

    /**
     * Given a move on a loop, looks for the shortest way to a state like the one before that move.
     *
     * @param alike the search's keys, which are not symmetric since there is a loop
     */
    @Nullable
    Finding<S> closeLoop(State<S> afterLoop, Reducer<S> alike) {
        State<S> before = Objects.requireNonNull(afterLoop.parent);
        int[] goal = alike.key(before).toArray();
        TupleSet seen = new TupleSet();
        Deque<State<S>> frontier = new ArrayDeque<>(List.of(afterLoop));
        while (!frontier.isEmpty()) {
            State<S> state = frontier.remove();
            if (alike.key(state).contentEquals(goal)) {
                List<Integer> schedule = state.schedule();
                return repeat(state, schedule.subList(before.schedule().size(), schedule.size()));
            }
            for (int move : system.moves(state)) {
                State<S> next = system.after(state, move);
                if (next.fault == null
                        && !next.isSpurious()
                        && !excuses(next, Moves.process(afterLoop.move))
                        && seen.add(alike.key(next)) > 0) {
                    frontier.add(next);
                }
            }
        }
        return null;
    }

    /** Repeats a turn that leads to a like state until it leads to the very same, which a replay can recognise. */
    private @Nullable Finding<S> repeat(State<S> from, List<Integer> turn) {
        State<S> state = from;
        Finding<S> finding = loopAtEnd(state);
        TupleSet seen = new TupleSet();
        while (finding == null && seen.add(keys.key(state)) > 0) {
            for (int move : turn) {
                if (state.fault != null || !system.isPossible(state, move)) {
                    return null; // the states were alike only to a reducer that is out of date
                }
                state = system.after(state, move);
            }
            finding = loopAtEnd(state);
        }
        return finding;
    }

    /** Finds a forbidden loop in the moves since the schedule was in its last state before. */
    @Nullable
    Finding<S> loopAtEnd(State<S> end) {
        if (!requirements.forbidsLoops()) {
            return null;
        }
        int[] last = keys.key(end).toArray();
        List<State<S>> path = end.path();
        for (int from = path.size() - 2; from >= 0; from--) {
            if (!keys.key(path.get(from)).contentEquals(last)) {
                continue;
            }
            List<State<S>> turn = path.subList(from + 1, path.size());
            for (State<S> state : turn) {
                int process = Moves.process(state.move);
                if (state.mayLoop() && turn.stream().noneMatch(one -> one.isSpurious() || excuses(one, process))) {
                    return new Finding<>(Finding.Shape.LOOP, end, endlessLoop(end, process, turn.size()));
                }
            }
        }
        return null;
    }

    private Fault endlessLoop(State<S> end, int process, int moves) {
        boolean bound = !requirements.progressForbidsLoops();
        Object operation =
                system.program.value(system.program.next(end.program, process).operation());
        return new Fault(
                bound ? Fault.Kind.STEP_BOUND : Fault.Kind.PROGRESS,
                process,
                (bound ? "The step bound" : "Progress (" + requirements.progress() + ")")
                        + " is violated: the last " + (moves == 1 ? "move" : moves + " moves")
                        + " can repeat for ever, and p" + process + "'s " + operation + " never returns.");
    }

    /** Whether no schedule from here lets all processes finish. It gives up, with false, after so many states. */
    boolean isStuck(State<S> from, long patience) {
        TupleSet seen = new TupleSet();
        Deque<State<S>> unexplored = new ArrayDeque<>(List.of(from));
        while (!unexplored.isEmpty()) {
            State<S> state = unexplored.pop();
            if (state.fault != null || system.isFinished(state) || live.contains(keys.key(state))) {
                for (State<S> on = state.parent; on != null && on != from.parent; on = on.parent) {
                    live.add(keys.key(on));
                }
                return false;
            }
            if (seen.size() > patience) {
                return false;
            }
            if (patience == TO_THE_END && seen.size() > Math.max(SHORT_SEARCH, system.watchdog.states())) {
                system.watchdog.visited(seen.size());
            }
            for (int move : system.moves(state)) {
                State<S> next = system.after(state, move);
                if (!next.isSpurious() && (next.fault != null || seen.add(keys.key(next)) > 0)) {
                    unexplored.push(next);
                }
            }
        }
        return true;
    }

    /** The fault that shows where a schedule ends or comes round, if so many states can show one. */
    @Nullable
    Finding<S> atRest(State<S> end, long patience) {
        Finding<S> loop = loopAtEnd(end);
        if (loop != null || !isStuck(end, patience)) {
            return loop;
        }
        system.requireNoneHeldBack(end);
        return stuck(end);
    }

    /** Lets each process go on from a stuck state until it has finished or gone round its loop, to show who waits. */
    State<S> playOut(State<S> stuck) {
        State<S> state = stuck;
        int spinning = 0;
        int wakeUps = system.processes * system.processes; // two processes may wake each other for ever
        for (int process = 0; process < system.processes(state); process++) {
            State<S> before = state;
            TupleSet seen = new TupleSet();
            while ((spinning & 1 << process) == 0 && seen.add(keys.key(state)) > 0) {
                int move = state.memory.canFlush(process) ? Moves.flush(process) : Moves.step(process, 0);
                State<S> next = system.isPossible(state, move) ? system.after(state, move) : state;
                state = next.isSpurious() ? state : next;
            }
            spinning |= system.choices(state, process) > 0 ? 1 << process : 0;
            process = state == before || wakeUps-- <= 0 ? process : -1; // it may have woken an earlier one
        }
        return state;
    }

    Finding<S> stuck(State<S> end) {
        StringJoiner waiting = new StringJoiner(", ");
        for (int process = 0; process < system.processes(end); process++) {
            if (!system.program.next(end.program, process).done()) {
                waiting.add("p" + process);
            }
        }
        String sentence = "Deadlock: from here no schedule lets every process finish (still waiting: " + waiting + ").";
        return new Finding<>(Finding.Shape.STUCK, end, new Fault(Fault.Kind.DEADLOCK, sentence));
    }
}
