package dev.switchback.cli.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Lines with error bars, on two logarithmic axes. */
final class LinePlot {
    /** Both coordinates are positive. {@code error} is 0 for an exact count. */
    record Point(double x, double y, double error) {}

    /** Maps values onto pixels. Its ends and ticks are powers of {@code base}. */
    private record Axis(int base, int lowest, int highest, double from, double to) {
        double pixel(double value) {
            double power = Math.log(Math.max(value, Double.MIN_NORMAL)) / Math.log(base);
            return from + (to - from) * Math.max(0, Math.min(1, (power - lowest) / (highest - lowest)));
        }
    }

    private static final int HEIGHT = 360;
    private static final int LEFT = 56;
    private static final int RIGHT = Svg.WIDTH - 40;
    private static final int TOP = 52;
    private static final int BOTTOM = HEIGHT - 48;

    private final Svg svg;
    private final Axis across;
    private final Axis up;

    /** Draws the named lines. The ticks across are powers of {@code base}, those up are powers of 2. */
    LinePlot(String title, String acrossLabel, int base, Map<String, List<Point>> lines) {
        List<Point> all = lines.values().stream().flatMap(List::stream).toList();
        svg = new Svg(title, HEIGHT);
        across = axis(all, Point::x, base, LEFT, RIGHT);
        up = axis(all, Point::y, 2, BOTTOM, TOP);
        svg.text(LEFT, 12, "start", Svg.INK, title);
        svg.text((LEFT + RIGHT) / 2.0, HEIGHT - 12, "middle", Svg.INK, acrossLabel);
        drawGrid();
        int index = 0;
        double legend = LEFT;
        for (Map.Entry<String, List<Point>> line : lines.entrySet()) {
            String colour = Svg.COLOURS.get(index++ % Svg.COLOURS.size());
            svg.dot(legend + 4, 34, colour);
            svg.text(legend + 12, 34, "start", colour, line.getKey());
            legend += 32 + 7 * line.getKey().length();
            drawLine(line.getValue(), colour);
        }
    }

    private static Axis axis(List<Point> points, ToDoubleFunction<Point> coordinate, int base, int from, int to) {
        DoubleSummaryStatistics powers = points.stream()
                .mapToDouble(coordinate)
                .map(value -> Math.log(value) / Math.log(base))
                .summaryStatistics();
        int lowest = (int) Math.floor(powers.getMin() + 1e-9);
        return new Axis(base, lowest, Math.max(lowest + 1, (int) Math.ceil(powers.getMax() - 1e-9)), from, to);
    }

    private void drawGrid() {
        for (int power = across.lowest(); power <= across.highest(); power++) {
            double tick = Math.pow(across.base(), power);
            svg.line(across.pixel(tick), TOP, across.pixel(tick), BOTTOM, Svg.GRID, 1);
            svg.text(across.pixel(tick), BOTTOM + 14, "middle", Svg.INK, label(tick));
        }
        for (int power = up.lowest(); power <= up.highest(); power++) {
            double tick = Math.pow(up.base(), power);
            svg.line(LEFT, up.pixel(tick), RIGHT, up.pixel(tick), Svg.GRID, 1);
            svg.text(LEFT - 8, up.pixel(tick), "end", Svg.INK, label(tick));
        }
    }

    private static String label(double tick) {
        return tick < 1 ? ScoreTable.number(tick) : String.format(Locale.ROOT, "%,.0f", tick);
    }

    private void drawLine(List<Point> points, String colour) {
        for (int index = 0; index < points.size(); index++) {
            Point point = points.get(index);
            Point before = points.get(Math.max(0, index - 1));
            double x = across.pixel(point.x());
            svg.line(across.pixel(before.x()), up.pixel(before.y()), x, up.pixel(point.y()), colour, 2);
            if (point.error() > 0) {
                svg.line(x, up.pixel(point.y() - point.error()), x, up.pixel(point.y() + point.error()), Svg.INK, 1);
            }
            svg.dot(x, up.pixel(point.y()), colour);
        }
    }

    /** Rules a level across the plot. */
    void level(double y, String label) {
        svg.line(LEFT, up.pixel(y), RIGHT, up.pixel(y), Svg.GREY, 1.5);
        svg.text(RIGHT - 4, up.pixel(y) - 10, "end", Svg.GREY, label);
    }

    /** Rules a place up the plot. */
    void mark(double x, String label) {
        double pixel = across.pixel(x);
        boolean onTheLeft = pixel < Svg.WIDTH / 2.0;
        svg.line(pixel, TOP, pixel, BOTTOM, Svg.COLOURS.get(1), 1.5);
        svg.text(pixel + (onTheLeft ? 6 : -6), TOP + 12, onTheLeft ? "start" : "end", Svg.COLOURS.get(1), label);
    }

    String finish() {
        return svg.finish();
    }
}
