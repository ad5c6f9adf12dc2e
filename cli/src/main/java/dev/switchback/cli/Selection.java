package dev.switchback.cli;

import com.google.gson.GsonBuilder;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that {@code stress} and {@code bench} share: what to run, and how to print. */
final class Selection {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Run only what has one of these in its name, in any case.")
    private List<String> parts = List.of();

    @Option(names = "--list", description = "Only list the names.")
    boolean list;

    @Option(names = "--json", description = "Print only JSON on standard output.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    /** Keeps those that were asked for; all of them if no name was given. */
    <T> List<T> from(List<T> all, Function<T, String> name) {
        for (String part : parts) {
            if (all.stream().noneMatch(item -> contains(name.apply(item), part))) {
                throw new ParameterException(
                        spec.commandLine(), "no name contains '" + part + "'; --list shows the names");
            }
        }
        return all.stream()
                .filter(item -> parts.isEmpty() || parts.stream().anyMatch(part -> contains(name.apply(item), part)))
                .toList();
    }

    private static boolean contains(String name, String part) {
        return name.toLowerCase(Locale.ROOT).contains(part.toLowerCase(Locale.ROOT));
    }

    /** Prints a line for each row, or one JSON array. */
    void print(List<?> rows) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new GsonBuilder().setPrettyPrinting().create().toJson(rows));
        } else {
            rows.forEach(out::println);
        }
    }
}
