package dev.switchback.check.front.register.reduction;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.reduce.Footprint;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Trail;
import dev.switchback.check.front.register.learn.RegisterProgram;
import dev.switchback.check.front.register.learn.RegisterState;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The reductions of one pass: those of the allowed ones that are sound for the graphs as they now are. A node goes by its
 * class, and values that nobody will read are left out. The pass is outdated as soon as the graphs grow.
 */
public final class GraphReducer implements Reducer<RegisterState> {
    private final TransitionSystem<RegisterState> system;
    private final RegisterProgram program;
    private final ExactKeys<RegisterState> exact;
    private final NodeClasses classes;
    private final Footprints footprints;
    private final @Nullable Symmetry symmetry;
    private final @Nullable PartialOrder partialOrder;
    private final Set<Kind> applied = EnumSet.noneOf(Kind.class);
    private final boolean merges;
    private final int edgesAtStart;
    private int edges;

    /** The classes whose nodes are no longer merged. */
    private final BitSet doubtful = new BitSet();

    private final TupleSet heaps = new TupleSet();
    private final IntList key = new IntList();

    /** Each process's place in the standard order, and the process at each place. */
    private final int[] to;

    private final int[] from;

    /** Symmetry needs complete graphs, and a system that keeps the responses. */
    public GraphReducer(
            TransitionSystem<RegisterState> system, RegisterProgram program, boolean complete, Set<Kind> allowed) {
        this.system = system;
        this.program = program;
        exact = new ExactKeys<>(system);
        classes = new NodeClasses(program.roots(), program.learner.nodeCount(), complete, system.watchdog);
        footprints = new Footprints(classes, program.symbols.cellCount());
        symmetry = complete ? Symmetry.prove(program, footprints) : null;
        partialOrder =
                allowed.contains(Kind.PARTIAL_ORDER) ? new PartialOrder(system, program.symbols, footprints) : null;
        merges = symmetry != null || allowed.contains(Kind.MERGING);
        applied.addAll(allowed);
        if (symmetry == null) {
            applied.remove(Kind.SYMMETRY);
        }
        edgesAtStart = program.learner.edgeCount();
        edges = edgesAtStart;
        to = IntStream.range(0, system.processes).toArray();
        from = to.clone();
    }

    public Set<Kind> applied() {
        return applied;
    }

    @Override
    public boolean isSymmetric() {
        return symmetry != null;
    }

    @Override
    public boolean isOutdated() {
        return !applied.isEmpty() && program.learner.edgeCount() != edgesAtStart;
    }

    @Override
    public int processes(State<RegisterState> state) {
        return partialOrder == null ? exact.processes(state) : partialOrder.persistentSet(state);
    }

    @Override
    public IntList key(State<RegisterState> state) {
        if (!merges) {
            return exact.key(state);
        }
        if (symmetry == null) {
            int heap = liveHeap(state.program);
            key.clear().add(heap).add(state.properties).add(state.contention).add(exact.number(liveMemory(state)));
        } else { // no store ever waits
            key.clear().add(heaps.intern(symmetry.sort(state, to)));
            key.add(system.properties.renamed(state.properties, to));
            key.add(state.contention < 0 ? state.contention : to[state.contention]);
            for (int process = 0; process < to.length; process++) {
                from[to[process]] = process;
            }
        }
        boolean counted = system.requirements.countsOutcomes();
        for (int process : from) {
            Node node = state.program.node(process);
            key.add(symmetry == null ? number(node) : symmetry.role(node, process));
            if (counted) {
                key.add(state.responses(process));
            }
        }
        return key;
    }

    /**
     * Stops merging the nodes on the way to an edge that was missing. The others of their classes lack it too, and would
     * otherwise be found out one pass at a time.
     */
    @Override
    public void moved(State<RegisterState> reached) {
        if (program.learner.edgeCount() == edges) {
            return;
        }
        edges = program.learner.edgeCount();
        Trail trail = reached.program.trail(Moves.process(reached.move));
        for (int steps = 0; steps < trail.length(); steps++) {
            int number = classes.classOf(trail.node(steps));
            if (number != NodeClasses.UNKNOWN) {
                doubtful.set(number);
            }
        }
    }

    private int number(Node node) {
        int number = classes.classOf(node);
        return number == NodeClasses.UNKNOWN || doubtful.get(number) ? ~node.id : number;
    }

    private int liveHeap(RegisterState state) {
        BitSet live = footprints.live(state, system.memory.readsNewest());
        return heaps.intern(state.writes.encode(live::get, key.clear()));
    }

    private MemoryState liveMemory(State<RegisterState> state) {
        if (system.memory.readsNewest()) {
            return state.memory;
        }
        return state.memory.without(Footprint.prospects(process -> footprints.of(state.program.node(process))));
    }
}
