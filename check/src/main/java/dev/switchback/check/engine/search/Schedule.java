package dev.switchback.check.engine.search;

import java.util.List;
import java.util.stream.Collectors;

/**
 * A schedule as it is printed: a mark, and then the moves. The mark is {@code v2}, followed by whatever its front end
 * needs to set up the same run, as in {@code v2+ids1}. A schedule without a mark is replayed by the rules of version
 * 0.1.0.
 *
 * @param details the parts of the mark after the version
 */
public record Schedule(boolean marked, List<String> details, List<Integer> moves) {
    private static final String VERSION = "v2";

    /** Throws {@link IllegalArgumentException} if the text is malformed. */
    public static Schedule parse(String text, int processes) {
        String[] words = text.strip().split("[\\s,]+", 2);
        if (!words[0].matches("v\\d.*")) {
            return new Schedule(false, List.of(), Moves.parse(text, processes));
        }
        List<String> parts = List.of(words[0].split("\\+", -1));
        if (!parts.get(0).equals(VERSION)) {
            throw new IllegalArgumentException("the schedule has the mark " + parts.get(0)
                    + ", but this version of the checker knows only " + VERSION);
        }
        return new Schedule(
                true, parts.subList(1, parts.size()), Moves.parse(words.length > 1 ? words[1] : "", processes));
    }

    /** Puts the mark in front of printed moves. */
    public static String mark(List<String> details, String moves) {
        return (VERSION + details.stream().map(detail -> "+" + detail).collect(Collectors.joining()) + " " + moves)
                .strip();
    }

    /** Whether a printed schedule has a mark. */
    public static boolean isMarked(String text) {
        return text.startsWith(VERSION);
    }
}
