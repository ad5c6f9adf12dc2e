package dev.switchback.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Draws a story as SVG. Time runs down; each process has a lane, in which a bar spans each of its operations. */
final class StoryTimeline {
    private static final int MARGIN = 16;
    private static final int ROW = 22;
    private static final int CHARACTER = 8;
    private static final int TOP = 2 * ROW + MARGIN;
    private static final List<String> COLOURS =
            List.of("#0072b2", "#c04f00", "#007a5a", "#a3477e", "#5d4bb7", "#7a6a00");

    private final Story story;
    private final StringBuilder body = new StringBuilder();

    /** The left edge of each lane, and last that of the notes. */
    private final int[] lanes;

    private StoryTimeline(Story story) {
        this.story = story;
        int[] characters = new int[story.processes()];
        for (Story.Step step : story.steps()) {
            characters[step.process()] =
                    Math.max(characters[step.process()], step.text().length());
        }
        lanes = new int[story.processes() + 1];
        lanes[0] = MARGIN;
        for (int process = 0; process < characters.length; process++) {
            lanes[process + 1] = lanes[process] + (characters[process] + 5) * CHARACTER;
        }
    }

    static String draw(Story story) {
        return new StoryTimeline(story).draw();
    }

    private String draw() {
        int rows = story.steps().size();
        int notes = story.steps().stream()
                .mapToInt(step -> note(step).length())
                .max()
                .orElse(0);
        int width = Math.max(480, lanes[story.processes()] + notes * CHARACTER + MARGIN);
        text(MARGIN, MARGIN + 8, "#222", true, story.name());
        drawLanes(rows);
        for (int row = 0; row < rows; row++) {
            drawStep(story.steps().get(row), row);
        }
        int line = rows + 1;
        int columns = (width - 2 * MARGIN) / CHARACTER;
        for (String part : wrap(story.conclusion(), columns)) {
            text(MARGIN, middle(line++), "#222", true, part);
        }
        for (String part : wrap("Schedule: " + story.schedule(), columns)) {
            text(MARGIN, middle(line++), "#666", false, part);
        }
        return String.format(
                Locale.ROOT, """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$d" height="%2$d" viewBox="0 0 %1$d %2$d" role="img" \
                font-family="monospace" font-size="13">
                <title>%3$s</title>
                <rect width="%1$d" height="%2$d" fill="#fff"/>
                %4$s</svg>
                """, width, middle(line), escape(story.name() + ": " + story.conclusion()), body);
    }

    private void drawLanes(int rows) {
        for (int process = 0; process < story.processes(); process++) {
            text(lanes[process], middle(-1), colour(process), true, "p" + process);
            bar(process, 0, rows - 1, 1);
        }
        int[] begun = new int[story.processes()];
        Arrays.fill(begun, -1);
        for (int row = 0; row < rows; row++) {
            Story.Step step = story.steps().get(row);
            if (step.kind() == Story.Kind.BEGIN) {
                begun[step.process()] = row;
            } else if (step.kind() == Story.Kind.END && begun[step.process()] >= 0) {
                bar(step.process(), begun[step.process()], row, 12);
                begun[step.process()] = -1;
            }
        }
        for (int process = 0; process < begun.length; process++) {
            if (begun[process] >= 0) {
                bar(process, begun[process], rows - 1, 12);
            }
        }
    }

    private void drawStep(Story.Step step, int row) {
        String colour = colour(step.process());
        boolean event = step.kind() == Story.Kind.BEGIN || step.kind() == Story.Kind.END;
        if (!event) {
            body.append(String.format(
                    Locale.ROOT,
                    "<circle cx=\"%d\" cy=\"%d\" r=\"3.5\" stroke=\"%s\" fill=\"%s\"/>\n",
                    lanes[step.process()] + CHARACTER,
                    middle(row),
                    colour,
                    step.kind() == Story.Kind.FLUSH ? "#fff" : colour));
        }
        text(lanes[step.process()] + 3 * CHARACTER, middle(row), event ? colour : "#222", event, step.text());
        if (!note(step).isEmpty()) {
            text(lanes[story.processes()], middle(row), "#666", false, note(step));
        }
    }

    private void bar(int process, int firstRow, int lastRow, int width) {
        body.append(String.format(
                Locale.ROOT,
                "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"4\" fill=\"%s\" opacity=\"0.25\"/>\n",
                lanes[process] + CHARACTER - width / 2,
                middle(firstRow) - 6,
                width,
                Math.max(0, lastRow - firstRow) * ROW + 12,
                colour(process)));
    }

    private void text(int x, int middle, String colour, boolean bold, String text) {
        body.append(String.format(
                Locale.ROOT,
                "<text x=\"%d\" y=\"%d\" fill=\"%s\"%s>%s</text>\n",
                x,
                middle + 4,
                colour,
                bold ? " font-weight=\"bold\"" : "",
                escape(text)));
    }

    private static int middle(int row) {
        return TOP + row * ROW + ROW / 2;
    }

    private static String note(Story.Step step) {
        return (step.stage() + " " + step.source()).strip();
    }

    private static String colour(int process) {
        return COLOURS.get(process % COLOURS.size());
    }

    private static List<String> wrap(String text, int columns) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (rest.length() > columns) {
            int space = rest.lastIndexOf(' ', columns);
            int cut = space > 0 ? space : columns;
            lines.add(rest.substring(0, cut));
            rest = rest.substring(cut).stripLeading();
        }
        lines.add(rest);
        return lines;
    }

    private static String escape(String text) {
        return StoryColumns.printable(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
