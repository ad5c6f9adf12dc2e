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
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps every move of a search, so that the dearest way through each call can be found afterwards. It reduces nothing. */
public final class StateGraph implements Reducer<GuestState> {
    /** A thread's step with one result. Many moves share it. */
    private record Step(ThreadCall request, boolean begins, boolean returns, String stage, List<Integer> cost) {}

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
                    StageNames.of(node),
                    Arrays.stream(tally.price(node, edge)).boxed().toList()));
            return steps.size() - 1;
        });
    }

    /** Adds each call's worst case to the tally. A call with a step on a cycle has no bound; cycles count as nothing. */
    public void countWorstCases() {
        graph.condense();
        List<String> stages = steps.stream().map(Step::stage).distinct().toList();
        for (int thread = 0; thread < system.processes; thread++) {
            Map<ThreadCall, Counts> worst = new HashMap<>();
            dearestWays(thread, step -> true, call -> worst.computeIfAbsent(call, same -> new Counts()).total);
            for (String stage : stages.equals(List.of(StageNames.OTHER)) ? List.<String>of() : stages) {
                dearestWays(
                        thread,
                        step -> step.stage().equals(stage),
                        call -> Objects.requireNonNull(worst.get(call)).stage(stage));
            }
            Set<ThreadCall> unbounded = callsOnCycles(thread);
            worst.entrySet().stream()
                    .sorted(Comparator.comparingInt(call -> call.getKey().index()))
                    .forEach(call ->
                            tally.add(call.getKey().operation(), call.getValue(), !unbounded.contains(call.getKey())));
        }
    }

    /** Raises each call's maxima to the dearest way through it, on which only the chosen steps cost anything. */
    private void dearestWays(int thread, Predicate<Step> chosen, Function<ThreadCall, int[]> maxima) {
        int[][] remaining = new int[Counts.KINDS][graph.components()];
        for (int edge : graph.edgesLeavesFirst()) {
            system.watchdog.tick();
            Step own = stepOf(thread, edge);
            int from = graph.sourceComponent(edge);
            int to = graph.targetComponent(edge);
            int[] begun = own != null && own.begins() ? maxima.apply(own.request()) : null;
            List<Integer> price = own != null && chosen.test(own) ? own.cost() : null;
            for (int kind = 0; from != to && kind < Counts.KINDS; kind++) {
                int cost = (price == null ? 0 : price.get(kind))
                        + (own != null && own.returns() ? 0 : remaining[kind][to]);
                remaining[kind][from] = Math.max(remaining[kind][from], cost);
                if (begun != null) {
                    begun[kind] = Math.max(begun[kind], cost);
                }
            }
        }
    }

    private Set<ThreadCall> callsOnCycles(int thread) {
        Set<ThreadCall> calls = new HashSet<>();
        for (int edge : graph.edgesLeavesFirst()) {
            Step own = stepOf(thread, edge);
            if (own != null && graph.sourceComponent(edge) == graph.targetComponent(edge)) {
                calls.add(own.request());
            }
        }
        return calls;
    }

    /** Null for a flush, and for another thread's step. */
    private @Nullable Step stepOf(int thread, int edge) {
        Step step = labels.get(edge) < 0 ? null : steps.get(labels.get(edge));
        return step != null && step.request().thread() == thread ? step : null;
    }
}
