package dev.switchback.cli.report;

import java.util.List;
import java.util.Locale;

/** An SVG picture being drawn. Text is escaped here, so it stays text. */
final class Svg {
    static final int WIDTH = 760;
    static final String INK = "#222222";
    static final String GREY = "#8a8f98";
    static final String GRID = "#e2e4e8";

    /** From Okabe and Ito's palette for colour-blind readers. */
    static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private final StringBuilder markup = new StringBuilder();

    Svg(String title, int height) {
        add(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %d\" width=\"%1$d\" role=\"img\""
                        + " font-family=\"sans-serif\" font-size=\"13\">",
                WIDTH, height);
        add("<title>%s</title>", escape(title));
        box(0, 0, WIDTH, height, "white");
    }

    static String escape(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    void box(double x, double y, double width, double height, String colour) {
        add("<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>", x, y, width, height, colour);
    }

    void line(double x1, double y1, double x2, double y2, String colour, double width) {
        add(
                "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" stroke-width=\"%.1f\"/>",
                x1, y1, x2, y2, colour, width);
    }

    void dot(double x, double y, String colour) {
        add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"3.5\" fill=\"%s\"/>", x, y, colour);
    }

    /** {@code anchor} is start, middle or end; {@code y} is the middle of the line. */
    void text(double x, double y, String anchor, String colour, String text) {
        add(
                "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\">%s</text>",
                x, y + 4, anchor, colour, escape(text));
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation is in a jar that this module does without
    private void add(String format, Object... values) {
        markup.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    String finish() {
        return markup + "</svg>\n";
    }
}
