package dev.switchback.check.engine.search;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Seeded random schedules. They prove nothing, but they soon meet most of what the processes can do. */
public final class RandomWalks<S> {
    private static final int MAX_MOVES = 400;

    /** Where moves cost more than this on average, fewer are made. */
    private static final int TICKS_PER_MOVE = 20;

    private final TransitionSystem<S> system;
    private final Random random = new Random(0);
    private long made;

    public RandomWalks(TransitionSystem<S> system) {
        this.system = system;
    }

    /** The moves of all walks so far. */
    public long moves() {
        return made;
    }

    /** Walks from the initial state, with turns of a random length. */
    public State<S> walk() {
        return walk(system.initial(), 1 << random.nextInt(6));
    }

    /** Walks for about so many moves in all, and returns a fault if it happens on one. */
    public @Nullable Finding<S> findFault(long moves) {
        long lastTick = system.watchdog.ticks() + TICKS_PER_MOVE * moves;
        for (long end = made + moves; made < end && system.watchdog.ticks() < lastTick; made++) {
            State<S> last = walk();
            if (last.fault != null) {
                return Finding.at(last);
            }
        }
        return null;
    }

    /** Walks to a fault, to the end or for some hundred moves. A process keeps its turn for about so many. */
    public State<S> walk(State<S> from, int turn) {
        State<S> state = from;
        int process = random.nextInt(system.processes(state));
        for (int i = 0, idle = 0; i < MAX_MOVES && idle < system.processes(state) && state.fault == null; ) {
            int choices = system.choices(state, process);
            boolean canFlush = state.memory.canFlush(process);
            if (choices == 0 && !canFlush) {
                idle++;
                process = (process + 1) % system.processes(state);
                continue;
            }
            boolean flushes = choices == 0 || (canFlush && random.nextInt(3) == 0);
            State<S> next = system.after(
                    state,
                    flushes ? Moves.flush(process) : Moves.step(process, random.nextInt(choices)),
                    Schedules.ALLOWANCE);
            if (next == null) {
                break;
            }
            state = next;
            process = random.nextInt(turn) == 0 ? random.nextInt(system.processes(state)) : process;
            idle = 0;
            i++;
            made++;
        }
        return state;
    }

    /** Runs the processes one after another. */
    public State<S> inTurn(boolean ascending) {
        State<S> state = system.initial();
        List<Integer> moves = system.moves(state);
        for (int i = 0; i < MAX_MOVES && !moves.isEmpty(); i++) {
            state = system.after(state, moves.get(ascending ? 0 : moves.size() - 1));
            moves = system.moves(state);
        }
        return state;
    }
}
