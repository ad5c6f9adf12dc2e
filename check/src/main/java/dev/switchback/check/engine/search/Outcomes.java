package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.TupleSet;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The vectors of responses that were reached. Under symmetry it keeps one of each orbit, and stands for them all. */
final class Outcomes {
    private final ResponseLists responseLists;
    private final boolean symmetric;
    private final TupleSet seen = new TupleSet();
    private final Set<List<Integer>> vectors = new LinkedHashSet<>();

    Outcomes(ResponseLists responseLists, boolean symmetric) {
        this.responseLists = responseLists;
        this.symmetric = symmetric;
    }

    void add(int[] responses) {
        int[] vector = responses.clone();
        if (symmetric) {
            Arrays.sort(vector);
        }
        if (seen.add(vector) > 0) {
            vectors.add(Arrays.stream(vector).boxed().toList());
        }
    }

    /** The result keeps nothing of the search alive. */
    Set<List<List<Object>>> toSet() {
        Map<Integer, List<Object>> lists = new HashMap<>();
        for (List<Integer> vector : vectors) {
            vector.forEach(name -> lists.computeIfAbsent(name, responseLists::get));
        }
        return new View(vectors, lists, symmetric);
    }

    private static final class View extends AbstractSet<List<List<Object>>> {
        private final Set<List<Integer>> vectors;
        private final Map<Integer, List<Object>> lists;
        private final Map<Object, Integer> names = new HashMap<>();
        private final boolean symmetric;
        private final int size;

        View(Set<List<Integer>> vectors, Map<Integer, List<Object>> lists, boolean symmetric) {
            this.vectors = vectors;
            this.lists = lists;
            this.symmetric = symmetric;
            lists.forEach((name, list) -> names.put(list, name));
            long count = 0;
            for (List<Integer> vector : vectors) {
                count = Math.min(Integer.MAX_VALUE, count + (symmetric ? arrangements(vector) : 1));
            }
            size = (int) count;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public boolean contains(@Nullable Object candidate) {
            if (!(candidate instanceof List<?> responses)) {
                return false;
            }
            Stream<Integer> vector = responses.stream().map(list -> names.getOrDefault(list, -1));
            return vectors.contains((symmetric ? vector.sorted() : vector).toList());
        }

        @Override
        public Iterator<List<List<Object>>> iterator() {
            return vectors.stream()
                    .flatMap(vector ->
                            symmetric ? Stream.iterate(vector, next -> !next.isEmpty(), View::next) : Stream.of(vector))
                    .map(vector -> vector.stream()
                            .map(name -> Objects.requireNonNull(lists.get(name)))
                            .toList())
                    .iterator();
        }

        /** The multinomial coefficient of a sorted vector. */
        private static long arrangements(List<Integer> sorted) {
            long count = 1;
            int run = 0;
            for (int i = 0; i < sorted.size(); i++) {
                run = i > 0 && sorted.get(i).equals(sorted.get(i - 1)) ? run + 1 : 1;
                count = count * (i + 1) / run;
            }
            return count;
        }

        /** The next permutation in lexical order, or an empty list after the last. */
        private static List<Integer> next(List<Integer> vector) {
            List<Integer> next = new ArrayList<>(vector);
            int pivot = next.size() - 2;
            while (pivot >= 0 && next.get(pivot) >= next.get(pivot + 1)) {
                pivot--;
            }
            if (pivot < 0) {
                return List.of();
            }
            int larger = next.size() - 1;
            while (next.get(larger) <= next.get(pivot)) {
                larger--;
            }
            next.set(pivot, next.set(larger, next.get(pivot)));
            next.subList(pivot + 1, next.size()).sort(null);
            return next;
        }
    }
}
