package dev.switchback.check.front.bytecode.scenario;

import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the names that are near a misspelt one. */
public final class Spelling {
    private static final int SHOWN = 4;

    private Spelling() {}

    /** Returns the end of a sentence, or nothing. Names are compared whole, and by the part that the function gives. */
    public static String suggest(String given, Stream<String> names, UnaryOperator<String> part) {
        Map<String, Integer> distances = new TreeMap<>();
        int tolerated = Math.max(2, part.apply(given).length() / 4);
        names.forEach(name -> {
            int distance = distance(part.apply(given), part.apply(name));
            if (distance <= tolerated) {
                distances.put(name, distance + distance(given, name));
            }
        });
        return distances.isEmpty()
                ? ""
                : distances.keySet().stream()
                        .sorted(Comparator.comparing(distances::get))
                        .limit(SHOWN)
                        .collect(Collectors.joining(", ", ". Did you mean: ", "?"));
    }

    /** Levenshtein's, ignoring case. */
    private static int distance(String one, String other) {
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 0; i < one.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < other.length(); j++) {
                int replaced = diagonal + (one.regionMatches(true, i, other, j, 1) ? 0 : 1);
                diagonal = row[j + 1];
                row[j + 1] = Math.min(replaced, Math.min(row[j], row[j + 1]) + 1);
            }
        }
        return row[other.length()];
    }
}
