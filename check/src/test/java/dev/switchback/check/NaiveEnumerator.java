package dev.switchback.check;

import static dev.switchback.check.Program.bit;

import dev.switchback.Abort;
import dev.switchback.check.Program.Code;
import dev.switchback.check.Program.Instruction;
import dev.switchback.check.Program.Operation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The explorer's yardstick: it interprets a {@link Program} directly, tries every move in every state, and shares no
 * code with the engine. A state holds the whole history, and is skipped only if it is equal in every respect to another.
 */
final class NaiveEnumerator {
    enum Kind {
        INVOKED,
        RETURNED,
        RELEASED,
        DRAINED
    }

    record Event(Kind kind, int process, Object value) {}

    private static final int Z = 2;
    private static final int TOP = 3;
    private static final int ATOMIC = 4;
    private static final int END_OF_RELEASE = -1;

    private record Store(int address, int value) {}

    /** A node's number is the address of its register; its value and its link follow. */
    private static final class Runner {
        int operation;
        int next;
        int accumulator;
        int node;
        int mine;
        int steps;
        boolean begun;
        boolean disturbed;
        List<Store> buffer = new ArrayList<>();

        /** Inside a heavy fence, the processes that it has yet to find with an empty buffer. */
        Set<Integer> unfenced;

        Runner copy() {
            Runner copy = new Runner();
            copy.operation = operation;
            copy.next = next;
            copy.accumulator = accumulator;
            copy.node = node;
            copy.mine = mine;
            copy.steps = steps;
            copy.begun = begun;
            copy.disturbed = disturbed;
            copy.buffer.addAll(buffer);
            copy.unfenced = unfenced == null ? null : new TreeSet<>(unfenced);
            return copy;
        }

        List<Object> key() {
            return List.of(operation, next, accumulator, node, mine, steps, begun, disturbed, buffer, "" + unfenced);
        }
    }

    private static final class State {
        final List<Runner> processes = new ArrayList<>();
        final Map<Integer, Integer> memory = new TreeMap<>();
        final List<Event> history = new ArrayList<>();
        boolean overlapped;
        boolean interleaved;

        State copy() {
            State copy = new State();
            processes.forEach(process -> copy.processes.add(process.copy()));
            copy.memory.putAll(memory);
            copy.history.addAll(history);
            copy.overlapped = overlapped;
            copy.interleaved = interleaved;
            return copy;
        }

        List<Object> key() {
            return List.of(processes.stream().map(Runner::key).toList(), memory, history, overlapped, interleaved);
        }
    }

    /** Every sequence of events, prefixes included. */
    final Set<List<Event>> histories = new HashSet<>();

    /** Meaningless if an operation can spin. */
    int mostSteps;

    boolean spins;
    boolean deadlocks;
    boolean abortsWithoutOverlap;
    boolean abortsWithoutInterleaving;

    private final Program program;
    private final boolean tso;

    private NaiveEnumerator(Program program) {
        this.program = program;
        tso = program.memory() == Memory.TSO;
    }

    static NaiveEnumerator enumerate(Program program) {
        NaiveEnumerator enumerator = new NaiveEnumerator(program);
        State initial = new State();
        program.processes().forEach(script -> initial.processes.add(new Runner()));
        enumerator.histories.add(List.of());
        Map<List<Object>, Integer> numbers = new HashMap<>(Map.of(initial.key(), 0));
        List<State> states = new ArrayList<>(List.of(initial));
        List<List<Integer>> successors = new ArrayList<>();
        while (successors.size() < states.size()) {
            Deque<State> next = new ArrayDeque<>();
            for (int process = 0; process < initial.processes.size(); process++) {
                enumerator.addSuccessors(states.get(successors.size()), process, next);
            }
            successors.add(next.stream()
                    .map(state -> numbers.computeIfAbsent(state.key(), unused -> {
                        states.add(state);
                        return states.size() - 1;
                    }))
                    .toList());
        }
        enumerator.deadlocks = !allCanFinish(successors);
        return enumerator;
    }

    /** A process that waits still takes steps, so a state with no successor is one in which all have finished. */
    private static boolean allCanFinish(List<List<Integer>> successors) {
        Set<Integer> canFinish = new HashSet<>();
        for (int before = -1; canFinish.size() > before; ) {
            before = canFinish.size();
            for (int state = successors.size() - 1; state >= 0; state--) {
                if (successors.get(state).isEmpty()
                        || successors.get(state).stream().anyMatch(canFinish::contains)) {
                    canFinish.add(state);
                }
            }
        }
        return canFinish.size() == successors.size();
    }

    /** Runs one operation alone, as the sequential specification of its program. */
    static Effect<Map<Integer, Integer>, Object> runAlone(Map<Integer, Integer> memory, Operation operation) {
        NaiveEnumerator alone = new NaiveEnumerator(new Program(List.of(List.of(operation)), Memory.SC));
        State state = new State();
        state.processes.add(new Runner());
        state.memory.putAll(memory);
        while (state.processes.get(0).operation == 0) {
            alone.step(state, 0, 0);
        }
        return new Effect<>(Map.copyOf(state.memory), state.history.get(1).value());
    }

    Set<List<List<Object>>> outcomes() {
        Set<List<List<Object>>> outcomes = new HashSet<>();
        for (List<Event> history : histories) {
            List<List<Object>> responses = new ArrayList<>();
            program.processes().forEach(script -> responses.add(new ArrayList<>()));
            history.stream()
                    .filter(event -> event.kind() == Kind.RETURNED || event.kind() == Kind.RELEASED)
                    .forEach(event -> responses.get(event.process()).add(event.value()));
            outcomes.add(responses);
        }
        return outcomes;
    }

    private void addSuccessors(State state, int id, Deque<State> into) {
        Runner process = state.processes.get(id);
        if (!process.buffer.isEmpty()) {
            State next = state.copy();
            flush(next, id);
            into.push(next);
        }
        if (process.unfenced != null && !process.unfenced.isEmpty()) {
            for (int other : process.unfenced) {
                if (state.processes.get(other).buffer.isEmpty()) {
                    State next = state.copy();
                    next.processes.get(id).unfenced.remove(other);
                    into.push(next);
                }
            }
        } else if (process.operation < program.processes().get(id).size()) {
            for (int choice = 0; choice < 2; choice++) {
                State next = state.copy();
                if (step(next, id, choice)) {
                    into.push(next);
                }
            }
        }
    }

    private void flush(State state, int id) {
        List<Store> buffer = state.processes.get(id).buffer;
        Store store = buffer.remove(0);
        state.memory.put(store.address(), store.value());
        while (!buffer.isEmpty() && buffer.get(0).address() == END_OF_RELEASE) {
            buffer.remove(0);
            note(state, new Event(Kind.DRAINED, id, ""));
        }
    }

    /** Takes one shared step, with the local instructions around it. Returns false if it has to wait for its buffer. */
    private boolean step(State state, int id, int choice) {
        Runner process = state.processes.get(id);
        Operation operation = program.processes().get(id).get(process.operation);
        boolean begins = !process.begun;
        state.overlapped |= begins && state.processes.stream().anyMatch(other -> other.begun);
        state.interleaved |= process.disturbed;
        state.processes.forEach(other -> other.disturbed = other != process && other.begun);
        process.begun = true;
        Object response = runLocally(state, process, operation);
        if (response == null && !execute(state, id, operation, choice)) {
            return false;
        }
        if (begins) {
            note(state, new Event(Kind.INVOKED, id, operation));
        }
        if (response == null && process.unfenced == null) {
            response = runLocally(state, process, operation);
        }
        if (response != null) {
            finish(state, id, operation.releaseOnly(), operation.releaseOnly() ? Caller.DONE : response);
        }
        return true;
    }

    private void finish(State state, int id, boolean releaseOnly, Object response) {
        Runner process = state.processes.get(id);
        boolean lingers = releaseOnly && !process.buffer.isEmpty();
        note(state, new Event(lingers ? Kind.RELEASED : Kind.RETURNED, id, response));
        mostSteps = Math.max(mostSteps, process.steps);
        abortsWithoutOverlap |= response instanceof Abort && !state.overlapped;
        abortsWithoutInterleaving |= response instanceof Abort && !state.interleaved;
        Runner fresh = new Runner();
        fresh.operation = process.operation + 1;
        fresh.buffer = process.buffer;
        if (lingers) {
            fresh.buffer.add(new Store(END_OF_RELEASE, 0));
        }
        state.processes.set(id, fresh);
    }

    /** Runs up to the next shared step, and returns the response if there is none. */
    private Object runLocally(State state, Runner process, Operation operation) {
        for (; process.next < operation.code().size(); process.next++) {
            Instruction instruction = operation.code().get(process.next);
            Code code = instruction.code();
            if (code == Code.RETURN_IF || code == Code.ABORT_IF) {
                if (process.accumulator == instruction.operand() + instruction.register()) {
                    return code == Code.ABORT_IF ? new Abort<>(process.accumulator) : process.accumulator;
                }
            } else if (code == Code.NEXT_IS_MINE) {
                process.node = process.node == 0 ? 0 : state.memory.get(process.node + 2);
                process.accumulator = 2 * process.accumulator + bit(process.node == process.mine);
            } else if (tso || (code != Code.FENCE && code != Code.HEAVY_FENCE)) {
                return null;
            }
        }
        return process.accumulator;
    }

    private boolean execute(State state, int number, Operation operation, int choice) {
        Runner process = state.processes.get(number);
        Instruction instruction = operation.code().get(process.next);
        Code code = instruction.code();
        boolean unfenced = switch (code) {
            case READ, READ_IS_MINE, TOP, CHOOSE, WRITE_RELEASE, WRITE_ACCUMULATOR, AWAIT, UNLOCK -> true;
            default -> false;
        };
        if ((!unfenced && !process.buffer.isEmpty()) || (choice > 0 && code != Code.CHOOSE && code != Code.TAKE)) {
            return false;
        }
        int id = Program.FIRST_ID + (operation.id() < 0 ? number : operation.id());
        int address = instruction.register();
        int operand = instruction.operand();
        int before = process.accumulator;
        switch (code) {
            case READ -> process.accumulator = read(state, process, address);
            case READ_IS_MINE -> process.accumulator = bit(read(state, process, Z) == id);
            case WRITE -> state.memory.put(address, operand + 1);
            case WRITE_RELEASE -> buffer(state, process, address, operand + 1);
            case WRITE_ID -> state.memory.put(operand == 0 ? Z : Z - address, id);
            case WRITE_ACCUMULATOR -> buffer(state, process, address, before);
            case CAS -> process.accumulator = cas(state, address, before, operand + 1);
            case CAS_ID -> process.accumulator = cas(state, Z, operand * id, (1 - operand) * id);
            case SWAP -> process.accumulator = swap(state, address, operand);
            case ADD -> process.accumulator = swap(state, address, read(state, process, address) + 1);
            case FENCE -> {}
            case HEAVY_FENCE -> process.unfenced = process.unfenced == null ? everyoneBut(number) : null;
            case CHOOSE -> process.accumulator = choice;
            case TAKE -> {
                int count = read(state, process, ATOMIC);
                state.memory.put(ATOMIC, Math.min(2, count + choice));
                process.accumulator = choice == 0 ? count : 1;
            }
            case AWAIT, LOCK -> {
                if (code == Code.AWAIT ? read(state, process, address) == 0 : swap(state, address, 1) != 0) {
                    spins = true;
                    return true;
                }
            }
            case UNLOCK -> buffer(state, process, address, 0);
            case TOP -> {
                process.node = read(state, process, TOP);
                process.accumulator = 3 * before + (process.node == 0 ? 0 : 1 + state.memory.get(process.node + 1));
            }
            case PUSH -> {
                process.mine = 1000 * (number + 1) + 100 * process.operation + 10 * process.next;
                state.memory.put(process.mine + 1, operand);
                state.memory.put(process.mine + 2, process.node);
                process.accumulator = 2 * before + cas(state, TOP, process.node, process.mine);
            }
            case POP -> {
                int successor = process.node == 0 ? 0 : state.memory.get(process.node + 2);
                process.accumulator = 2 * before + cas(state, TOP, process.node, successor);
            }
            case NODE_SWAP -> process.accumulator = 2 * before + swap(state, process.node, 1);
            case RETURN_IF, ABORT_IF, NEXT_IS_MINE -> throw new AssertionError("local: " + code);
        }
        process.steps += bit(code != Code.FENCE && code != Code.HEAVY_FENCE && code != Code.CHOOSE);
        process.next += bit(process.unfenced == null);
        return true;
    }

    private Set<Integer> everyoneBut(int number) {
        Set<Integer> others = new TreeSet<>();
        for (int other = 0; other < program.processes().size(); other++) {
            others.add(other);
        }
        others.remove(number);
        return others;
    }

    private static int read(State state, Runner process, int address) {
        int value = state.memory.getOrDefault(address, 0);
        for (Store store : process.buffer) {
            value = store.address() == address ? store.value() : value;
        }
        return value;
    }

    private void buffer(State state, Runner process, int address, int value) {
        if (tso) {
            process.buffer.add(new Store(address, value));
        } else {
            state.memory.put(address, value);
        }
    }

    private static int swap(State state, int address, int value) {
        Integer before = state.memory.put(address, value);
        return before == null ? 0 : before;
    }

    private static int cas(State state, int address, int expected, int value) {
        boolean matches = state.memory.getOrDefault(address, 0) == expected;
        if (matches) {
            state.memory.put(address, value);
        }
        return bit(matches);
    }

    private void note(State state, Event event) {
        state.history.add(event);
        histories.add(List.copyOf(state.history));
    }
}
