package dev.switchback.cli.explore;

import com.google.gson.JsonObject;
import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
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

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "CLASS",
            description = "The class, with its constructor's arguments if it has any, as in"
                    + " 'java.util.concurrent.ArrayBlockingQueue(2)'; or a call of a static factory.")
    private String className = "";

    @Mixin
    private ClassArguments arguments;

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|java",
            description = "Sequential consistency, store buffers as on x86, or Java's access modes. Default: sc.")
    private Memory memory = Memory.SC;

    @Option(
            names = "--progress",
            paramLabel = "lock-free|wait-free",
            description = "Also ask for this progress condition. To block then counts as to spin.")
    private @Nullable String progress;

    @Option(names = "--cost", description = "Count each call's steps and fences, alone and at worst.")
    private boolean cost;

    @Option(names = "--unfold", description = "In the trace, show each step inside the JDK and Switchback.")
    private boolean unfold;

    @Mixin
    private RaceOption races;

    @Mixin
    private Limits limits;

    @Mixin
    private StrategyOptions strategy;

    @Mixin
    private Telling telling;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        checkOptions();
        Explorer explorer = races.applyTo(strategy.applyTo(limits.applyTo(Explorer.create())), memory);
        return arguments.with(className, new Question(progress(), cost, unfold), checks -> {
            ClassCheck check = checks.get();
            return report(check, explorer.explore(check, memory, telling.schedule()));
        });
    }

    private Progress progress() {
        if (progress == null) {
            return Progress.NONE;
        }
        return Stream.of(Progress.LOCK_FREE, Progress.WAIT_FREE)
                .filter(condition -> Output.word(condition).equals(progress))
                .findFirst()
                .orElseThrow(() -> mistake("--progress takes lock-free or wait-free, not '" + progress + "'"));
    }

    private void checkOptions() {
        arguments.check();
        if (telling.schedule() != null && (arguments.isSeries() || cost)) {
            throw mistake("--replay takes --threads, and neither --calls nor --cost");
        }
        if (strategy.isBounded() && (cost || telling.schedule() != null)) {
            throw mistake("--preemptions goes with neither --cost nor --replay");
        }
        telling.checkFile();
    }

    private int report(ClassCheck check, Result result) {
        boolean oneScenario = (!arguments.isSeries() || result.verdict() != Verdict.HOLDS)
                && !check.threads().isEmpty();
        CostReport costs = check.costs(result);
        if (output.isJson()) {
            JsonObject json = telling.json(result, Verdict.HOLDS);
            if (oneScenario) {
                json.addProperty("threads", check.threads());
            }
            if (arguments.isSeries()) {
                json.addProperty("scenariosHeld", check.scenariosHeld());
            }
            if (cost) {
                CostJson.addCounts(json, check, costs);
            }
            output.print(List.of(json), false);
        } else {
            telling.tell(
                    result,
                    arguments.isSeries() && oneScenario ? List.of("Threads: " + check.threads()) : List.of(),
                    output);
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
