package dev.switchback.check.engine.search;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A move of a schedule as an int: a process's step with one of its choices, or the flush of its oldest store. */
public final class Moves {

    private static final int FLUSH = 1 << 10;
    private static final int CHOICE_SHIFT = 11;
    private static final Pattern SEPARATOR = Pattern.compile("[\\s,]+");
    private static final Pattern MOVE = Pattern.compile("f(\\d{1,4})|(\\d{1,4})(?:/(\\d{1,5}))?");

    private Moves() {}

    public static int step(int process, int choice) {
        return choice << CHOICE_SHIFT | process;
    }

    public static int flush(int process) {
        return FLUSH | process;
    }

    public static int process(int move) {
        return move & (FLUSH - 1);
    }

    public static int choice(int move) {
        return move >>> CHOICE_SHIFT;
    }

    public static boolean isFlush(int move) {
        return (move & FLUSH) != 0;
    }

    public static String print(int move) {
        return (isFlush(move) ? "f" : "") + process(move) + (choice(move) == 0 ? "" : "/" + choice(move));
    }

    public static String print(List<Integer> schedule) {
        return schedule.stream().map(move -> print(move)).collect(Collectors.joining(" "));
    }

    public static List<Integer> parse(String schedule, int processes) {
        List<Integer> moves = new ArrayList<>();
        for (String word : SEPARATOR.split(schedule, -1)) {
            if (word.isEmpty()) {
                continue;
            }
            Matcher move = MOVE.matcher(word);
            if (!move.matches()) {
                throw new IllegalArgumentException(
                        "\"" + word + "\" is not a move; a schedule looks like \"0 1 f0 2/1\"");
            }
            boolean flush = move.group(1) != null;
            int process = Integer.parseInt(move.group(flush ? 1 : 2));
            if (process >= processes) {
                throw new IllegalArgumentException("the schedule names process " + process
                        + ", but the scenario has only 0 to " + (processes - 1));
            }
            int choice = move.group(3) == null ? 0 : Integer.parseInt(move.group(3));
            moves.add(flush ? flush(process) : step(process, choice));
        }
        return moves;
    }
}
