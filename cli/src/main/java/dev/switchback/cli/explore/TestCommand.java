package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.tests.FoundTest;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import dev.switchback.check.front.bytecode.tests.TestFinder;
import dev.switchback.check.front.bytecode.tests.TestReport;
import java.io.IOException;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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

/** {@code switchback test}. */
@Command(
        name = "test",
        sortOptions = false,
        description = "Runs a main method, JUnit tests or jcstress tests on every schedule. No thread may throw an"
                + " exception, and each test must be able to end. Each has " + TestExplorer.USUAL_SECONDS
                + " seconds unless --max-time says otherwise.",
        footer = {
            "",
            "Exit status: 0 holds, 1 violated, 2 bad usage, 3 inconclusive.",
            "",
            "Examples:",
            "  switchback test com.example.Demo -cp target/classes",
            "  switchback test 'com.example.CacheTest#loadsOnce' \\",
            "      -cp 'target/classes:target/test-classes:lib/*'"
        })
public final class TestCommand implements Callable<Integer> {
    private static final List<Verdict> WORST_FIRST = List.of(Verdict.VIOLATED, Verdict.INCONCLUSIVE, Verdict.HOLDS);

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "CLASS[#METHOD]", description = "The class, and perhaps one of its tests.")
    private String selector = "";

    @Option(
            names = {"-cp", "--class-path"},
            paramLabel = "P",
            description = "Folders and jars with your classes and their libraries. Default: the current folder.")
    private String classPath = ".";

    @Option(
            names = "--memory",
            paramLabel = "sc|tso|java",
            description =
                    "Sequential consistency, store buffers as on x86, or Java's access modes. Default: java for jcstress, else sc.")
    private @Nullable Memory memory;

    @Option(
            names = "--timeouts",
            paramLabel = "any|last|never",
            description =
                    "When a timed wait runs out: at any moment, only when no thread can go on, or not at all. Default: last.")
    private Timeouts timeouts = Timeouts.LAST;

    @Option(
            names = "--setting",
            paramLabel = "NAME=VALUE",
            description = "A threshold of Switchback's own classes, such as bias.streak=1. Repeat it for each.")
    private List<String> settings = new ArrayList<>();

    @Option(names = "--unfold", description = "In the trace, show each step inside libraries.")
    private boolean unfold;

    @Mixin
    private RaceOption races;

    @Mixin
    private StrategyOptions strategy;

    @Mixin
    private Limits limits;

    @Mixin
    private Telling telling;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        telling.checkFile();
        Explorer usual = Explorer.create().maxTime(Duration.ofSeconds(TestExplorer.USUAL_SECONDS));
        Explorer explorer =
                races.applyTo(strategy.applyTo(limits.applyTo(usual)), Objects.requireNonNullElse(memory, Memory.SC));
        try {
            ClassPath path = ClassPath.parse(classPath);
            try (URLClassLoader loader = path.loader(ClassLoader.getPlatformClassLoader())) {
                List<FoundTest> tests = new TestFinder(loader).find(selector, path.entries());
                if (tests.size() > 1 && telling.isAsked()) {
                    throw new IllegalArgumentException("--replay and --svg take one test, such as '"
                            + tests.get(0).name() + "'");
                }
                return run(
                        tests,
                        new TestExplorer(
                                loader,
                                explorer,
                                memory,
                                timeouts,
                                TestExplorer.settings(settings),
                                unfold,
                                telling.schedule()));
            }
        } catch (IllegalArgumentException wrong) {
            throw new ParameterException(spec.commandLine(), wrong.getMessage());
        }
    }

    private int run(List<FoundTest> tests, TestExplorer explorer) {
        boolean allDisabled = tests.stream().allMatch(FoundTest.Disabled.class::isInstance);
        List<TestReport> reports = new ArrayList<>();
        for (FoundTest test : tests) {
            if (test instanceof FoundTest.Disabled disabled && !allDisabled) {
                output.say(TestReport.printable(test.name() + ": disabled"
                        + (disabled.reason().isEmpty() ? "" : " (" + disabled.reason() + ")")));
                continue;
            }
            TestReport report = explorer.explore(test);
            reports.add(report);
            if (!output.isJson()) {
                output.say(headline(report));
                report.outcomeTable().forEach(line -> output.say("  " + line));
                if (!report.outcomes().isEmpty() && !report.listsAll()) {
                    output.say("  Other outcomes may be reachable.");
                }
            }
        }
        reports.sort(Comparator.comparing(
                report -> WORST_FIRST.indexOf(report.result().verdict())));
        if (output.isJson()) {
            output.print(reports.stream().map(this::json).toList(), tests.size() > 1);
        } else {
            reports.forEach(report -> tell(report, tests.size() > 1));
        }
        telling.save(reports.get(0).result(), output);
        return switch (reports.get(0).result().verdict()) {
            case HOLDS -> ExitCode.OK;
            case VIOLATED -> ExitCode.SOFTWARE;
            case INCONCLUSIVE -> Output.INCONCLUSIVE;
        };
    }

    private String headline(TestReport report) {
        Result result = report.result();
        String verdict = TestReport.printable(result.name()) + ": " + Output.word(result.verdict());
        return result.processes() == 0
                ? verdict
                : String.format(
                        Locale.ROOT,
                        "%s (%d %s, %s, %s)",
                        verdict,
                        result.processes(),
                        result.processes() == 1 ? "thread" : "threads",
                        Output.word(result.memory()),
                        telling.schedule() != null
                                ? "this schedule only"
                                : String.format(
                                        Locale.ROOT, "%,d states, %.1f s", result.states(), Telling.seconds(result)));
    }

    private void tell(TestReport report, boolean isOneOfSeveral) {
        Result result = report.result();
        if (isOneOfSeveral && result.verdict() == Verdict.HOLDS) {
            return;
        }
        if (isOneOfSeveral) {
            output.say("\n--- " + TestReport.printable(result.name()));
        }
        if (result.story().isEmpty()) {
            output.say(Limits.message(result));
        } else {
            output.say("\n" + report.trace() + "\n" + report.stackTrace());
            output.say("Schedule: " + report.schedule());
            if (result.message().contains(NoClassDefFoundError.class.getName())) {
                output.say("A class may be missing: --class-path needs the test's libraries too, JUnit's among them.");
            }
        }
        if (result.verdict() == Verdict.HOLDS && telling.schedule() == null) {
            output.say("This rests on:");
            result.assumptions().forEach(sentence -> output.say("  " + sentence));
        }
    }

    private JsonObject json(TestReport report) {
        JsonObject json = telling.json(report.result(), Verdict.HOLDS);
        if (report.result().story().isPresent()) {
            json.addProperty("schedule", report.schedule());
            json.addProperty("story", (report.trace() + "\n" + report.stackTrace()).stripTrailing());
        }
        if (!report.outcomes().isEmpty()) {
            JsonArray reached = new JsonArray();
            report.outcomes().forEach((outcome, rule) -> {
                JsonObject row = new JsonObject();
                row.addProperty("outcome", outcome);
                row.addProperty("expect", rule.expect().toLowerCase(Locale.ROOT).replace('_', '-'));
                row.addProperty("description", rule.description());
                reached.add(row);
            });
            json.addProperty("outcomes", reached.size());
            json.add("reached", reached);
            json.addProperty("reachedAll", report.listsAll());
        }
        return json;
    }
}
