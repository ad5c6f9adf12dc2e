package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.memory.Instruction.Kind;
import dev.switchback.observe.Access.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Java's access modes as conditions on a whole execution, in the manner of JAM21. It has no views, and shares no code with
 * the machine. It tries every choice of the write that each read returns, and of an order of the writes to each location.
 *
 * <p>Program order and reads-from have no cycle. The visibility order is the closure of reads-from, the edges that modes and
 * fences put within a process, and the edges between gaps. The order of the writes has to agree with it.
 */
final class Axioms {
    private static final int INITIAL = -1;

    private record Event(int process, Kind kind, Mode mode, int location, int value) {
        boolean reads() {
            return kind == Kind.READ || kind == Kind.UPDATE;
        }

        boolean writes() {
            return kind == Kind.WRITE || kind == Kind.UPDATE;
        }

        boolean isFull() {
            return kind == Kind.FENCE && mode == Mode.VOLATILE;
        }

        /** A volatile access, or a full fence. */
        boolean isVolatile() {
            return mode == Mode.VOLATILE;
        }
    }

    private final List<Event> events = new ArrayList<>();
    private final int processes;
    private final boolean timed;
    private final int size;
    private final int[] source;
    private final Set<String> outcomes = new TreeSet<>();

    private Axioms(Litmus program, boolean timed) {
        this.timed = timed;
        processes = program.code().size();
        for (int process = 0; process < processes; process++) {
            for (Litmus.Step step : program.code().get(process)) {
                Instruction asked = step.instruction();
                events.add(new Event(process, asked.kind(), asked.mode(), asked.location(), step.value()));
            }
        }
        size = events.size();
        source = new int[size];
    }

    /** If {@code timed}, the order of the gaps must also fit an interleaving in which each read follows its write. */
    static Set<String> outcomes(Litmus program, boolean timed) {
        Axioms axioms = new Axioms(program, timed);
        axioms.chooseSources(0);
        return axioms.outcomes;
    }

    private boolean precedes(int one, int other) {
        return one < other && events.get(one).process() == events.get(other).process();
    }

    private void chooseSources(int read) {
        if (read == size) {
            Set<Long> gapEdges = new HashSet<>();
            interleave(new ArrayList<>(), true, order -> gapEdges.add(0L));
            if (!gapEdges.isEmpty()) {
                gapEdges.clear();
                interleave(new ArrayList<>(), timed, order -> addGapEdges(order, gapEdges));
                gapEdges.forEach(edges -> orderWrites(new ArrayList<>(), required(visibility(edges))));
            }
            return;
        }
        for (int write = INITIAL; write < (events.get(read).reads() ? size : 0); write++) {
            if (write == INITIAL
                    || (write != read
                            && events.get(write).writes()
                            && events.get(write).location() == events.get(read).location())) {
                source[read] = write;
                chooseSources(read + 1);
            }
        }
    }

    private void interleave(List<Integer> order, boolean afterSources, Consumer<List<Integer>> action) {
        if (order.size() == size) {
            action.accept(order);
        }
        for (int next = 0; next < size; next++) {
            if (!order.contains(next)
                    && (next == 0 || !precedes(next - 1, next) || order.contains(next - 1))
                    && (!afterSources || source[next] == INITIAL || order.contains(source[next]))) {
                order.add(next);
                interleave(order, afterSources, action);
                order.remove(order.size() - 1);
            }
        }
    }

    /** A relation is a matrix of bits. */
    private static long edge(int from, int to) {
        return 1L << (8 * from + to);
    }

    private int nextVolatile(int from) {
        for (int next = from + 1; next < size && precedes(from, next); next++) {
            if (events.get(next).isVolatile()) {
                return next;
            }
        }
        return -1;
    }

    /** A gap goes by the event before it; a full fence is that event itself. Each bit of {@code late} delays one. */
    private void addGapEdges(List<Integer> order, Set<Long> into) {
        int delayable = 0;
        for (int gap = 0; gap < size; gap++) {
            Event event = events.get(gap);
            delayable |= timed && event.kind() == Kind.WRITE && event.isVolatile() && nextVolatile(gap) != gap + 1
                    ? 1 << gap
                    : 0;
        }
        for (int late = 0; late <= delayable; late++) {
            if ((late & ~delayable) == 0) {
                into.add(gapEdges(order, late));
            }
        }
    }

    private long gapEdges(List<Integer> order, int late) {
        long edges = 0;
        for (int giver = 0; giver < size; giver++) {
            boolean unpaired =
                    nextVolatile(giver) < 0 && !events.get(giver).isFull() && (!timed || (late & 1 << giver) != 0);
            if (!events.get(giver).isVolatile() || unpaired) {
                continue;
            }
            int gives = order.indexOf((late & 1 << giver) == 0 ? giver : nextVolatile(giver));
            for (int getter = 0; getter < size; getter++) {
                int far = nextVolatile(getter);
                if (events.get(getter).isFull() && gives < order.indexOf(getter)) {
                    edges |= edge(giver, getter);
                }
                boolean delayed = timed && (far == getter + 1 || (late & 1 << getter) != 0);
                if (events.get(getter).isVolatile()
                        && far >= 0
                        && giver != far
                        && gives <= order.indexOf(delayed ? far : getter)) {
                    edges |= edge(giver, far);
                }
            }
        }
        return edges;
    }

    /** An update is two nodes, a read and then a write. Any other event is its own first and last. */
    private int last(int event) {
        return events.get(event).kind() == Kind.UPDATE ? size + event : event;
    }

    private Event half(int node) {
        Event event = events.get(node % size);
        Kind kind = event.kind() != Kind.UPDATE ? event.kind() : node < size ? Kind.READ : Kind.WRITE;
        return new Event(event.process(), kind, event.mode(), event.location(), event.value());
    }

    /** Relates the last nodes of the events. */
    private long visibility(long gapEdges) {
        int[] reached = new int[2 * size];
        for (int to = 0; to < size; to++) {
            reached[to] |= last(to) == to ? 0 : 1 << last(to);
            for (int from = 0; from < size; from++) {
                boolean forwarded = precedes(from, to)
                        && events.get(from).kind() == Kind.WRITE
                        && !events.get(from).isVolatile();
                if ((source[to] == from && !forwarded) || (gapEdges & edge(from, to)) != 0) {
                    reached[last(from)] |= 1 << to;
                }
                for (int first : List.of(from, last(from))) {
                    for (int second : List.of(to, last(to))) {
                        reached[first] |= precedes(from, to) && isOrdered(first, second) ? 1 << second : 0;
                    }
                }
            }
        }
        for (int via = 0; via < reached.length; via++) {
            for (int from = 0; from < reached.length; from++) {
                reached[from] |= (reached[from] & 1 << via) == 0 ? 0 : reached[via];
            }
        }
        long edges = 0;
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                edges |= (reached[last(from)] & 1 << last(to)) == 0 ? 0 : edge(from, to);
            }
        }
        return edges;
    }

    private boolean isOrdered(int from, int to) {
        Event first = half(from);
        Event second = half(to);
        boolean ordered = first.isFull()
                || second.isFull()
                || (first.isVolatile() && second.isVolatile())
                || (first.reads() && (first.mode() == Mode.ACQUIRE || first.isVolatile()))
                || (second.writes() && (second.mode() == Mode.RELEASE || second.isVolatile()));
        for (Event fence : events.subList(from % size + 1, to % size)) {
            ordered |= switch (fence.kind()) {
                case FENCE -> fence.mode() == Mode.ACQUIRE ? first.reads() : second.writes();
                case LOAD_FENCE -> first.reads() && second.reads();
                case STORE_FENCE -> first.writes() && second.writes();
                default -> false;
            };
        }
        return ordered;
    }

    /** The pairs of writes whose order is forced, or all pairs if a write would have to precede the initial one. */
    private long required(long visible) {
        long required = 0;
        for (int from = 0; from < size; from++) {
            for (int to = 0; to < size; to++) {
                Event first = events.get(from);
                Event second = events.get(to);
                if (first.location() != second.location() || first.location() < 0) {
                    continue;
                }
                if (first.writes() && (precedes(from, to) || (visible & edge(from, to)) != 0)) {
                    required |=
                            (second.writes() ? before(from, to) : 0) | (second.reads() ? before(from, source[to]) : 0);
                }
                if (first.reads() && precedes(from, to)) {
                    boolean coherent = second.kind() == Kind.UPDATE
                            || (second.reads()
                                    && second.mode() != Mode.PLAIN
                                    && (first.kind() == Kind.UPDATE || first.mode() != Mode.PLAIN));
                    required |= (second.writes() ? before(source[from], to) : 0)
                            | (coherent ? before(source[from], source[to]) : 0);
                }
            }
        }
        return required;
    }

    private static long before(int write, int other) {
        return write == other || write == INITIAL ? 0 : other == INITIAL ? -1 : edge(write, other);
    }

    /** Lists the writes location by location. An update comes straight after the write that it has read. */
    private void orderWrites(List<Integer> order, long required) {
        int location = Litmus.LOCATIONS;
        for (int write = 0; write < size; write++) {
            location = events.get(write).writes() && !order.contains(write)
                    ? Math.min(location, events.get(write).location())
                    : location;
        }
        if (location == Litmus.LOCATIONS && required != -1) {
            outcomes.add(outcome(order));
        }
        int last = order.isEmpty() || events.get(order.get(order.size() - 1)).location() != location
                ? INITIAL
                : order.get(order.size() - 1);
        for (int write = 0; write < size; write++) {
            Event event = events.get(write);
            boolean fits = event.writes()
                    && event.location() == location
                    && !order.contains(write)
                    && (!event.reads() || source[write] == last);
            for (int earlier : order) {
                fits &= (required & edge(write, earlier)) == 0;
            }
            if (fits) {
                order.add(write);
                orderWrites(order, required);
                order.remove(order.size() - 1);
            }
        }
    }

    private String outcome(List<Integer> writes) {
        int[] values = new int[Litmus.LOCATIONS];
        writes.forEach(write ->
                values[events.get(write).location()] = events.get(write).value());
        List<String> reads = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            StringBuilder text = new StringBuilder();
            for (int read = 0; read < size; read++) {
                if (events.get(read).process() == process && events.get(read).reads()) {
                    text.append(
                            source[read] == INITIAL
                                    ? 0
                                    : events.get(source[read]).value());
                }
            }
            reads.add(text.toString());
        }
        return Litmus.outcome(reads, values);
    }
}
