package dev.switchback.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for a terminal, a spreadsheet, a paper or a web page. In each a cell stays text.
 *
 * @param texts how many columns hold text; the rest hold numbers
 */
public record Table(List<String> headings, int texts, List<List<String>> rows) {
    public String text() {
        int[] widths = IntStream.range(0, headings.size())
                .map(column ->
                        all().mapToInt(row -> row.get(column).length()).max().orElse(0))
                .toArray();
        return all().map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> String.format(
                                "%" + (column < texts ? "-" : "") + widths[column] + "s", oneLine(row.get(column))))
                        .collect(joining("  "))
                        .stripTrailing())
                .collect(joining("\n"));
    }

    /** As in RFC 4180. A cell that a spreadsheet would take for a formula gets an apostrophe. */
    public String csv() {
        return lines(all(), Table::csvCell, "", ",", "\r\n");
    }

    private static String csvCell(String cell) {
        String text = oneLine(cell).matches("\\s*[=+@-].*") ? "'" + oneLine(cell) : oneLine(cell);
        return text.matches(".*[\",;].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /** A {@code tabular}, which needs no package. */
    public String latex() {
        return "\\begin{tabular}{" + "l".repeat(texts) + "r".repeat(headings.size() - texts) + "}\n\\hline\n"
                + lines(Stream.of(headings), Table::latexCell, "", " & ", " \\\\\n") + "\\hline\n"
                + lines(rows.stream(), Table::latexCell, "", " & ", " \\\\\n") + "\\hline\n\\end{tabular}\n";
    }

    private static String latexCell(String cell) {
        return oneLine(cell)
                .chars()
                .mapToObj(character -> switch (character) {
                    case '\\' -> "\\textbackslash{}";
                    case '~' -> "\\textasciitilde{}";
                    case '^' -> "\\textasciicircum{}";
                    case '<' -> "\\textless{}";
                    case '>' -> "\\textgreater{}";
                    case '|' -> "\\textbar{}";
                    case '[', '*' -> "{" + (char) character + "}"; // either would belong to the line break before it
                    case '#', '$', '%', '&', '_', '{', '}' -> "\\" + (char) character;
                    default -> String.valueOf((char) character);
                })
                .collect(joining());
    }

    public String html() {
        return "<table>\n" + lines(Stream.of(headings), Svg::escape, "<tr><th>", "</th><th>", "</th></tr>\n")
                + lines(rows.stream(), Svg::escape, "<tr><td>", "</td><td>", "</td></tr>\n") + "</table>\n";
    }

    private Stream<List<String>> all() {
        return Stream.concat(Stream.of(headings), rows.stream());
    }

    private static String lines(
            Stream<List<String>> rows, UnaryOperator<String> escape, String start, String between, String end) {
        return rows.map(row -> row.stream().map(escape).collect(joining(between, start, end)))
                .collect(joining());
    }

    private static String oneLine(String cell) {
        return cell.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
