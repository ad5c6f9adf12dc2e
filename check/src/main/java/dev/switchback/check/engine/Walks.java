package dev.switchback.check.engine;

import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Seeded random schedules. They prove nothing, but they soon meet most of what the processes can do. */
final class Walks {
    private static final int MAX_MOVES = 400;

    /** Once an edge takes more moves than this to find, a pass of the search finds them faster. */
    private static final int MOVES_PER_EDGE = 500;

    private static final int AUDITS = 8;
    private static final int LONG_SPIN = 2000;

    private final Machine machine;
    private final Random random = new Random(0);
    private long made;
    private boolean exhausted;

    Walks(Machine machine) {
        this.machine = machine;
    }

    /**
     * Walks until so many moves in a row have taught the learner nothing, or until it has spent some times as many.
     * Returns a fault if it happens on one.
     */
    @Nullable
    Finding scout(long quietMoves) {
        if (exhausted) {
            return null;
        }
        long start = made;
        int atStart = machine.learner.edgeCount();
        for (long quietSince = made; made - quietSince < quietMoves && made - start < 8 * quietMoves; made++) {
            int known = machine.learner.edgeCount();
            State end = walk(machine.initial(), 1 << random.nextInt(6));
            if (end.violation != null) {
                machine.model.guard.visited(end.path().size());
                return new Finding(Finding.Kind.EVENT, end, end.violation);
            }
            quietSince = machine.learner.edgeCount() == known ? quietSince : made;
        }
        exhausted = machine.learner.edgeCount() - atStart < (made - start) / MOVES_PER_EDGE;
        return null;
    }

    /**
     * Reenacts a few schedules, to notice state that is shared outside registers: the processes one after another in both
     * orders, and some random ones.
     */
    void audit() {
        for (int audit = 0; audit < (machine.processes == 1 ? 1 : AUDITS); audit++) {
            new Reenactment(machine.model, audit < 2 ? inTurn(audit == 0) : walk(machine.initial(), 3 * audit), false);
        }
        for (State spinning : List.copyOf(machine.spinning.values())) {
            int move = Moves.step(Moves.process(spinning.move), 0);
            State state = spinning;
            for (int i = 0; i < LONG_SPIN && machine.isPossible(state, move); i++) {
                state = machine.after(state, move);
            }
            new Reenactment(machine.model, walk(state, 8), false); // strays if the turns were being counted
        }
    }

    private State inTurn(boolean ascending) {
        State state = machine.initial();
        List<Integer> moves = machine.moves(state);
        for (int i = 0; i < MAX_MOVES && !moves.isEmpty(); i++) {
            state = machine.after(state, moves.get(ascending ? 0 : moves.size() - 1));
            moves = machine.moves(state);
        }
        return state;
    }

    /** A process keeps its turn for about so many moves. */
    private State walk(State from, int turn) {
        State state = from;
        int process = random.nextInt(machine.processes);
        for (int i = 0, idle = 0; i < MAX_MOVES && idle < machine.processes && state.violation == null; ) {
            int choices = machine.choices(state, process);
            boolean buffered = state.buffers[process].length > 0;
            if (choices == 0 && !buffered) {
                idle++;
                process = (process + 1) % machine.processes;
                continue;
            }
            boolean flushes = choices == 0 || (buffered && random.nextInt(3) == 0);
            state = machine.after(state, flushes ? Moves.flush(process) : Moves.step(process, random.nextInt(choices)));
            process = random.nextInt(turn) == 0 ? random.nextInt(machine.processes) : process;
            idle = 0;
            i++;
            made++;
        }
        return state;
    }
}
