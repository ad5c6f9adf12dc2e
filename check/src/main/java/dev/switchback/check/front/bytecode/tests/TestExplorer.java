package dev.switchback.check.front.bytecode.tests;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.scenario.WholeTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Explores tests.
 *
 * @param memory null for each test's default: Java's access modes for jcstress, and else sequential consistency
 * @param unfolds whether a trace shows each step inside libraries
 * @param schedule one to replay, or null to search
 */
public record TestExplorer(
        ClassLoader loader,
        Explorer explorer,
        @Nullable Memory memory,
        Timeouts timeouts,
        Map<String, Integer> settings,
        boolean unfolds,
        @Nullable String schedule) {
    /** How long a test is searched unless the user says otherwise. */
    public static final int USUAL_SECONDS = 20;

    /** The message for a test that JUnit would call aborted. */
    public static final String NEVER_ASSUMED =
            "An assumption of the test's fails on every schedule, so nothing was checked.";

    /** A fault of the class path, not of the test. The error for an initializer that failed has a sentence instead. */
    private static final Pattern MISSING_CLASS = Pattern.compile("NoClassDefFoundError: \\S+$");

    private static final String PROOF = "On all schedules, no thread throws an exception and the test can end.";
    private static final String STRESS_PROOF = "On all schedules, the outcome is acceptable.";
    private static final String IN_TIME = "The test ends within its time limit, if it ends: time here is virtual.";
    private static final String STALE = "STALE";

    /** Reads settings that are written as {@code NAME=VALUE}, or throws {@link IllegalArgumentException}. */
    public static Map<String, Integer> settings(List<String> texts) {
        Map<String, Integer> settings = new TreeMap<>();
        for (String text : texts) {
            String[] parts = text.split("=", 2);
            try {
                settings.put(parts[0].strip(), Integer.parseInt(parts.length < 2 ? "" : parts[1].strip()));
            } catch (NumberFormatException unfit) {
                throw new IllegalArgumentException(
                        "a setting is a name and a whole number, such as bias.streak=1, not '" + text + "'", unfit);
            }
        }
        return settings;
    }

    /** Throws {@link IllegalArgumentException} for a schedule or a setting that does not fit. */
    public TestReport explore(FoundTest test) {
        if (test instanceof FoundTest.Threaded threaded) {
            return report(threaded(threaded), new TreeMap<>(), false);
        }
        if (test instanceof StressTest stress) {
            return stress.isTermination() ? termination(stress) : continuous(stress);
        }
        String reason = test instanceof FoundTest.Unsupported unsupported
                ? "The checker cannot run this test: it " + unsupported.reason() + "."
                : "The test is disabled.";
        Result none = new Result(
                test.name(),
                0,
                memoryOr(Memory.SC),
                Verdict.INCONCLUSIVE,
                reason,
                0,
                Duration.ZERO,
                Set.of(),
                OptionalInt.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return report(none, new TreeMap<>(), false);
    }

    private Result threaded(FoundTest.Threaded test) {
        Set<String> endings = ConcurrentHashMap.newKeySet();
        Result result = run(
                whole(
                        test,
                        text -> {
                            endings.add(text);
                            return null;
                        },
                        PROOF),
                memoryOr(Memory.SC));
        if (result.violation().equals(Optional.of(Violation.EXCEPTION))
                && MISSING_CLASS.matcher(result.message()).find()) {
            return changed(result, Verdict.INCONCLUSIVE, null, result.message());
        }
        return result.verdict() == Verdict.HOLDS && schedule == null && endings.equals(Set.of(LifeCycle.ABORTED))
                ? changed(result, Verdict.INCONCLUSIVE, null, NEVER_ASSUMED)
                : result;
    }

    private TestSubject whole(FoundTest.Threaded test, Function<String, @Nullable Fault> judge, String proof) {
        Question question = new Question(Progress.NONE, false, unfolds, new Endings(judge, true, null));
        return new TestSubject(
                details -> {
                    WholeTest whole = new WholeTest(test.className(), test.body(), test.isMainMethod(), details);
                    return ClassCheck.of(test.name(), setup(whole), List.of(List.of(whole)), question);
                },
                proof,
                test.hasTimeLimit() ? List.of(IN_TIME) : List.of());
    }

    private Setup setup(ScriptedCall factory) {
        return new Setup(List.of(loader), factory, null, List.of(), settings).withTimeouts(timeouts);
    }

    /** A search ends at its first fault, so after one a second search lists the rest of the outcomes. */
    private TestReport continuous(StressTest test) {
        SortedMap<String, OutcomeRule> reached = new ConcurrentSkipListMap<>();
        Result result = actors(test, reached, true);
        boolean listsAll = result.verdict() == Verdict.HOLDS;
        if (result.violation().equals(Optional.of(Violation.FORBIDDEN_OUTCOME)) && schedule == null) {
            listsAll = actors(test, reached, false).verdict() == Verdict.HOLDS;
        }
        return report(result, reached, listsAll && schedule == null);
    }

    private Result actors(StressTest test, Map<String, OutcomeRule> reached, boolean judges) {
        StressCalls calls = new StressCalls(test);
        Function<String, @Nullable Fault> judge = text -> {
            Fault fault = text.isEmpty()
                    ? null
                    : judge(test, text.substring(1, text.length() - 1).replaceAll("\\\\(.)", "$1"), reached);
            return judges ? fault : null;
        };
        Question question = new Question(Progress.NONE, false, unfolds, new Endings(judge, judges, null));
        Setup setup = setup(calls.factory()).withAfter(calls.after());
        return run(
                new TestSubject(
                        details -> ClassCheck.of(test.name(), setup, calls.actors(), question),
                        STRESS_PROOF,
                        List.of()),
                memoryOr(Memory.JAVA));
    }

    private static @Nullable Fault judge(StressTest test, String outcome, Map<String, OutcomeRule> reached) {
        OutcomeRule rule = reached.computeIfAbsent(outcome, same -> OutcomeRule.judging(outcome, test.rules()));
        return rule.isAcceptable()
                ? null
                : new Fault(
                        Fault.Kind.FORBIDDEN_OUTCOME,
                        ("The outcome " + outcome + " is "
                                        + (rule.expect().equals("FORBIDDEN") ? "forbidden. " : "not expected. ")
                                        + rule.description())
                                .strip());
    }

    /** An actor that can never end is stale. If that is acceptable, a search that does not wait for it finds the rest. */
    private TestReport termination(StressTest test) {
        SortedMap<String, OutcomeRule> reached = new ConcurrentSkipListMap<>();
        Result result = signalled(test, true, reached);
        boolean mayBeStale = OutcomeRule.judging(STALE, test.rules()).isAcceptable();
        if (result.violation().equals(Optional.of(Violation.DEADLOCK))) {
            Fault fault = judge(test, STALE, reached);
            result = fault != null
                    ? changed(
                            result,
                            Verdict.VIOLATED,
                            Violation.FORBIDDEN_OUTCOME,
                            fault.sentence() + "\n" + result.message())
                    : schedule == null
                            ? signalled(test, false, reached)
                            : changed(result, Verdict.HOLDS, null, result.message());
        }
        if (result.violation().equals(Optional.of(Violation.EXCEPTION)) && judge(test, "ERROR", reached) == null) {
            result = changed(
                    result,
                    Verdict.INCONCLUSIVE,
                    null,
                    "The outcome ERROR is acceptable, but a search cannot go on past it. " + result.message());
        }
        boolean mayHoist =
                result.verdict() == Verdict.HOLDS && !result.races().isEmpty() && !reached.containsKey(STALE);
        if (mayHoist && !mayBeStale) {
            result = changed(
                    result,
                    Verdict.INCONCLUSIVE,
                    null,
                    "The actor ends on all schedules, but it has a data race on "
                            + result.races().get(0).variable()
                            + ". A compiler may move that read out of its loop, so STALE is not ruled out.");
        }
        return report(result, reached, result.verdict() == Verdict.HOLDS && !mayHoist && schedule == null);
    }

    private Result signalled(StressTest test, boolean waits, Map<String, OutcomeRule> reached) {
        FoundTest.Threaded threaded =
                new FoundTest.Threaded(test.name(), test.className(), new StressCalls(test).termination(waits), false);
        return run(
                whole(threaded, text -> text.isEmpty() ? null : judge(test, text, reached), STRESS_PROOF),
                memoryOr(Memory.JAVA));
    }

    private Result run(TestSubject subject, Memory model) {
        Result result = explorer.explore(subject, model, schedule == null ? null : RunLengths.expand(schedule));
        return subject.excessOfThreads()
                .filter(excess -> isUnfinished(result))
                .map(excess -> changed(result, Verdict.INCONCLUSIVE, null, excess + " " + result.message()))
                .orElse(result);
    }

    private Memory memoryOr(Memory usual) {
        return Objects.requireNonNullElse(memory, usual);
    }

    private static TestReport report(Result result, SortedMap<String, OutcomeRule> outcomes, boolean listsAll) {
        return new TestReport(result, new TreeMap<>(outcomes), listsAll, isUnfinished(result));
    }

    private static boolean isUnfinished(Result result) {
        return result.verdict() == Verdict.INCONCLUSIVE && result.message().startsWith("The search reached the limit");
    }

    private static Result changed(Result result, Verdict verdict, @Nullable Violation violation, String message) {
        return new Result(
                result.name(),
                result.processes(),
                result.memory(),
                verdict,
                message,
                result.states(),
                result.elapsed(),
                result.reductions(),
                result.stepBound(),
                result.story(),
                result.outcomes(),
                result.cause(),
                Optional.ofNullable(violation),
                result.assumptions(),
                result.races());
    }
}
