package dev.switchback.check.front.bytecode.loading;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Kotlin gives the code of an inline function line numbers beyond the end of the file. The class's source map (JSR 45)
 * has two strata that lead back: {@code Kotlin} to the function's own line, and {@code KotlinDebug} to its call.
 */
final class InlinedLines {
    private static final Pattern FILE = Pattern.compile("(?m)^\\+ (\\d+) (.+)\\n(.+)$");
    private static final Pattern LINES =
            Pattern.compile("(?m)^(\\d{1,9})#(\\d+)(?:,(\\d{1,9}))?:(\\d{1,9})(?:,([1-9]\\d{0,8}))?$");

    private record Line(String path, String source) {}

    private InlinedLines() {}

    /** The file and line in the source. For a function of Kotlin's own library, that is where it is called. */
    static Optional<String> source(String sourceMap, int line) {
        return find(sourceMap, "Kotlin", line)
                .filter(own -> !own.path.startsWith("kotlin/") && !own.path.startsWith("kotlinx/"))
                .or(() -> find(sourceMap, "KotlinDebug", line))
                .map(Line::source);
    }

    private static Optional<Line> find(String sourceMap, String stratum, int line) {
        int start = sourceMap.indexOf("*S " + stratum + "\n");
        if (start < 0) {
            return Optional.empty();
        }
        int end = sourceMap.indexOf("\n*S ", start);
        String section = sourceMap.substring(start, end < 0 ? sourceMap.length() : end);
        Map<String, Line> files = new HashMap<>();
        FILE.matcher(section)
                .results()
                .forEach(file -> files.put(file.group(1), new Line(file.group(3), file.group(2))));
        Matcher range = LINES.matcher(section);
        while (range.find()) {
            int first = Integer.parseInt(range.group(4));
            int offset = (line - first) / (range.group(5) == null ? 1 : Integer.parseInt(range.group(5)));
            Line file = files.get(range.group(2));
            if (file != null
                    && line >= first
                    && offset < (range.group(3) == null ? 1 : Integer.parseInt(range.group(3)))) {
                return Optional.of(
                        new Line(file.path, file.source + ":" + (Integer.parseInt(range.group(1)) + offset)));
            }
        }
        return Optional.empty();
    }
}
