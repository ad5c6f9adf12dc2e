package dev.switchback.check.front.bytecode.cost;

import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Keeps every move of a search, so that the dearest way through each call can be found afterwards. It reduces nothing. */
public final class StateGraph implements Reducer<GuestState> {
    /** A thread's step with one result. Many moves share it. */
    private record Step(ThreadCall request, boolean begins, boolean returns, List<Integer> cost) {}

    private final TransitionSystem<GuestState> system;
    private final GuestProgram program;
    private final ExactKeys<GuestState> keys;
    private final Tally tally;
    private final TupleSet states = new TupleSet();
    private final IntList key = new IntList();
    private final IdentityHashMap<ThreadNode.Edge, Integer> numbers = new IdentityHashMap<>();
    private final List<Step> steps = new ArrayList<>();
    private final Components graph = new Components();

    /** For each edge of the graph its step, or -1 for a flush. */
    private final IntList labels = new IntList();

    public StateGraph(TransitionSystem<GuestState> system, GuestProgram program, Tally tally) {
        this.system = system;
        this.program = program;
        this.tally = tally;
        keys = new ExactKeys<>(system);
    }

    @Override
    public IntList key(State<GuestState> state) {
        return keys.key(state);
    }

    @Override
    public int processes(State<GuestState> state) {
        return keys.processes(state);
    }

    @Override
    public void moved(State<GuestState> reached) {
        State<GuestState> from = Objects.requireNonNull(reached.parent);
        graph.addEdge(vertex(from), vertex(reached));
        labels.add(reached.transition == null ? -1 : step(from, reached.move));
    }

    /** What the properties remember makes no difference to a cost. */
    private int vertex(State<GuestState> state) {
        program.encode(state.program, key.clear().add(keys.number(state.memory)));
        int address = states.intern(key);
        if (states.payload(address) == 0) {
            states.setPayload(address, graph.addVertex() + 1);
        }
        return states.payload(address) - 1;
    }

    private int step(State<GuestState> from, int move) {
        ThreadNode node = from.program.node(Moves.process(move));
        TransitionSystem.Choice way = system.resolve(from, move);
        return numbers.computeIfAbsent(program.edge(node, way.read(), way.choice()), edge -> {
            steps.add(new Step(
                    Objects.requireNonNull(node.request()),
                    node.prelude() != null,
                    edge.stretch().response() != null,
                    Arrays.stream(tally.price(node, edge)).boxed().toList()));
            return steps.size() - 1;
        });
    }

    /** Adds each call's worst case to the tally. A call with a step on a cycle has no bound; cycles count as nothing. */
    public void countWorstCases() {
        graph.condense();
        for (int thread = 0; thread < system.processes; thread++) {
            int[][] remaining = new int[Tally.COUNTS][graph.components()];
            Map<ThreadCall, int[]> worst = new LinkedHashMap<>();
            Set<ThreadCall> unbounded = new HashSet<>();
            for (int edge : graph.edgesLeavesFirst()) {
                system.watchdog.tick();
                Step step = labels.get(edge) < 0 ? null : steps.get(labels.get(edge));
                Step own = step != null && step.request().thread() == thread ? step : null;
                int from = graph.sourceComponent(edge);
                int to = graph.targetComponent(edge);
                if (from == to && own != null) {
                    unbounded.add(own.request());
                }
                int[] begun = own != null && own.begins()
                        ? worst.computeIfAbsent(own.request(), same -> new int[Tally.COUNTS])
                        : null;
                for (int count = 0; from != to && count < Tally.COUNTS; count++) {
                    int cost = (own == null ? 0 : own.cost().get(count))
                            + (own != null && own.returns() ? 0 : remaining[count][to]);
                    remaining[count][from] = Math.max(remaining[count][from], cost);
                    if (begun != null) {
                        begun[count] = Math.max(begun[count], cost);
                    }
                }
            }
            worst.entrySet().stream()
                    .sorted(Comparator.comparingInt(call -> call.getKey().index()))
                    .forEach(call ->
                            tally.add(call.getKey().operation(), call.getValue(), !unbounded.contains(call.getKey())));
        }
    }
}
