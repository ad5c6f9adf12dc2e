package dev.switchback.cli.explore;

import dev.switchback.check.Explorer;
import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.UncontendedCosts;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The arguments that say where an ordinary class is, and which calls its threads make. */
final class ClassArguments {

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
            description = "The calls of each thread, with | between threads. Arguments are Java literals, constants, or"
                    + " calls such as new Job(1).")
    private @Nullable String threads;

    @Option(
            names = "--calls",
            paramLabel = "CALLS",
            description = "In place of --threads: try every way to deal these calls to 2 or 3 threads, smallest first.")
    private @Nullable String calls;

    @Option(names = "--max-calls", paramLabel = "N", description = "With --calls: the most calls in all. Default: 4.")
    private @Nullable Integer maxCalls;

    @Option(
            names = "--one-thread",
            paramLabel = "CALLS",
            description =
                    "With --calls: further calls that only one thread may make, such as a single consumer's. Repeat"
                            + " it for each group.")
    private List<String> oneThread = new ArrayList<>();

    @Option(names = "--after", paramLabel = "CALLS", description = "Calls on thread 0, once all threads have ended.")
    private @Nullable String after;

    @Option(
            names = "--specification",
            paramLabel = "CLASS|none",
            description = "Another class that says what is right. With none, only assertions, unexpected exceptions and"
                    + " deadlocks count.")
    private @Nullable String specification;

    @Option(
            names = "--setting",
            paramLabel = "NAME=VALUE",
            description = "A threshold of Switchback's own classes, such as bias.streak=1. Repeat it for each.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--timeouts",
            paramLabel = "any|last|never",
            description = "When a timed wait runs out: at any moment, only when no thread can go on, or not at all."
                    + " Default: any.")
    private @Nullable Timeouts timeouts;

    /** Fits these arguments to {@code cost}, which deals no calls. */
    static final class ForCost implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return repeating(command, Set.of("--max-calls", "--one-thread"));
        }
    }

    /** Fits them to {@code bench}, whose real threads know nothing of the checker's options. */
    static final class ForBench implements IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            return repeating(
                    command,
                    Set.of("--max-calls", "--one-thread", "--after", "--specification", "--setting", "--timeouts"));
        }
    }

    /** Each option is taken out and put back, so that the help keeps its order. */
    private static CommandSpec repeating(CommandSpec command, Set<String> without) {
        for (OptionSpec option : List.copyOf(command.options())) {
            command.remove(option);
            if (option.longestName().equals("--calls")) {
                command.addOption(option.toBuilder()
                        .description("In place of --threads: every thread makes all these calls.")
                        .build());
            } else if (!without.contains(option.longestName())) {
                command.addOption(option);
            }
        }
        return command;
    }

    /** Whether any of these arguments was given. */
    boolean isGiven() {
        return classPath != null
                || before != null
                || threads != null
                || calls != null
                || maxCalls != null
                || !oneThread.isEmpty()
                || after != null
                || specification != null
                || !settings.isEmpty()
                || timeouts != null;
    }

    /** Whether they stand for many scenarios. */
    boolean isSeries() {
        return calls != null || !oneThread.isEmpty();
    }

    void check() {
        if ((threads != null) == isSeries()) {
            throw mistake("give either --threads, such as 'offer(1) | poll()', or --calls, such as 'offer(1) poll()'");
        }
        if (maxCalls != null && !isSeries()) {
            throw mistake("--max-calls goes with --calls");
        }
    }

    /** Does some work while the class path is open. It gets a source of checks, each good for one search. */
    int with(String className, Question question, Function<Supplier<ClassCheck>, Integer> work) throws IOException {
        return withSetups(setups -> {
            Setup setup = setups.apply(className);
            return work.apply(() -> subject(className, setup, question));
        });
    }

    /** Does some work while the class path is open. It gets the setup for any class. */
    int withSetups(Function<Function<String, Setup>, Integer> work) throws IOException {
        try (URLClassLoader loader = path().loader(ClassLoader.getPlatformClassLoader())) {
            return work.apply(className -> setup(className, path(), loader));
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    ClassPath path() {
        return classPath == null ? new ClassPath(List.of()) : ClassPath.parse(classPath);
    }

    String before() {
        return Objects.requireNonNullElse(before, "");
    }

    /**
     * The calls of so many threads, or with 0 of as many as were given. The given ones repeat; with {@code --calls} every
     * thread makes all. {@code {i}} stands for a thread's number, and {@code {n}} for how many there are.
     */
    List<String> scripts(int count) {
        if (calls != null && split(calls).size() > 1) {
            throw mistake("every thread makes all of --calls; to give each its own, use --threads");
        }
        List<String> given = threads == null ? List.of(Objects.requireNonNull(calls), calls) : split(threads);
        int all = count == 0 ? given.size() : count;
        if (all > UncontendedCosts.MAX_THREADS) {
            throw mistake("--threads takes at most " + UncontendedCosts.MAX_THREADS + " threads, not " + all);
        }
        return IntStream.range(0, all)
                .mapToObj(thread -> given.get(thread % given.size())
                        .replace("{i}", String.valueOf(thread))
                        .replace("{n}", String.valueOf(all))
                        .strip())
                .toList();
    }

    /** A bar within a string or a character separates nothing. */
    private static List<String> split(String text) {
        return Pattern.compile("(?:\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|[^|])++")
                .matcher(" " + text + " ")
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private Setup setup(String className, ClassPath path, ClassLoader loader) {
        Setup setup = new Setup(
                        List.of(loader),
                        CallParser.constructor(className, path.entries()),
                        null,
                        parse(before),
                        Map.of())
                .withAfter(parse(after))
                .withTimeouts(Objects.requireNonNullElse(timeouts, Timeouts.ANY));
        if (specification != null) {
            setup = specification.equals("none")
                    ? setup.withoutSpecification()
                    : setup.withSpecification(CallParser.constructor(specification, path.entries()));
        }
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            try {
                setup = setup.withSetting(parts[0].strip(), Integer.parseInt(parts.length < 2 ? "" : parts[1].strip()));
            } catch (NumberFormatException unfit) {
                throw mistake(
                        "--setting takes a name and a whole number, such as bias.streak=1, not '" + setting + "'");
            }
        }
        return setup;
    }

    private static List<ScriptedCall> parse(@Nullable String text) {
        return text == null || text.isBlank() ? List.of() : CallParser.calls(text);
    }

    private ClassCheck subject(String className, Setup setup, Question question) {
        if (isSeries()) {
            return ClassCheck.ofEvery(
                    className,
                    setup,
                    parse(calls),
                    oneThread.stream().map(CallParser::calls).toList(),
                    Objects.requireNonNullElse(maxCalls, ClassCheck.USUAL_CALLS),
                    question);
        }
        List<List<ScriptedCall>> scripts = CallParser.threads(Objects.requireNonNull(threads));
        if (scripts.size() > Explorer.MAX_PROCESSES) {
            throw mistake("--threads takes at most " + Explorer.MAX_PROCESSES + " threads, not " + scripts.size());
        }
        return ClassCheck.of(className, setup, scripts, question);
    }

    private ParameterException mistake(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
