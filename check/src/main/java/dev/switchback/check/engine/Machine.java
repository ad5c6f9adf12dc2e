package dev.switchback.check.engine;

import dev.switchback.Abort;
import dev.switchback.check.engine.Monitors.Event;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules by which one state leads to the next, under sequential consistency and TSO. */
final class Machine {
    /** A loop that stores on every turn would fill a buffer for ever. */
    static final int MAX_BUFFERED = 64;

    private static final int MAX_SPINNING = 16;

    final Model model;
    final Learner learner;
    final Monitors monitors;
    final Contention contention;
    final Tally tally;
    final int processes;

    /** For the first few loops, by process and step, a state in which the process has just gone round. */
    final Map<Object, State> spinning = new LinkedHashMap<>();

    /** Whether states carry each process's responses. */
    boolean keepsResponses;

    private final Names names;
    private final Node[] roots;
    private final Tuples responseLists = new Tuples();
    private boolean overflowed;

    Machine(Model model, Learner learner, Node[] roots) {
        this.model = model;
        this.learner = learner;
        this.roots = roots;
        names = model.names;
        processes = roots.length;
        monitors = new Monitors(model.plan.monitors, names);
        contention = new Contention(model.plan.progress);
        tally = new Tally(names);
        keepsResponses = model.plan.countsOutcomes;
    }

    State initial() {
        State state = new State(roots, names.ofValue(List.of()));
        state.contention = Contention.CALM;
        state.violation = monitors.violation(state.monitor);
        for (int process = 0; process < processes; process++) {
            noteFault(state, process);
        }
        return state;
    }

    /** Whether a step was ever held back by a full buffer, so that some states were left out. */
    boolean hasOverflowed() {
        return overflowed;
    }

    /** In how many ways a process can take its next step; 0 if it cannot. */
    int choices(State state, int process) {
        Step step = state.nodes[process].step;
        int buffered = state.buffers[process].length / 2;
        if (state.awaited[process] != 0 || (buffered > 0 && step.kind().needsEmptyBuffer())) {
            return 0;
        }
        if (buffered >= MAX_BUFFERED && step.kind() == Step.Kind.BUFFER) {
            overflowed = true;
            return 0;
        }
        return names.choices(step, step.kind() == Step.Kind.ATOMIC ? read(state, process, step.cell()) : 0);
    }

    boolean isPossible(State state, int move) {
        int process = Moves.process(move);
        return Moves.isFlush(move) ? state.buffers[process].length > 0 : Moves.choice(move) < choices(state, process);
    }

    List<Integer> moves(State state) {
        List<Integer> moves = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            for (int choice = 0, choices = choices(state, process); choice < choices; choice++) {
                moves.add(Moves.step(process, choice));
            }
            if (state.buffers[process].length > 0) {
                moves.add(Moves.flush(process));
            }
        }
        return moves;
    }

    /** What a process would read: its own latest buffered store, or else memory. */
    int read(State state, int process, int cell) {
        int[] buffer = state.buffers[process];
        for (int at = buffer.length - 2; at >= 0; at -= 2) {
            if (buffer[at] == cell) {
                return buffer[at + 1];
            }
        }
        return Stores.read(state.memory, cell, names.register(cell).initial());
    }

    /** Makes a possible move. */
    State after(State state, int move) {
        model.guard.tick();
        State next = new State(state, move);
        int process = Moves.process(move);
        if (Moves.isFlush(move)) {
            flush(next, process);
        } else {
            step(state, next, process, Moves.choice(move));
        }
        if (contention.isTracked()) {
            next.contention = contention.after(state, process, next.edge);
        }
        if (next.monitor != state.monitor) {
            next.violation = monitors.violation(next.monitor);
        }
        End end = next.edge == null ? null : next.edge.end;
        if (next.violation == null && end != null && names.value(end.response()) instanceof Abort) {
            next.violation = contention.objection(next.contention, process);
        }
        noteFault(next, process);
        return next;
    }

    private void step(State state, State next, int process, int choice) {
        Node node = state.nodes[process];
        Step step = node.step;
        int current = step.kind().reads() ? read(state, process, step.cell()) : 0;
        if (step.kind() == Step.Kind.BUFFER) {
            setBuffer(next, process, Stores.append(state.buffers[process], step.cell(), step.value()));
        } else if (step.kind().writes()) {
            write(next, step.cell(), names.written(step, current, choice));
        } else if (step.kind() == Step.Kind.HEAVY) {
            next.awaited = state.awaited.clone();
            for (int other = 0; other < processes; other++) {
                next.awaited[process] |= state.buffers[other].length > 0 ? 1 << other : 0;
            }
        }
        int result = names.result(step, current, choice);
        Edge edge = node.edge(result);
        if (edge == null) {
            edge = learner.learn(state.trails(), process, result, cell -> read(next, process, cell));
        }
        if (edge.folds && spinning.size() < MAX_SPINNING) {
            spinning.putIfAbsent(List.of(process, step), next);
        }
        tally.count(step, edge);
        next.edge = edge;
        next.nodes = state.nodes.clone();
        next.nodes[process] = edge.target;
        if (step.begins()) {
            next.monitor = monitors.after(next.monitor, Event.INVOKED, process, step.request());
        }
        if (edge.end != null) {
            end(next, process, edge.end);
        }
    }

    private void end(State next, int process, End end) {
        boolean lingers = end.releaseOnly() && next.buffers[process].length > 0;
        if (lingers) {
            setBuffer(next, process, Stores.append(next.buffers[process], Stores.RELEASED, 0));
        }
        next.monitor = monitors.after(next.monitor, lingers ? Event.RELEASED : Event.RETURNED, process, end.response());
        if (keepsResponses) {
            next.responses = next.responses.clone();
            next.responses[process] = appended(next.responses[process], end.response());
        }
    }

    private int appended(int list, int response) {
        int address = responseLists.intern(new int[] {list, response});
        if (responseLists.payload(address) == 0) {
            List<Object> longer = new ArrayList<>((List<?>) names.value(list));
            longer.add(names.value(response));
            responseLists.setPayload(address, names.ofValue(List.copyOf(longer)));
        }
        return responseLists.payload(address);
    }

    private void flush(State next, int process) {
        int[] buffer = next.buffers[process];
        write(next, buffer[0], buffer[1]);
        int rest = 2;
        for (; rest < buffer.length && buffer[rest] == Stores.RELEASED; rest += 2) {
            next.monitor = monitors.after(next.monitor, Event.DRAINED, process, Names.TRUE);
        }
        setBuffer(next, process, Arrays.copyOfRange(buffer, rest, buffer.length));
        if (rest == buffer.length) {
            next.awaited = next.awaited.clone();
            for (int other = 0; other < processes; other++) {
                next.awaited[other] &= ~(1 << process);
            }
        }
    }

    private void write(State next, int cell, int value) {
        next.memory =
                Stores.write(next.memory, cell, value, names.register(cell).initial());
    }

    private static void setBuffer(State next, int process, int[] buffer) {
        next.buffers = next.buffers.clone();
        next.buffers[process] = buffer;
    }

    private void noteFault(State state, int process) {
        if (state.violation == null) {
            state.violation = fault(state.nodes[process].step, process);
        }
    }

    private @Nullable String fault(Step step, int process) {
        return switch (step.kind()) {
            case THROWN -> "p" + process + " throws " + ((Class<?>) names.value(step.value())).getName() + ".";
            case OVER_BOUND ->
                "The step bound is violated: p" + process + "'s " + names.value(step.operation()) + " needs more than "
                        + model.plan.stepBound + " steps.";
            default -> null;
        };
    }
}
