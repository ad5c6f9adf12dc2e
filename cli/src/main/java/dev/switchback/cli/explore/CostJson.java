package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import dev.switchback.catalog.Costs;
import dev.switchback.check.Cost;
import dev.switchback.check.CostReport;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import dev.switchback.check.Scenario;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.vm.Allocation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code cost --json} prints. */
final class CostJson {
    private CostJson() {}

    static JsonObject of(Counted counted) {
        JsonObject json = heading(counted.scenario());
        addCounts(json, counted.report());
        String note = counted.whySoloOnly();
        if (note != null) {
            json.addProperty("note", note);
        }
        if (!counted.growth().isEmpty()) {
            JsonArray growth = new JsonArray();
            counted.growth().forEach((processes, report) -> {
                JsonObject size = new JsonObject();
                size.addProperty("processes", processes);
                addCounts(size, report);
                growth.add(size);
            });
            json.add("growth", growth);
        }
        return json;
    }

    /** For a scenario that cannot even run alone. */
    static JsonObject failure(Scenario<?> scenario, @Nullable String reason) {
        JsonObject json = heading(scenario);
        json.add("solo", JsonNull.INSTANCE);
        json.add("worstCase", JsonNull.INSTANCE);
        json.addProperty("note", reason);
        return json;
    }

    private static JsonObject heading(Scenario<?> scenario) {
        JsonObject json = new JsonObject();
        json.addProperty("name", scenario.name());
        json.addProperty("processes", scenario.processes());
        json.addProperty("memory", Output.word(scenario.memory()));
        return json;
    }

    static void addCounts(JsonObject json, CostReport report) {
        json.add("solo", summary(report.solo(), report.soloRegisters(), report.soloPrimitive()));
        json.add("worstCase", summary(report.worstCase(), report.registers(), report.primitive()));
    }

    /** The same for a compiled class, with what it allocates. */
    static void addCounts(JsonObject json, ClassCheck check, CostReport report) {
        addCounts(json, report);
        addAllocations(json.get("solo"), check.tally(true).allocations());
        addAllocations(json.get("worstCase"), check.tally(false).allocations());
    }

    private static void addAllocations(JsonElement counts, Map<String, Allocation> allocations) {
        if (counts.isJsonObject()) {
            add(counts.getAsJsonObject(), allocations.values().stream().reduce(Allocation.NONE, Allocation::max));
            JsonObject operations = counts.getAsJsonObject().getAsJsonObject("operations");
            allocations.forEach((operation, allocation) -> add(operations.getAsJsonObject(operation), allocation));
        }
    }

    /** The rows of one class, size and case. */
    static JsonObject summary(List<ClassCounts.Row> rows) {
        JsonObject json = summary(rows.stream().map(ClassCounts.Row::cost).toList(), 0, Primitive.READ_WRITE)
                .getAsJsonObject();
        json.remove("registers");
        json.remove("primitive");
        addAllocations(
                json,
                rows.stream().collect(Collectors.toMap(row -> row.cost().operation(), ClassCounts.Row::allocation)));
        return json;
    }

    private static void add(JsonObject counts, Allocation allocation) {
        counts.addProperty("allocations", allocation.objects());
        counts.addProperty("bytes", allocation.bytes());
    }

    private static JsonElement summary(List<OperationCost> costs, int registers, Primitive primitive) {
        if (costs.isEmpty()) {
            return JsonNull.INSTANCE;
        }
        JsonObject json = counts(Costs.dearest(costs));
        json.addProperty("bounded", costs.stream().allMatch(OperationCost::bounded));
        json.addProperty("registers", registers);
        json.addProperty("primitive", Output.word(primitive));
        JsonObject operations = new JsonObject();
        for (OperationCost cost : costs) {
            JsonObject operation = counts(cost.total());
            operation.addProperty("bounded", cost.bounded());
            JsonObject stages = new JsonObject();
            cost.stages().forEach((stage, part) -> stages.add(stage, counts(part)));
            operation.add("stages", stages);
            operations.add(cost.operation(), operation);
        }
        json.add("operations", operations);
        return json;
    }

    private static JsonObject counts(Cost cost) {
        JsonObject json = new JsonObject();
        json.addProperty("reads", cost.reads());
        json.addProperty("writes", cost.writes());
        json.addProperty("rmw", cost.rmw());
        json.addProperty("fences", cost.fullFences() + cost.heavyFences()); // a light fence is no instruction
        json.addProperty("lightFences", cost.lightFences());
        json.addProperty("fullFences", cost.fullFences());
        json.addProperty("heavyFences", cost.heavyFences());
        json.addProperty("steps", cost.steps());
        return json;
    }
}
