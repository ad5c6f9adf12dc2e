package dev.switchback.cli.report;

import java.util.List;

/** Horizontal bars from zero, with error bars, in groups. */
final class BarPlot {
    /** {@code error} may be NaN; {@code note} is written behind the bar. */
    record Bar(String group, String label, double value, double error, boolean isBaseline, String note) {
        double reach() {
            return value + (Double.isFinite(error) ? Math.min(error, value) : 0);
        }
    }

    private static final int LEFT = 210;
    private static final int ROW = 22;
    private static final int CHARACTER_WIDTH = 7;

    private BarPlot() {}

    static String draw(String title, String caption, List<Bar> bars) {
        long groups = bars.stream()
                .map(Bar::group)
                .filter(group -> !group.isEmpty())
                .distinct()
                .count();
        Svg svg = new Svg(title, (int) (bars.size() + groups + 1) * ROW + 8);
        int noteWidth = CHARACTER_WIDTH
                * bars.stream().mapToInt(bar -> bar.note().length()).max().orElse(0);
        double scale = (Svg.WIDTH - LEFT - 16 - noteWidth)
                / bars.stream().mapToDouble(Bar::reach).max().orElse(1);
        svg.text(LEFT, ROW / 2.0, "start", Svg.GREY, caption);
        double y = ROW * 1.5;
        String group = "";
        for (Bar bar : bars) {
            if (!bar.group().equals(group)) {
                group = bar.group();
                svg.text(4, y, "start", Svg.GREY, group);
                y += ROW;
            }
            svg.text(LEFT - 8, y, "end", Svg.INK, bar.label());
            svg.box(
                    LEFT,
                    y - 8,
                    Math.max(1, bar.value() * scale),
                    16,
                    bar.isBaseline() ? Svg.GREY : Svg.COLOURS.get(0));
            double high = LEFT + bar.reach() * scale;
            if (Double.isFinite(bar.error())) {
                double low = LEFT + (2 * bar.value() - bar.reach()) * scale;
                svg.line(low, y, high, y, Svg.INK, 1);
                svg.line(low, y - 4, low, y + 4, Svg.INK, 1);
                svg.line(high, y - 4, high, y + 4, Svg.INK, 1);
            }
            svg.text(high + 6, y, "start", Svg.INK, bar.note());
            y += ROW;
        }
        return svg.finish();
    }
}
