package dev.switchback.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Prints a story as text, with a column for each process. */
final class StoryColumns {
    private static final int MAX_LISTED = 12;
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Cn}\\p{Zl}\\p{Zp}]");

    private StoryColumns() {}

    static String print(Story story, boolean withLinearizations) {
        int processes = story.processes();
        boolean staged = story.steps().stream().anyMatch(step -> !step.stage().isEmpty());
        List<String> heading = new ArrayList<>();
        for (int process = 0; process < processes; process++) {
            heading.add("p" + process);
        }
        heading.add(staged ? "stage" : "");
        heading.add("source");
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        for (Story.Step step : story.steps()) {
            List<String> row = new ArrayList<>(Collections.nCopies(processes, ""));
            boolean inner = step.kind() == Story.Kind.STEP || step.kind() == Story.Kind.FLUSH;
            row.set(step.process(), (inner ? " " : "") + printable(step.text()));
            row.add(printable(step.stage()));
            row.add(printable(step.source()));
            rows.add(row);
        }
        int[] widths = new int[heading.size()];
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        StringBuilder text = new StringBuilder(line(heading, widths));
        List<String> listed = List.of();
        for (int i = 0; i < story.steps().size(); i++) {
            text.append(line(rows.get(i + 1), widths));
            List<String> possible = story.steps().get(i).linearizations();
            if (withLinearizations && !possible.equals(listed)) {
                list(possible, text);
                listed = possible;
            }
        }
        return text + "\n" + printable(story.conclusion()) + "\nSchedule: " + story.schedule();
    }

    /** Keeps a user's text on one line, and free of what a terminal or XML would choke on. */
    static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }

    private static String line(List<String> row, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int column = 0; column < widths.length; column++) {
            if (widths[column] > 0) {
                String cell = row.get(column);
                line.append(cell).append(" ".repeat(widths[column] - cell.length() + 2));
            }
        }
        return line.toString().stripTrailing() + "\n";
    }

    private static void list(List<String> possible, StringBuilder text) {
        if (possible.isEmpty()) {
            text.append("    | no linearization is left\n");
        }
        possible.stream()
                .limit(MAX_LISTED)
                .forEach(order -> text.append("    | ").append(printable(order)).append('\n'));
        if (possible.size() > MAX_LISTED) {
            text.append("    | and ").append(possible.size() - MAX_LISTED).append(" more\n");
        }
    }
}
