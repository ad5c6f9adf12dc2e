package dev.switchback.check.front.register.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The spin loops that have been bent back in the graphs. Histories that differ only in the number of their turns lead to
 * the same node, so whatever is named after a history must not tell them apart.
 */
public final class FoldedLoops {
    private record Place(int process, List<Integer> history) {}

    private final Map<Place, Integer> periods = new HashMap<>();

    /** Records that after this history the process is where it was {@code period} steps before. */
    public void add(int process, List<Integer> history, int period) {
        periods.put(new Place(process, shortest(process, history)), period);
    }

    /** Returns the history without the turns that led back. */
    public List<Integer> shortest(int process, List<Integer> history) {
        if (periods.isEmpty()) {
            return List.copyOf(history);
        }
        List<Integer> kept = new ArrayList<>();
        for (Integer result : history) {
            kept.add(result);
            int period = periods.getOrDefault(new Place(process, kept), 0);
            kept.subList(kept.size() - period, kept.size()).clear();
        }
        return List.copyOf(kept);
    }
}
