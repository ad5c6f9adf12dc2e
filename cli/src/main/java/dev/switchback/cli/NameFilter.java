package dev.switchback.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Picks tests or benchmarks by parts of their names. */
final class NameFilter {
    private NameFilter() {}

    /** Keeps those whose name contains any of the parts, ignoring case; all of them if there is no part. */
    static <T> List<T> select(List<T> all, Function<T, String> name, List<String> parts, CommandLine command) {
        for (String part : parts) {
            if (all.stream().noneMatch(item -> contains(name.apply(item), part))) {
                throw new ParameterException(command, "no name contains '" + part + "'; --list shows the names");
            }
        }
        return all.stream()
                .filter(item -> parts.isEmpty() || parts.stream().anyMatch(part -> contains(name.apply(item), part)))
                .toList();
    }

    private static boolean contains(String name, String part) {
        return name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }
}
