package dev.switchback.check.bytecode.program;

import dev.switchback.check.bytecode.loading.Unsupported;
import dev.switchback.check.bytecode.scenario.Call;
import dev.switchback.check.bytecode.scenario.Fixture;
import dev.switchback.check.bytecode.vm.Access;
import dev.switchback.check.bytecode.vm.HeapObject;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's threads on one object.
 *
 * <p>Where the interpreter gives up, the state counts as final, and the search goes on elsewhere for a while: a
 * violation there is still a violation. {@link #requireComplete} then keeps it from holding.
 */
public final class GuestProgram implements Program<GuestState> {
    private static final int MOVES_AFTER_FAILURE = 300_000;
    private static final int MAX_FAILURES = 5;
    private static final int MAX_JOINED_READS = 32;

    private final Symbols symbols = new Symbols();
    private final FinalValues finalValues = new FinalValues(symbols);
    private final ThreadGraph graph;
    private final Collector collector;
    private final int threads;
    private final boolean blockingSpins;
    private final TupleSet allWrites = new TupleSet();
    private final Set<Unsupported> failures = new LinkedHashSet<>();
    private int movesAfterFailure;
    private boolean searching = true;

    /**
     * Makes the program, without running anything yet.
     *
     * @param optimistic whether plain reads of what nobody writes are no steps; see {@link ConstantLocations}
     * @param blockingSpins whether a blocked thread goes round a loop, which a progress condition then forbids
     */
    public GuestProgram(
            Fixture fixture, HeapObject target, List<List<Call>> scripts, boolean optimistic, boolean blockingSpins) {
        graph = new ThreadGraph(fixture, target, scripts, optimistic, symbols);
        collector = new Collector(symbols, graph, allWrites);
        threads = scripts.size();
        this.blockingSpins = blockingSpins;
    }

    /** Gives each instruction its detail, for a model with stale reads. Call it first. */
    public void describeSteps(SiteFinder sites) {
        graph.describeSteps(sites);
    }

    public Symbols symbols() {
        return symbols;
    }

    public FinalValues finalValues() {
        return finalValues;
    }

    /** Not for a program with blocking spins, whose turns are no edges. */
    public Footprints footprints() {
        return graph.footprints();
    }

    /** Throws the first failure of the interpreter, if there was one. */
    public void requireComplete() {
        if (!failures.isEmpty()) {
            throw failures.iterator().next();
        }
    }

    /** In how many places the interpreter has given up. */
    public int failures() {
        return failures.size();
    }

    /** From now on no number of failures ends the work. */
    public void tolerateFailures() {
        searching = false;
    }

    @Override
    public int processes() {
        return threads;
    }

    @Override
    public GuestState initial() {
        ThreadNode[] roots = new ThreadNode[threads];
        Unsupported failure = null;
        for (int thread = threads - 1; thread >= 0; thread--) {
            roots[thread] = graph.root(thread);
            failure = roots[thread].failure != null ? roots[thread].failure : failure;
        }
        return noting(new GuestState(roots, new Writes(new int[0]), failure));
    }

    private GuestState noting(GuestState state) {
        if (state.failure != null) {
            failures.add(state.failure);
        }
        if (searching
                && !failures.isEmpty()
                && (failures.size() >= MAX_FAILURES || ++movesAfterFailure > MOVES_AFTER_FAILURE)) {
            requireComplete();
        }
        return state;
    }

    @Override
    public Action next(GuestState state, int process) {
        return state.failure != null ? Action.DONE : state.nodes[process].action;
    }

    @Override
    public int choices(GuestState state, int process, int read) {
        Access access = state.nodes[process].access;
        if (next(state, process).done()) {
            return 0;
        }
        if (access != null && access.kind().chooses()) {
            return (int) access.operand();
        }
        return blockingSpins || !isBlocked(state.nodes[process], read) ? 1 : 0;
    }

    /** Whether a thread has to wait if it reads this. */
    public boolean isBlocked(ThreadNode node, int read) {
        Access access = node.access;
        return access != null && access.kind().modifies() && !access.isEnabled(symbols.value(read));
    }

    @Override
    public int written(GuestState state, int process, int read, int choice) {
        ThreadNode node = state.nodes[process];
        if (node.lastRead != read) {
            node.lastWritten = written(Objects.requireNonNull(node.access), read);
            node.lastRead = read;
        }
        return node.lastWritten;
    }

    private int written(Access access, int read) {
        Object before = symbols.value(read);
        boolean fails = access.kind() == Access.Kind.COMPARE_AND_SET && !before.equals(access.expected());
        return fails || !access.isEnabled(before) ? Instruction.NO_WRITE : symbols.of(access.after(before));
    }

    /** Whether a thread that runs alone from here blocks, or has not returned after a great many steps. */
    boolean keepsWaiting(GuestState state, int thread) {
        return graph.keepsWaiting(
                state.nodes[thread], location -> symbols.value(load(state, symbols.number(location))));
    }

    /** The edge that a step takes. */
    public ThreadNode.Edge edge(ThreadNode node, int read, int choice) {
        if (blockingSpins && isBlocked(node, read)) {
            return new ThreadNode.Edge(graph.begun(node), ThreadNode.Stretch.EMPTY, Action.NONE);
        }
        return graph.edge(node, node.action.instruction().reads() ? read : choice);
    }

    /** Under TSO a call is finished only once its stores have drained: Java promises no more. A stage does promise more. */
    @Override
    public Transition<GuestState> take(GuestState state, int process, int read, int choice, MemoryState memory) {
        ThreadNode node = state.nodes[process];
        ThreadNode.Edge first = edge(node, read, choice);
        ThreadNode.Edge edge = finalValues.isUsed() ? pastFinalValues(first, state, memory.waiting(process)) : first;
        boolean spurious =
                choice == 1 && node.access != null && node.access.kind().isSpurious();
        boolean mayLoop = !node.action.begins() && edge.response() == Action.NONE;
        Response response = edge.stretch().response();
        boolean releaseOnly = response == null || response.outcome() == null;
        return new Transition<>(
                noting(state.with(process, edge.target())), edge.response(), releaseOnly, mayLoop, spurious);
    }

    private ThreadNode.Edge pastFinalValues(ThreadNode.Edge first, GuestState state, List<MemoryState.Store> buffered) {
        ThreadNode.Edge edge = first;
        for (int joined = 0; joined < MAX_JOINED_READS && edge.response() == Action.NONE; joined++) {
            Instruction next = edge.target().action.instruction();
            int location = next.location();
            if (next.kind() != Instruction.Kind.READ
                    || (!buffered.isEmpty() && buffered.stream().anyMatch(store -> store.location() == location))) {
                break;
            }
            int value = load(state, location);
            if (!finalValues.relyOn(location, value)) {
                break;
            }
            edge = graph.edge(edge.target(), value);
        }
        return edge;
    }

    @Override
    public int load(GuestState state, int location) {
        int value = state.writes.get(location);
        return value == Writes.ABSENT ? symbols.cell(location).initial() : value;
    }

    @Override
    public GuestState store(GuestState state, int location, int value) {
        int before = load(state, location);
        if (before == value) {
            return state;
        }
        finalValues.noteReplaced(location, before);
        Writes changed =
                state.writes.with(location, value == symbols.cell(location).initial() ? Writes.ABSENT : value);
        if (changed.pairs.length > 2 * Writes.MAX_LOCATIONS) {
            ThreadNode writer = Arrays.stream(state.nodes)
                    .filter(node -> node.action.instruction().location() == location)
                    .findFirst()
                    .orElse(state.nodes[0]);
            throw writer.thread()
                    .blame(String.format(
                            Locale.ROOT, "passes the limit of %,d changed fields and elements", Writes.MAX_LOCATIONS));
        }
        return state.with(changed);
    }

    /** An exception is a response like any other. */
    @Override
    public @Nullable Fault fault(GuestState state, int process) {
        return null;
    }

    @Override
    public void encode(GuestState state, IntList key) {
        for (ThreadNode node : state.nodes) {
            key.add(node.number);
        }
        key.add(state.writes.number(allWrites));
    }

    @Override
    public Object value(int symbol) {
        return symbols.value(symbol);
    }

    @Override
    public @Nullable Renamed<GuestState> canonical(GuestState state, MemoryState memory) {
        GuestState collected = collector.collect(state, memory);
        return collected.nodes == state.nodes && collected.writes == state.writes
                ? null
                : new Renamed<>(collected, memory);
    }
}
