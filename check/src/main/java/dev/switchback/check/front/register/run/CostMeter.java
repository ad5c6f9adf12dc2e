package dev.switchback.check.front.register.run;

import dev.switchback.check.front.register.graph.CallCost;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts what one call of an operation does, stage by stage. */
final class CostMeter {

    private static final int ITEMS = CallCost.Item.values().length;

    private static final ClassValue<String> STAGE_NAMES = new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
            String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
            int lambda = name.indexOf("$$Lambda");
            if (lambda >= 0) {
                return "lambda in " + name.substring(0, lambda);
            }
            return type.isAnonymousClass() ? name : type.getSimpleName();
        }
    };

    private static final class Stage {
        final Object instance;
        final String name;
        final int[] counts = new int[ITEMS];

        Stage(Object instance, String name) {
            this.instance = instance;
            this.name = name;
        }
    }

    private final int[] total = new int[ITEMS];
    private final List<Stage> stages = new ArrayList<>();
    private final List<String> nested = new ArrayList<>();
    private @Nullable Stage current;

    @SuppressWarnings("EnumOrdinal") // the items are in the order of a cost's components
    void count(CallCost.Item item) {
        total[item.ordinal()]++;
        if (current != null) {
            current.counts[item.ordinal()]++;
        }
    }

    int steps() {
        return steps(total);
    }

    void enter(Object instance) {
        String name = STAGE_NAMES.get(instance.getClass());
        if (current != null) {
            nested.add(name);
            return;
        }
        int ordinal = 1;
        for (Stage stage : stages) {
            if (stage.instance == instance) {
                current = stage;
                return;
            }
            if (STAGE_NAMES.get(stage.instance.getClass()).equals(name)) {
                ordinal++;
            }
        }
        current = new Stage(instance, ordinal == 1 ? name : name + " (" + ordinal + ")");
        stages.add(current);
    }

    void leave() {
        if (nested.isEmpty()) {
            current = null;
        } else {
            nested.remove(nested.size() - 1);
        }
    }

    /** The stages that the process is in, outermost first. */
    String stage() {
        if (current == null) {
            return "";
        }
        return nested.isEmpty() ? current.name : current.name + " > " + String.join(" > ", nested);
    }

    CallCost reading(String operation) {
        Map<String, List<Integer>> byStage = new LinkedHashMap<>();
        for (Stage stage : stages) {
            byStage.put(stage.name, cost(stage.counts));
        }
        return new CallCost(operation, cost(total), byStage, true);
    }

    private static int steps(int[] counts) {
        return counts[0] + counts[1] + counts[2];
    }

    private static List<Integer> cost(int[] counts) {
        return List.of(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5], steps(counts));
    }
}
