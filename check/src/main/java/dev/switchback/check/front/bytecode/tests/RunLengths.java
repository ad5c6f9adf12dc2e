package dev.switchback.check.front.bytecode.tests;

import java.util.StringJoiner;

/** A test's schedule is long, so a move that repeats is printed once, as in {@code 0*12}. */
final class RunLengths {
    private static final int MAX_MOVES = 10_000_000;

    private RunLengths() {}

    static String shorten(String schedule) {
        String[] words = schedule.split(" ", -1);
        StringJoiner shorter = new StringJoiner(" ");
        int from = 0;
        while (from < words.length) {
            int to = from + 1;
            while (to < words.length && words[to].equals(words[from])) {
                to++;
            }
            shorter.add(to - from == 1 ? words[from] : words[from] + "*" + (to - from));
            from = to;
        }
        return shorter.toString();
    }

    /** What is malformed stays as it is, for the parser of schedules to refuse. */
    static String expand(String schedule) {
        StringBuilder longer = new StringBuilder();
        long moves = 0;
        for (String word : schedule.strip().split("[\\s,]+", -1)) {
            boolean repeats = word.matches("[f\\d/]{1,12}\\*\\d{1,8}");
            int times = repeats ? Integer.parseInt(word.substring(word.indexOf('*') + 1)) : 1;
            moves += times;
            if (moves > MAX_MOVES) {
                throw new IllegalArgumentException("the schedule has more than " + MAX_MOVES + " moves");
            }
            longer.append(((repeats ? word.substring(0, word.indexOf('*')) : word) + " ").repeat(times));
        }
        return longer.toString();
    }
}
