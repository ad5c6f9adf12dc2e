package dev.switchback.check.front.bytecode.cost;

import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.SequentialRuns;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The most that each operation was seen to cost, with the locations and the strongest instruction that were used. */
public final class Tally {
    /** A cost as an array, in the order of {@link Cost}'s components and then of {@link Allocation}'s. */
    static final int COUNTS = 9;

    private static final int READS = 0;
    private static final int WRITES = 1;
    private static final int UPDATES = 2;
    private static final int LIGHT_FENCES = 3;
    private static final int FULL_FENCES = 4;
    private static final int HEAVY_FENCES = 5;
    private static final int STEPS = 6;
    private static final int OBJECTS = 7;
    private static final int BYTES = 8;

    private final Map<String, OperationCost> operations = new LinkedHashMap<>();
    private final Map<String, Allocation> allocations = new LinkedHashMap<>();
    private final Set<Location> locations = new HashSet<>();
    private Primitive primitive = Primitive.READ_WRITE;

    /** Runs each script alone, from the initial state, as far as it gets. An operation counts for the first thread to make it. */
    public void countSolo(GuestProgram program, Watchdog watchdog) {
        SequentialRuns runs = new SequentialRuns(program, watchdog);
        Map<String, Integer> makers = new HashMap<>();
        for (int thread = 0; thread < program.processes(); thread++) {
            GuestState state = program.initial();
            for (ThreadCall request = state.node(thread).request();
                    request != null;
                    request = state.node(thread).request()) {
                int[] sum = new int[COUNTS];
                boolean counts = makers.getOrDefault(request.operation(), thread) == thread;
                SequentialObject.Reply reply = runs.run(state, thread, (node, edge) -> {
                    if (counts) {
                        charge(sum, node, edge);
                    }
                });
                if (reply == null) {
                    break;
                }
                if (counts) {
                    makers.put(request.operation(), thread);
                    add(request.operation(), sum, true);
                }
                state = (GuestState) reply.state();
            }
        }
    }

    /**
     * Runs the scripts one after another, each as far as it gets, and counts every call. A call that waits for another thread
     * is tried again after the rest.
     */
    public void countInTurn(GuestProgram program, Watchdog watchdog) {
        SequentialRuns runs = new SequentialRuns(program, watchdog);
        GuestState state = program.initial();
        for (int thread = 0, stopped = 0; stopped < program.processes(); ) {
            ThreadCall request = state.node(thread).request();
            int[] sum = new int[COUNTS];
            SequentialObject.Reply reply =
                    request == null ? null : runs.run(state, thread, (node, edge) -> charge(sum, node, edge));
            if (request == null || reply == null) {
                thread = (thread + 1) % program.processes();
                stopped++;
            } else {
                add(request.operation(), sum, true);
                state = (GuestState) reply.state();
                stopped = 0;
            }
        }
        state.requireNoFailure();
    }

    private void charge(int[] sum, ThreadNode node, ThreadNode.Edge edge) {
        int[] step = price(node, edge);
        Arrays.setAll(sum, count -> sum[count] + step[count]);
    }

    public List<OperationCost> operations() {
        return List.copyOf(operations.values());
    }

    /** The most that each operation was seen to allocate. */
    public Map<String, Allocation> allocations() {
        return Map.copyOf(allocations);
    }

    /** What one step costs, with the light fences around it. It notes the step's location and instruction. */
    int[] price(ThreadNode node, ThreadNode.Edge edge) {
        int[] cost = new int[COUNTS];
        ThreadNode.Stretch prelude = node.prelude();
        cost[LIGHT_FENCES] = edge.stretch().lightFences() + (prelude == null ? 0 : prelude.lightFences());
        Allocation made = edge.stretch().allocation().plus(prelude == null ? Allocation.NONE : prelude.allocation());
        cost[OBJECTS] = made.objects();
        cost[BYTES] = made.bytes();
        Access access = node.access();
        Location location = access == null ? null : access.location();
        if (access == null || access.kind().chooses() || (location != null && location.isClock())) {
            return cost;
        }
        switch (access.kind()) {
            case READ -> cost[READS]++;
            case WRITE -> {
                cost[WRITES]++;
                cost[FULL_FENCES] += access.mode() == Mode.VOLATILE ? 1 : 0;
            }
            case FENCE, LOAD_FENCE, STORE_FENCE -> cost[access.mode() == Mode.VOLATILE ? FULL_FENCES : LIGHT_FENCES]++;
            case BOUNDARY -> {}
            case HEAVY_FENCE -> cost[HEAVY_FENCES]++;
            default -> {
                cost[UPDATES]++;
                boolean compares = access.kind() == Access.Kind.COMPARE_AND_SET || access.kind() == Access.Kind.LOCK;
                primitive = compares || primitive == Primitive.COMPARE_AND_SET
                        ? Primitive.COMPARE_AND_SET
                        : Primitive.SWAP_OR_ADD;
            }
        }
        cost[STEPS] = cost[READS] + cost[WRITES] + cost[UPDATES];
        if (location != null) {
            locations.add(location);
        }
        return cost;
    }

    void add(String operation, int[] counts, boolean bounded) {
        Cost cost = new Cost(
                counts[READS],
                counts[WRITES],
                counts[UPDATES],
                counts[LIGHT_FENCES],
                counts[FULL_FENCES],
                counts[HEAVY_FENCES],
                counts[STEPS]);
        allocations.merge(operation, new Allocation(counts[OBJECTS], counts[BYTES]), Allocation::max);
        operations.merge(
                operation,
                new OperationCost(operation, cost, Map.of(), bounded),
                (one, other) ->
                        new OperationCost(operation, one.total().max(cost), Map.of(), one.bounded() && bounded));
    }

    /** Puts two tallies in the form that {@code cost} prints. The second counts only if the result holds. */
    public static CostReport report(Tally solo, Tally worst, Result result) {
        boolean complete = result.verdict() == Verdict.HOLDS;
        Tally all = complete ? worst : solo;
        return new CostReport(
                List.copyOf(solo.operations.values()),
                complete ? List.copyOf(worst.operations.values()) : List.of(),
                Optional.of(result),
                solo.locations.size(),
                all.locations.size(),
                solo.primitive,
                all.primitive,
                List.of());
    }
}
