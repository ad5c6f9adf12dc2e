package dev.switchback.cli.explore;

import dev.switchback.check.Explorer;
import dev.switchback.check.bytecode.ClassCheck;
import dev.switchback.check.bytecode.Question;
import dev.switchback.check.bytecode.scenario.Call;
import dev.switchback.check.bytecode.scenario.CallParser;
import dev.switchback.check.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that say where an ordinary class is, and which calls its threads make. */
final class ClassArguments {
    private static final int USUAL_CALLS = 4;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = {"-cp", "--class-path"},
            paramLabel = "P",
            description = "Folders and jars with your classes.")
    private @Nullable String classPath;

    @Option(names = "--before", paramLabel = "CALLS", description = "Calls that come first, on thread 0.")
    private @Nullable String before;

    @Option(
            names = "--threads",
            paramLabel = "CALLS",
            description =
                    "The calls of each thread, with | between threads. Arguments are Java literals or enum constants.")
    private @Nullable String threads;

    @Option(
            names = "--calls",
            paramLabel = "CALLS",
            description = "In place of --threads: try every way to deal these calls to 2 or 3 threads, smallest first.")
    private @Nullable String calls;

    @Option(names = "--max-calls", paramLabel = "N", description = "With --calls: the most calls in all. Default: 4.")
    private @Nullable Integer maxCalls;

    /** Whether any of these arguments was given. */
    boolean isGiven() {
        return classPath != null || before != null || threads != null || calls != null || maxCalls != null;
    }

    /** Whether they stand for many scenarios. */
    boolean isSeries() {
        return calls != null;
    }

    void check() {
        if ((threads == null) == (calls == null)) {
            throw mistake("give either --threads, such as 'offer(1) | poll()', or --calls, such as 'offer(1) poll()'");
        }
        if (maxCalls != null && calls == null) {
            throw mistake("--max-calls goes with --calls");
        }
    }

    /** Does some work while the class path is open. It gets a source of checks, each good for one search. */
    int with(String className, Question question, Function<Supplier<ClassCheck>, Integer> work) throws IOException {
        try {
            ClassPath path = classPath == null ? new ClassPath(List.of()) : ClassPath.parse(classPath);
            try (URLClassLoader loader = path.loader(ClassLoader.getPlatformClassLoader())) {
                Setup setup = new Setup(
                        List.of(loader),
                        CallParser.constructor(className, path.entries()),
                        null,
                        before == null || before.isBlank() ? List.of() : CallParser.calls(before),
                        Map.of());
                return work.apply(() -> subject(className, setup, question));
            }
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    private ClassCheck subject(String className, Setup setup, Question question) {
        if (calls != null) {
            return ClassCheck.ofEvery(
                    className,
                    setup,
                    CallParser.calls(calls),
                    Objects.requireNonNullElse(maxCalls, USUAL_CALLS),
                    question);
        }
        List<List<Call>> scripts = CallParser.threads(Objects.requireNonNull(threads));
        if (scripts.size() > Explorer.MAX_PROCESSES) {
            throw mistake("--threads takes at most " + Explorer.MAX_PROCESSES + " threads, not " + scripts.size());
        }
        return ClassCheck.of(className, setup, scripts, question);
    }

    private ParameterException mistake(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
