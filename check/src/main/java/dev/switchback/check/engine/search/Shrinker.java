package dev.switchback.check.engine.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a faulty schedule shorter, and then makes it switch between processes less often, keeping it faulty. */
final class Shrinker<S> {
    /** The ticks that it may spend in all. */
    private static final long EFFORT = 2_000_000;

    private final TransitionSystem<S> system;
    private final Liveness<S> liveness;
    private Finding<S> best;
    private List<Integer> schedule;
    private final long end;

    private Shrinker(TransitionSystem<S> system, Liveness<S> liveness, Finding<S> found) {
        this.system = system;
        this.liveness = liveness;
        end = system.watchdog.ticks() + EFFORT;
        best = found;
        schedule = found.end().schedule();
    }

    static <S> Finding<S> shrink(TransitionSystem<S> system, Liveness<S> liveness, Finding<S> found) {
        Shrinker<S> shrinker = new Shrinker<>(system, liveness, found);
        boolean improved = true;
        while (improved) {
            improved = shrinker.dropMoves() || shrinker.joinTurns();
        }
        return shrinker.best;
    }

    /** At each move, tries to stop its process there for good, to skip the rest of its turn, and to skip just the move. */
    private boolean dropMoves() {
        boolean improved = false;
        for (int at = 0; at < schedule.size(); at++) {
            int process = Moves.process(schedule.get(at));
            List<Integer> stopped = new ArrayList<>(schedule);
            stopped.subList(at, stopped.size()).removeIf(move -> Moves.process(move) == process);
            if (adopt(stopped) || adopt(without(at, endOfTurn(at))) || adopt(without(at, at + 1))) {
                improved = true;
                at--;
            }
        }
        return improved;
    }

    /** Tries to move each turn of a process up to its next turn, and that one back to it. */
    private boolean joinTurns() {
        for (int from = 0; from < schedule.size(); from = endOfTurn(from)) {
            int to = endOfTurn(from);
            int next = to;
            while (next < schedule.size() && Moves.process(schedule.get(next)) != Moves.process(schedule.get(from))) {
                next++;
            }
            if (next < schedule.size()
                    && (adopt(rotated(from, next, from - to))
                            || adopt(rotated(to, endOfTurn(next), endOfTurn(next) - next)))) {
                return true;
            }
        }
        return false;
    }

    private int endOfTurn(int from) {
        int to = from;
        while (to < schedule.size() && Moves.process(schedule.get(to)) == Moves.process(schedule.get(from))) {
            to++;
        }
        return to;
    }

    private List<Integer> without(int from, int to) {
        List<Integer> moves = new ArrayList<>(schedule);
        moves.subList(from, to).clear();
        return moves;
    }

    private List<Integer> rotated(int from, int to, int distance) {
        List<Integer> moves = new ArrayList<>(schedule);
        Collections.rotate(moves.subList(from, to), distance);
        return moves;
    }

    private boolean adopt(List<Integer> moves) {
        Finding<S> finding = system.watchdog.ticks() > end ? null : attempt(moves);
        if (finding == null) {
            return false;
        }
        List<Integer> made = finding.end().schedule();
        if (made.size() > schedule.size() || (made.size() == schedule.size() && turns(made) >= turns(schedule))) {
            return false;
        }
        best = finding;
        schedule = made;
        return true;
    }

    /** Skips the moves that are no longer possible. The process that made the faulty move may need more steps than before. */
    private @Nullable Finding<S> attempt(List<Integer> moves) {

        State<S> state = system.initial();
        List<Integer> padded = new ArrayList<>(moves);
        if (best.shape() == Finding.Shape.EVENT) {
            padded.addAll(
                    Collections.nCopies(schedule.size() - moves.size(), Moves.step(Moves.process(best.end().move), 0)));
        }
        for (int move : padded) {
            if (state.fault == null && system.isPossible(state, move)) {
                State<S> next = system.after(state, move, Schedules.ALLOWANCE);
                if (next == null) {
                    return null;
                }
                state = next;
            }
        }
        if (state.fault != null) {
            return state.fault.kind() == best.fault().kind() && best.shape() == Finding.Shape.EVENT
                    ? Finding.at(state)
                    : null;
        }
        return switch (best.shape()) {
            case EVENT -> null;
            case LOOP -> liveness.loopAtEnd(state);
            case STUCK -> liveness.isStuck(state, Liveness.SHORT_SEARCH) ? liveness.stuck(state) : null;
        };
    }

    private static int turns(List<Integer> moves) {
        int turns = 0;
        for (int i = 1; i < moves.size(); i++) {
            turns += Moves.process(moves.get(i)) == Moves.process(moves.get(i - 1)) ? 0 : 1;
        }
        return turns;
    }
}
