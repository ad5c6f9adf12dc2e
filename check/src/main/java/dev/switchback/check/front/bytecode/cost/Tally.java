package dev.switchback.check.front.bytecode.cost;

import static dev.switchback.check.front.bytecode.cost.Counts.BYTES;
import static dev.switchback.check.front.bytecode.cost.Counts.FULL_FENCES;
import static dev.switchback.check.front.bytecode.cost.Counts.HEAVY_FENCES;
import static dev.switchback.check.front.bytecode.cost.Counts.KINDS;
import static dev.switchback.check.front.bytecode.cost.Counts.LIGHT_FENCES;
import static dev.switchback.check.front.bytecode.cost.Counts.OBJECTS;
import static dev.switchback.check.front.bytecode.cost.Counts.READS;
import static dev.switchback.check.front.bytecode.cost.Counts.STEPS;
import static dev.switchback.check.front.bytecode.cost.Counts.UPDATES;
import static dev.switchback.check.front.bytecode.cost.Counts.WRITES;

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
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The most that each operation was seen to cost, with the locations and the strongest instruction that were used. */
public final class Tally {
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
                Counts sum = new Counts();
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
            Counts sum = new Counts();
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

    private void charge(Counts sum, ThreadNode node, ThreadNode.Edge edge) {
        sum.charge(StageNames.of(node), price(node, edge));
    }

    /** An operation that meets no stage has none listed. */
    public List<OperationCost> operations() {
        return operations.values().stream()
                .map(cost -> cost.stages().keySet().equals(Set.of(StageNames.OTHER))
                        ? new OperationCost(cost.operation(), cost.total(), Map.of(), cost.bounded())
                        : cost)
                .toList();
    }

    /** The most that each operation was seen to allocate. */
    public Map<String, Allocation> allocations() {
        return Map.copyOf(allocations);
    }

    /** What one step costs, with the light fences around it. It notes the step's location and instruction. */
    int[] price(ThreadNode node, ThreadNode.Edge edge) {
        int[] cost = new int[KINDS];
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

    void add(String operation, Counts counts, boolean bounded) {
        allocations.merge(operation, counts.allocation(), Allocation::max);
        operations.merge(
                operation, new OperationCost(operation, counts.cost(), counts.stageCosts(), bounded), Tally::dearer);
    }

    private static OperationCost dearer(OperationCost one, OperationCost other) {
        Map<String, Cost> stages = new LinkedHashMap<>(one.stages());
        other.stages().forEach((stage, cost) -> stages.merge(stage, cost, Cost::max));
        return new OperationCost(
                one.operation(), one.total().max(other.total()), stages, one.bounded() && other.bounded());
    }

    /** Puts two tallies in the form that {@code cost} prints. The second counts only if the result holds. */
    public static CostReport report(Tally solo, Tally worst, Result result) {
        boolean complete = result.verdict() == Verdict.HOLDS;
        Tally all = complete ? worst : solo;
        return new CostReport(
                solo.operations(),
                complete ? worst.operations() : List.of(),
                Optional.of(result),
                solo.locations.size(),
                all.locations.size(),
                solo.primitive,
                all.primitive,
                List.of());
    }
}
