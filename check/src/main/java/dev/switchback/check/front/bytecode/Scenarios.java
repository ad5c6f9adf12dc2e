package dev.switchback.check.front.bytecode;

import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;

/** Every way to deal calls out to two or three threads, from the fewest calls up. */
final class Scenarios {
    static final int MAX_THREADS = 3;

    private Scenarios() {}

    /** Thread 0 is special, since it builds the object. The others are alike, so only one order of them is given. */
    static Iterable<List<List<ScriptedCall>>> upTo(List<ScriptedCall> calls, int maxCalls) {
        return () -> new Iterator<>() {
            private final Iterator<List<Integer>> shapes = shapes(maxCalls).iterator();
            private List<Integer> shape = shapes.next();

            /** The calls of all threads in a row, as the digits of a number. Empty when all are given. */
            private int[] digits = new int[2];

            @Override
            public boolean hasNext() {
                return digits.length > 0;
            }

            @Override
            public List<List<ScriptedCall>> next() {
                List<List<ScriptedCall>> threads = IntStream.range(0, shape.size())
                        .mapToObj(thread -> Arrays.stream(script(thread))
                                .mapToObj(calls::get)
                                .toList())
                        .toList();
                do {
                    advance();
                } while (hasNext()
                        && shape.size() == MAX_THREADS
                        && shape.get(1).equals(shape.get(2))
                        && Arrays.compare(script(1), script(2)) > 0);
                return threads;
            }

            private int[] script(int thread) {
                int from = sum(shape.subList(0, thread));
                return Arrays.copyOfRange(digits, from, from + shape.get(thread));
            }

            private void advance() {
                int at = digits.length - 1;
                while (at >= 0 && ++digits[at] == calls.size()) {
                    digits[at--] = 0;
                }
                if (at < 0) {
                    shape = shapes.hasNext() ? shapes.next() : List.of();
                    digits = new int[sum(shape)];
                }
            }
        };
    }

    /** The same, without the scenarios in which two threads make calls of one group. */
    static Iterable<List<List<ScriptedCall>>> upTo(
            List<ScriptedCall> calls, List<List<ScriptedCall>> groups, int maxCalls) {
        return () -> StreamSupport.stream(upTo(calls, maxCalls).spliterator(), false)
                .filter(threads -> groups.stream()
                        .allMatch(group -> threads.stream()
                                        .filter(script -> !Collections.disjoint(script, group))
                                        .count()
                                <= 1))
                .iterator();
    }

    /** How many calls each thread makes. */
    private static List<List<Integer>> shapes(int maxCalls) {
        List<List<Integer>> shapes = new ArrayList<>();
        for (int total = 2; total <= maxCalls; total++) {
            for (int first = 1; first < total; first++) {
                shapes.add(List.of(first, total - first));
            }
            for (int first = 1; first < total - 1; first++) {
                for (int second = 1; 2 * second <= total - first; second++) {
                    shapes.add(List.of(first, second, total - first - second));
                }
            }
        }
        return shapes;
    }

    private static int sum(List<Integer> numbers) {
        return numbers.stream().mapToInt(Integer::intValue).sum();
    }
}
