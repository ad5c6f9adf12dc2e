package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.Result;
import dev.switchback.check.Story;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;

/**
 * What exploring one test has found.
 *
 * @param outcomes for a test of jcstress, each outcome that was reached, with its rule
 * @param listsAll whether no other outcome is reachable
 * @param isUnfinished whether the search has ended at a limit of the user's, with no fault found
 */
public record TestReport(
        Result result, SortedMap<String, OutcomeRule> outcomes, boolean listsAll, boolean isUnfinished) {
    private static final int WIDEST_TEXT = 70;

    /** The schedule of the counterexample or the replay, with {@code 1*3} for {@code 1 1 1}. */
    public String schedule() {
        return result.story().map(story -> RunLengths.shorten(story.schedule())).orElse("");
    }

    /** What happened in the counterexample or the replay, and what is wrong with that. */
    public String trace() {
        List<Story.Step> steps = result.story().map(Story::steps).orElse(List.of());
        int names =
                steps.stream().mapToInt(step -> threadOf(step).length()).max().orElse(0);
        int texts = steps.stream()
                .mapToInt(step -> step.text().length())
                .filter(length -> length <= WIDEST_TEXT)
                .max()
                .orElse(0);
        List<String> lines = new ArrayList<>();
        String last = null;
        for (Story.Step step : steps) {
            String thread = threadOf(step);
            lines.add(printable(pad(thread.equals(last) ? "" : thread, names) + pad(step.text(), texts) + step.source())
                    .stripTrailing());
            last = thread;
        }
        if (!lines.isEmpty()) {
            lines.add("");
        }
        result.message().lines().map(TestReport::printable).forEach(lines::add);
        return String.join("\n", lines);
    }

    /** The stack of the exception that is the fault, with its causes, as the JVM prints it; or an empty string. */
    public String stackTrace() {
        StringBuilder text = new StringBuilder();
        for (Throwable thrown = result.cause().orElse(null); thrown != null; thrown = thrown.getCause()) {
            text.append(text.isEmpty() ? "" : "\nCaused by: " + printable(thrown.toString()));
            for (StackTraceElement frame : thrown.getStackTrace()) {
                text.append("\n\tat ").append(printable(frame.toString()));
            }
        }
        return text.isEmpty() ? "" : text.substring(1);
    }

    /** A line for each outcome. */
    public List<String> outcomeTable() {
        int width = outcomes.keySet().stream().mapToInt(String::length).max().orElse(0);
        return outcomes.entrySet().stream()
                .map(entry -> printable(pad(entry.getKey(), width)
                                + pad(
                                        entry.getValue()
                                                .expect()
                                                .replace("ACCEPTABLE_", "")
                                                .toLowerCase(Locale.ROOT),
                                        "interesting".length())
                                + entry.getValue().description())
                        .stripTrailing())
                .toList();
    }

    private static String threadOf(Story.Step step) {
        return step.stage().isEmpty() ? "p" + step.process() : step.stage();
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()) + 2);
    }

    /** Keeps a user's text from steering a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
