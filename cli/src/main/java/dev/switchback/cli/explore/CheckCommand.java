package dev.switchback.cli.explore;

import com.google.gson.JsonObject;
import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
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
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code switchback check}. */
@Command(
        name = "check",
        sortOptions = false,
        description = "Explores every schedule of threads that call an ordinary Java class: each history must be"
                + " linearizable, and each call must be able to return.",
        footer = {
            "",
            "Exit status: 0 holds, 1 violated, 2 bad usage, 3 inconclusive.",
            "",
            "Examples:",
            "  switchback check java.util.HashMap --threads 'put(1, 1) | put(2, 2) size()'",
            "  switchback check com.example.Queue -cp target/classes \\",
            "      --calls 'offer(1) offer(2) poll()'",
            "  switchback check java.util.concurrent.locks.ReentrantLock --cost \\",
            "      --threads 'lock() unlock() | lock() unlock()'"
        })
public final class CheckCommand implements Callable<Integer> {
    private static final int USUAL_CALLS = 4;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "CLASS",
            description = "The class, with its constructor's arguments if it has any, as in"
                    + " 'java.util.concurrent.ArrayBlockingQueue(2)'.")
    private String className = "";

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

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|java",
            description = "Sequential consistency, store buffers as on x86, or Java's access modes. Default: sc.")
    private Memory memory = Memory.SC;

    @Option(names = "--cost", description = "Count each call's steps and fences, alone and at worst.")
    private boolean cost;

    @Option(names = "--unfold", description = "In the story, show each step inside the JDK.")
    private boolean unfold;

    @Mixin private RaceOption races;

@Mixin
    private Limits limits;

    @Mixin
    private Telling telling;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        checkOptions();
        Explorer explorer = races.applyTo(limits.applyTo(Explorer.create()), memory);
        try {
            ClassPath path = classPath == null ? new ClassPath(List.of()) : ClassPath.parse(classPath);
            try (URLClassLoader loader = path.loader(ClassLoader.getPlatformClassLoader())) {
                ClassCheck check = check(path, loader);
                return report(check, explorer.explore(check, memory, telling.schedule()));
            }
        } catch (IllegalArgumentException wrong) {
            throw mistake(wrong.getMessage());
        }
    }

    private void checkOptions() {
        if ((threads == null) == (calls == null)) {
            throw mistake("give either --threads, such as 'offer(1) | poll()', or --calls, such as 'offer(1) poll()'");
        }
        if (maxCalls != null && calls == null) {
            throw mistake("--max-calls goes with --calls");
        }
        if (telling.schedule() != null && (calls != null || cost)) {
            throw mistake("--replay takes --threads, and neither --calls nor --cost");
        }
        telling.checkFile();
    }

    private ClassCheck check(ClassPath path, ClassLoader loader) {
        Setup setup = new Setup(
                List.of(loader),
                CallParser.constructor(className, path.entries()),
                null,
                before == null || before.isBlank() ? List.of() : CallParser.calls(before),
                Map.of());
        Question question = new Question(Progress.NONE, cost, unfold);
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

    private int report(ClassCheck check, Result result) {
        boolean oneScenario = (calls == null || result.verdict() != Verdict.HOLDS)
                && !check.threads().isEmpty();
        CostReport costs = check.costs(result);
        if (output.isJson()) {
            JsonObject json = telling.json(result, Verdict.HOLDS);
            if (oneScenario) {
                json.addProperty("threads", check.threads());
            }
            if (calls != null) {
                json.addProperty("scenariosHeld", check.scenariosHeld());
            }
            if (cost) {
                CostJson.addCounts(json, costs);
            }
            output.print(List.of(json), false);
        } else {
            telling.tell(
                    result, calls != null && oneScenario ? List.of("Threads: " + check.threads()) : List.of(), output);
            if (cost && !(costs.solo().isEmpty() && costs.worstCase().isEmpty())) {
                output.say(CostText.table(costs, result.verdict() == Verdict.HOLDS ? null : "Solo counts only."));
            }
        }
        telling.save(result, output);
        return switch (result.verdict()) {
            case HOLDS -> ExitCode.OK;
            case VIOLATED -> ExitCode.SOFTWARE;
            case INCONCLUSIVE -> Output.INCONCLUSIVE;
        };
    }

    private ParameterException mistake(@Nullable String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
