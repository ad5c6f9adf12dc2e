package dev.switchback.check;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The most that any call of one operation cost.
 *
 * @param operation its name in the script
 * @param total the whole call
 * @param stages the part spent in each stage of a chain, by class name and in the order met; a second stage of one
 *     class is {@code "Name (2)"}, and a nested chain counts towards the stage around it
 * @param bounded false if a call can go round a loop for ever; the counts are then only lower bounds
 */
public record OperationCost(String operation, Cost total, Map<String, Cost> stages, boolean bounded) {
    /**
     * Copies the stages.
     *
     * @param operation its name in the script
     * @param total the whole call
     * @param stages the part spent in each stage
     * @param bounded whether every call ends
     */
    public OperationCost {
        stages = Collections.unmodifiableMap(new LinkedHashMap<>(stages));
    }
}
