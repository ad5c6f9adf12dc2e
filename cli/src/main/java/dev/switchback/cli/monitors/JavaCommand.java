package dev.switchback.cli.monitors;

import dev.switchback.agent.boot.Startup;
import dev.switchback.agent.launch.Cache;
import dev.switchback.agent.launch.PrivateFolder;
import dev.switchback.agent.launch.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code switchback java}. */
@Command(
        name = "java",
        description =
                "Runs a program, unchanged, with a bias for its synchronized methods and blocks. The program keeps"
                        + " its arguments, streams, signals and exit status. What is prepared for it is kept in"
                        + " $SWITCHBACK_CACHE, or ~/.cache/switchback.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  switchback java --profile app.profile -- -jar app.jar"})
public final class JavaCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClassOptions options;

    @Mixin
    private JavaArguments arguments;

    /**
     * For the launcher script, which then becomes the program's JVM, so that no process stands between the two. Prints the
     * JVM's options, one on each line. If anything is amiss it prints nothing and fails; the script then runs the command
     * in the usual way, which explains.
     */
    public static void main(String[] commandLine) {
        JavaCommand command = new JavaCommand();
        List<String> warnings = new ArrayList<>();
        try {
            CommandLine.ParseResult parsed =
                    new CommandLine(command).setExpandAtFiles(false).parseArgs(commandLine);
            if (parsed.isUsageHelpRequested() || parsed.isVersionHelpRequested()) {
                System.exit(1);
            }
            command.arguments.get();
            command.jvmOptions(command.options.classes(), null, warnings::add).forEach(System.out::println);
        } catch (IOException | RuntimeException explainedLater) {
            System.exit(1);
        }
        warnings.forEach(warning -> System.err.println("switchback: warning: " + warning));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> javaArguments = arguments.get();
        SortedSet<String> classes = options.classes();
        Consumer<String> warnings = warning -> spec.commandLine().getErr().println("switchback: warning: " + warning);
        try (Program program = new Program(javaArguments)) {
            List<String> cached;
            try {
                cached = jvmOptions(classes, null, warnings);
            } catch (IOException unusable) {
                warnings.accept("not using the cache " + PrivateFolder.ofCache() + ": " + Failures.explain(unusable));
                return runWithoutCache(program, classes, warnings);
            }
            return program.run(cached);
        } catch (IllegalArgumentException | UnsupportedOperationException refused) {
            throw new ParameterException(spec.commandLine(), refused.getMessage());
        }
    }

    private int runWithoutCache(Program program, SortedSet<String> classes, Consumer<String> warnings)
            throws IOException, InterruptedException {
        Path temporary = Files.createTempDirectory("switchback-");
        try {
            return program.run(jvmOptions(classes, temporary, warnings));
        } finally {
            PrivateFolder.delete(temporary);
        }
    }

    /** A profile in which nothing paid gets the plain JVM, unless there is to be a report. */
    private List<String> jvmOptions(SortedSet<String> classes, @Nullable Path instead, Consumer<String> warnings)
            throws IOException {
        if (classes.isEmpty() && !options.report) {
            return List.of();
        }
        String prepared = "@" + (instead == null ? Cache.open() : new Cache(instead)).argumentsFor(classes, warnings);
        return options.report ? List.of(prepared, "-D" + Startup.REPORT + "=true") : List.of(prepared);
    }
}
