package dev.switchback.check.engine;

import dev.switchback.check.Monitor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the states of a scenario's monitors, and remembers their transitions. The initial state is 0. */
final class Monitors {
    enum Event {
        INVOKED,
        RETURNED,
        RELEASED,
        DRAINED;

        Monitor tell(Monitor monitor, int process, Object value) {
            return switch (this) {
                case INVOKED -> monitor.invoked(process, value);
                case RETURNED -> monitor.returned(process, value);
                case RELEASED -> monitor.released(process, value);
                case DRAINED -> monitor.drained(process);
            };
        }
    }

    private record Entry(List<Monitor> monitors, @Nullable String violation) {}

    private final Names names;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<List<Monitor>, Integer> numbers = new HashMap<>();

    /** A payload is the resulting state plus one. */
    private final Tuples transitions = new Tuples();

    private final Tuples renamings = new Tuples();
    private final int[] transition = new int[4];
    private final int[] renaming = new int[3];

    Monitors(List<Monitor> initial, Names names) {
        this.names = names;
        initial.forEach(Monitors::requireEquals);
        number(initial, monitor -> monitor);
    }

    /** Without it, a monitor that changes in place would go unnoticed. */
    private static void requireEquals(Monitor monitor) {
        if (!(monitor instanceof Enum) && monitor.hashCode() == System.identityHashCode(monitor)) {
            throw new Inconclusive("The monitor " + monitor.getClass().getName()
                    + " needs equals and hashCode, and must be immutable; make it a record.");
        }
    }

    boolean isEmpty() {
        return entries.get(0).monitors().isEmpty();
    }

    @Nullable
    String violation(int state) {
        return entries.get(state).violation();
    }

    /** A violated state stays as it is. */
    @SuppressWarnings("EnumOrdinal")
    int after(int state, Event event, int process, int value) {
        if (isEmpty() || violation(state) != null) {
            return state;
        }
        transition[0] = state;
        transition[1] = event.ordinal();
        transition[2] = process;
        transition[3] = value;
        int address = transitions.intern(transition);
        if (transitions.payload(address) == 0) {
            Object told = names.value(value);
            transitions.setPayload(
                    address, 1 + number(entries.get(state).monitors(), monitor -> event.tell(monitor, process, told)));
        }
        return transitions.payload(address) - 1;
    }

    /** Whether every monitor declares symmetry, and starts out the same under every renumbering. */
    boolean areSymmetric(int processes) {
        for (int other = 1; other < processes; other++) {
            int[] swap = IntStream.range(0, processes).toArray();
            swap[0] = other;
            swap[other] = 0;
            try {
                if (!entries.get(0).monitors().stream().allMatch(monitor -> monitor.equals(monitor.renamed(swap)))) {
                    return false;
                }
            } catch (RuntimeException thrown) {
                throw Inconclusive.threw("A monitor", thrown);
            }
        }
        return true;
    }

    int renamed(int state, int[] to) {
        long packed = 0;
        boolean moves = false;
        for (int process = 0; process < to.length; process++) {
            packed = packed << 4 | to[process];
            moves |= to[process] != process;
        }
        if (!moves || isEmpty()) {
            return state;
        }
        renaming[0] = state;
        renaming[1] = (int) packed;
        renaming[2] = (int) (packed >>> 32);
        int address = renamings.intern(renaming);
        if (renamings.payload(address) == 0) {
            renamings.setPayload(address, 1 + number(entries.get(state).monitors(), monitor -> monitor.renamed(to)));
        }
        return renamings.payload(address) - 1;
    }

    private int number(List<Monitor> before, UnaryOperator<Monitor> change) {
        try {
            List<Monitor> monitors = new ArrayList<>(before.size());
            for (Monitor monitor : before) {
                int hash = monitor.hashCode();
                monitors.add(Objects.requireNonNull(change.apply(monitor), "a monitor's next state is null"));
                if (monitor.hashCode() != hash) {
                    throw new IllegalStateException("it changed its state in place, and must return a new one instead");
                }
            }
            return numbers.computeIfAbsent(monitors, unused -> {
                String violation = monitors.stream()
                        .map(Monitor::violation)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
                entries.add(new Entry(monitors, violation));
                return entries.size() - 1;
            });
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
            throw Inconclusive.threw("A monitor or specification", thrown);
        }
    }
}
