package dev.switchback.check.engine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Visits every state depth first. The stack holds real states, so it is always a real schedule; reductions act only on
 * the keys and on the choice of processes.
 *
 * <p>Tarjan's algorithm rides along, with a state's address as its index. An edge lies on a cycle if its target's
 * component is still open, and a component that nothing leaves is a deadlock unless everyone in it has finished.
 */
final class Search {
    private static final int OPEN = 1;
    private static final int EXHAUSTED = -1;

    private static final class Frame {
        final State state;
        final int address;
        int lowest;
        boolean escapes;

        /** The processes still to be tried, and how far the first of them has been. */
        int processes;

        int option;

        Frame(State state, int address, int processes) {
            this.state = state;
            this.address = address;
            this.processes = processes;
            lowest = address;
        }
    }

    private final Machine machine;
    private final Keys keys;
    private final Liveness liveness;
    private final @Nullable PartialOrder partialOrder;
    private final boolean provisional;
    private final int edges;
    private final Outcomes outcomes;
    private final Tuples visited = new Tuples();
    private final Deque<Frame> stack = new ArrayDeque<>();
    private int[] open = new int[64];
    private int openCount;
    private boolean spins;

    /** A search is provisional if it rests on an atlas, and so proves nothing once the graphs have grown. */
    Search(Machine machine, Keys keys, @Nullable PartialOrder partialOrder, Outcomes outcomes, boolean provisional) {
        this.machine = machine;
        this.keys = keys;
        this.partialOrder = partialOrder;
        this.outcomes = outcomes;
        this.provisional = provisional;
        liveness = new Liveness(machine);
        edges = machine.learner.edgeCount();
    }

    /** Whether it has to be repeated with a new atlas. */
    boolean isOutdated() {
        return provisional && machine.learner.edgeCount() != edges;
    }

    long states() {
        return visited.size();
    }

    /** Whether some operation can really go round a loop for ever. */
    boolean spins() {
        return spins;
    }

    /** Returns the first fault, or null if there is none. Once it is outdated, it goes on to at most so many states. */
    @Nullable
    Finding run(long whenOutdated) {
        Finding finding = arrive(null, machine.initial());
        while (finding == null && !stack.isEmpty() && (visited.size() < whenOutdated || !isOutdated())) {
            Frame frame = stack.element();
            int move = nextMove(frame);
            finding = move == EXHAUSTED ? leave(stack.pop()) : arrive(frame, after(frame.state, move));
        }
        return finding;
    }

    private State after(State state, int move) {
        int known = machine.learner.edgeCount();
        State next = machine.after(state, move);
        if (machine.learner.edgeCount() != known) {
            keys.doubt(next);
        }
        return next;
    }

    /** A process's options are its flush, if it has one, and then its choices. */
    private int nextMove(Frame frame) {
        while (frame.processes != 0) {
            int process = Integer.numberOfTrailingZeros(frame.processes);
            int option = frame.option++;
            if (option == 0) {
                if (frame.state.buffers[process].length > 0) {
                    return Moves.flush(process);
                }
            } else if (option <= machine.choices(frame.state, process)) {
                return Moves.step(process, option - 1);
            } else {
                frame.processes &= frame.processes - 1;
                frame.option = 0;
            }
        }
        return EXHAUSTED;
    }

    private @Nullable Finding arrive(@Nullable Frame from, State state) {
        if (state.violation != null) {
            return new Finding(Finding.Kind.EVENT, state, state.violation);
        }
        int address = visited.add(keys.of(state));
        if (address < 0) {
            return from == null ? null : follow(from, state, -address, -address, false);
        }
        machine.model.guard.visited(visited.size());
        if (machine.model.plan.countsOutcomes && (from == null || state.responses != from.state.responses)) {
            outcomes.add(state.responses);
        }
        visited.setPayload(address, OPEN);
        if (openCount == open.length) {
            open = Arrays.copyOf(open, 2 * openCount);
        }
        open[openCount++] = address;
        int processes = partialOrder == null ? (1 << machine.processes) - 1 : partialOrder.persistentSet(state);
        stack.push(new Frame(state, address, processes));
        return null;
    }

    private @Nullable Finding leave(Frame frame) {
        if (frame.lowest == frame.address) {
            if (!frame.escapes && !frame.state.isFinished() && !isOutdated()) {
                return Liveness.stuck(frame.state);
            }
            while (openCount > 0 && open[openCount - 1] >= frame.address) {
                visited.setPayload(open[--openCount], 0);
            }
        }
        Frame from = stack.peek();
        return from == null ? null : follow(from, frame.state, frame.address, frame.lowest, frame.escapes);
    }

    /** Accounts for an edge whose target has been visited. */
    private @Nullable Finding follow(Frame from, State target, int address, int lowest, boolean escapes) {
        if (visited.payload(address) != OPEN) {
            from.escapes = true;
            return null;
        }
        from.lowest = Math.min(from.lowest, lowest);
        from.escapes |= escapes;
        if (target.edge == null || !target.edge.loops) {
            return null;
        }
        spins = true;
        return machine.model.plan.forbidsLoops() && !isOutdated() ? liveness.closeLoop(target, keys) : null;
    }
}
