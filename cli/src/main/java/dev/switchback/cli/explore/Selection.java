package dev.switchback.cli.explore;

import dev.switchback.catalog.Catalog;
import dev.switchback.catalog.Entry;
import dev.switchback.catalog.JavaSizes;
import dev.switchback.check.Memory;
import dev.switchback.check.Scenario;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that say which scenarios to run, at what size and under which memory model. */
final class Selection {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(
            paramLabel = "NAME",
            description = "A scenario that 'list' shows; with --class-path also CLASS or CLASS#method.")
    private List<String> names = List.of();

    @Option(
            names = {"-n", "--processes"},
            paramLabel = "N",
            description = "How many processes take part. Each scenario has a default.")
    private @Nullable Integer processes;

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|java",
            description =
                    "Sequential consistency, store buffers as on x86, or Java's access modes. Default: the scenario's own, usually sc.")
    private @Nullable Memory memory;

    @Option(
            names = {"-cp", "--class-path"},
            paramLabel = "P",
            description = "Folders and jars with your classes. A class offers scenarios as static methods that return"
                    + " a Scenario and take the number of processes, or nothing.")
    private @Nullable String classPath;

    /** An entry, built as asked. */
    record Job(Entry entry, Scenario<?> scenario) {}

    /** Tells whether the whole catalog is meant. */
    boolean isAll() {
        return names.isEmpty();
    }

    boolean hasSize() {
        return processes != null;
    }

    /** Builds every scenario before any is run, so that a mistake shows at once. */
    List<Job> jobs(int maxProcesses, String beyond) {
        if (processes != null && (processes < 1 || processes > maxProcesses)) {
            throw mistake("--processes must be from 1 to " + maxProcesses + ", not " + processes
                    + (processes > maxProcesses ? beyond : ""));
        }
        if (classPath != null && isAll()) {
            throw mistake("--class-path needs the name of a class to check, such as com.example.MyScenarios");
        }
        List<Job> jobs = new ArrayList<>();
        for (Entry entry : entries()) {
            int usual = memory == Memory.JAVA ? JavaSizes.of(entry) : entry.processes();
            int size = processes == null ? usual : processes;
            if (isAll() && !entry.accepts(size)) {
                spec.commandLine().getErr().println(entry.name() + ": left out, as it does not come in size " + size);
            } else {
                jobs.add(new Job(entry, build(entry, size)));
            }
        }
        return jobs;
    }

    Scenario<?> build(Entry entry, int size) {
        try {
            Scenario<?> scenario = entry.scenario(size);
            return memory == null ? scenario : scenario.memory(memory);
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    private List<Entry> entries() {
        if (isAll()) {
            return Catalog.entries();
        }
        try {
            UserScenarios user = classPath == null ? null : new UserScenarios(classPath);
            List<Entry> entries = new ArrayList<>();
            for (String name : names) {
                boolean qualified = name.contains(".") || name.contains("#");
                // Class names seldom start in lower case and scenario names always do, so a typo gets a suggestion.
                if (user != null && (qualified || !name.matches("[a-z].*"))) {
                    entries.addAll(user.entries(name));
                } else if (qualified) {
                    throw mistake(
                            "no scenario is named '" + name
                                    + "'. For scenarios of your own, give --class-path. For an ordinary class, give --threads or --calls to check or cost");
                } else {
                    entries.add(Catalog.named(name));
                }
            }
            return entries;
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    ParameterException mistake(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
