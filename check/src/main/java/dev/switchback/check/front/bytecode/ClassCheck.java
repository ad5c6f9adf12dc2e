package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Result;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.vm.FailedAssertion;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One question about a compiled class, for {@code Explorer.explore}: one scenario, or a series that ends at the first
 * violation. A call that does not exist, or a setup that throws, is an {@link IllegalArgumentException} there.
 */
public final class ClassCheck implements Subject {
    /** The most calls in a generated scenario. */
    public static final int MAX_CALLS = 12;

    /** The same, unless the user says otherwise. */
    public static final int USUAL_CALLS = 4;

    private final Setup setup;
    private final Iterable<List<List<ScriptedCall>>> scenarios;
    /** All that the threads of any scenario call. */
    private final List<ScriptedCall> calls;

    private final Question question;

    /** The most calls in a scenario of the series; 0 if there is just one scenario. */
    private final int maxCalls;

    private final Tally solo = new Tally();
    private final Tally worst = new Tally();

    /** For each call: how it ends, if it has only ever broken down. */
    private final Map<String, Optional<ThreadNode.Stretch>> breakdowns = new LinkedHashMap<>();

    private int mostThreads;

    /** This check or its twin, whichever has given the answer. */
    private ClassCheck answering = this;

    // Written by the search's thread, and read for the progress line and the result.
    private volatile String name;
    private volatile @Nullable Platforms platforms;
    private volatile String threadsText = "";
    private volatile int threadCount;
    private final AtomicLong held = new AtomicLong();
    private final AtomicLong skipped = new AtomicLong();

    private ClassCheck(
            String name,
            Setup setup,
            Iterable<List<List<ScriptedCall>>> scenarios,
            List<ScriptedCall> calls,
            int maxCalls,
            Question question) {
        this.name = name;
        this.calls = calls;
        this.setup = setup;
        this.scenarios = scenarios;
        this.maxCalls = maxCalls;
        this.question = question;
        threadCount = scenarios.iterator().next().size();
    }

    /** Checks the given calls of each thread. An empty name stands for that of the object's class. */
    public static ClassCheck of(String name, Setup setup, List<List<ScriptedCall>> threads, Question question) {
        return new ClassCheck(
                name,
                setup,
                List.of(threads),
                threads.stream().flatMap(List::stream).toList(),
                0,
                question);
    }

    /** Checks every scenario with at most so many of these calls in all, smallest first. */
    public static ClassCheck ofEvery(
            String name, Setup setup, List<ScriptedCall> calls, int maxCalls, Question question) {
        return ofEvery(name, setup, calls, List.of(), maxCalls, question);
    }

    /** The same, with further calls in groups. Only one thread of a scenario makes the calls of a group. */
    public static ClassCheck ofEvery(
            String name,
            Setup setup,
            List<ScriptedCall> calls,
            List<List<ScriptedCall>> groups,
            int maxCalls,
            Question question) {
        checkMaxCalls(maxCalls);
        List<ScriptedCall> all = Stream.concat(calls.stream(), groups.stream().flatMap(List::stream))
                .distinct()
                .toList();
        Iterable<List<List<ScriptedCall>>> scenarios = Scenarios.upTo(all, groups, maxCalls);
        if (!Scenarios.upTo(all, groups, 2).iterator().hasNext()) {
            throw new IllegalArgumentException("all the calls are for one thread, so a second thread has none to make");
        }
        return new ClassCheck(name, setup, scenarios, all, maxCalls, question);
    }

    /** Throws {@link IllegalArgumentException} unless a series can have so many calls in a scenario. */
    public static void checkMaxCalls(int maxCalls) {
        if (maxCalls < 2 || maxCalls > MAX_CALLS) {
            throw new IllegalArgumentException(
                    "a scenario can have from 2 to " + MAX_CALLS + " calls, not " + maxCalls);
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int processes() {
        Platforms on = platforms;
        return Math.max(threadCount, on == null ? 0 : on.startedThreads());
    }

    /** For a whole test, the threads that it has needed so far on each platform. */
    public Stream<ThreadSlots> slots() {
        Platforms on = platforms;
        return on == null ? Stream.empty() : on.slots();
    }

    /** Costs need every schedule. */
    @Override
    public Optional<Subject> twin() {
        return question.countsCosts()
                ? Optional.empty()
                : Optional.of(new ClassCheck(name, setup, scenarios, calls, maxCalls, question));
    }

    @Override
    public void yieldTo(Subject twin) {
        answering = (ClassCheck) twin;
    }

    /** The scenario that was searched last, as {@code --threads} takes it. */
    public String threads() {
        return answering.threadsText;
    }

    /** How many scenarios have held. */
    public long scenariosHeld() {
        return held.get();
    }

    /** The counts alone, or else those of the worst case, with what was allocated. */
    public Tally tally(boolean alone) {
        return alone ? solo : worst;
    }

    /** The costs, if the question asks for them. */
    public CostReport costs(Result result) {
        return Tally.report(solo, worst, result);
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        held.set(0);
        skipped.set(0);
        breakdowns.clear();
        boolean reduces = ScenarioSearch.reduces(allowed, question.countsCosts());
        return interpreting(Platforms.usual(question, reduces), memory, watchdog, on -> {
            on.allowSymmetry(allowed.contains(Reducer.Kind.SYMMETRY));
            Series series = new Series(watchdog, threads -> verify(on, threads, memory, reduces));
            Optional<Answer.Told> violation = series.run(scenarios);
            if (violation.isPresent()) {
                return violation.get();
            }
            series.undecided().ifPresent(first -> {
                show(on, first.threads());
                throw first.reason();
            });
            if (held.get() == 0) {
                throw new Inconclusive(
                        "Every scenario from these calls can block even if its calls run one at a time.");
            }
            if (!watchdog.scope().isBounded()) {
                requireAnswers();
            }
            threadCount = mostThreads;
            return new Answer.Proof(
                    proof() + on.threadDependence().map(ClassCheck::warning).orElse(""),
                    on.reductions(),
                    OptionalInt.empty(),
                    Optional.empty());
        });
    }

    /** The search shows which plain fields are ever written, so the solo counts that are kept come after it. */
    private Optional<Answer.Told> verify(
            Platforms on, List<List<ScriptedCall>> threads, MemoryModel memory, boolean reduces) {
        show(on, threads);
        if (maxCalls > 0 && on.on(threads, memory, ScenarioSearch::blocksByItself)) {
            skipped.incrementAndGet();
            return Optional.empty();
        }
        countSolo(on, threads, memory);
        Optional<Answer.Told> violation = on.verify(threads, memory, reduces, worst);
        countSolo(on, threads, memory);
        if (violation.isEmpty()) {
            held.incrementAndGet();
            mostThreads = Math.max(mostThreads, threads.size());
            on.breakdowns()
                    .forEach((request, broken) -> breakdowns.merge(
                            maxCalls > 0
                                    ? request.label()
                                    : "p" + request.thread() + "'s " + request.label() + "#" + request.index(),
                            broken,
                            (earlier, now) -> now.isEmpty() ? now : earlier));
        }
        return violation;
    }

    private void countSolo(Platforms on, List<List<ScriptedCall>> threads, MemoryModel memory) {
        if (question.countsCosts()) {
            on.on(threads, memory, search -> {
                search.countSolo(solo);
                return solo;
            });
        }
    }

    /** A call that has broken down on every schedule has not come to what it was meant to check. */
    private void requireAnswers() {
        breakdowns.forEach((call, broken) -> broken.ifPresent(how -> {
            throw new Inconclusive(
                    "In every order " + call.replaceFirst("#\\d+$", "") + " throws " + how.thrown()
                            + (how.source().isEmpty() ? "" : " at " + how.source())
                            + ", so that call has checked nothing. Prepare the object with calls before the threads, or leave the call out.");
        }));
    }

    private static String warning(String difference) {
        return " But the answers depend on which thread calls: " + difference
                + ". That counts as right, so a fault in it is not seen; name a specification to judge it.";
    }

    @Override
    public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
        Variant variant = schedule.marked() ? Variant.parse(schedule.details()) : Variant.RELEASED;
        return interpreting(
                variant,
                memory,
                watchdog,
                on -> on.on(scenarios.iterator().next(), memory, search -> search.replay(schedule.moves())));
    }

    private void show(Platforms on, List<List<ScriptedCall>> threads) {
        GuestClasses classes = on.fixture().vm().classes();
        threadCount = threads.size();
        threadsText = threads.stream()
                .map(script -> script.stream().map(call -> call.label(classes)).collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }

    private Answer interpreting(
            Variant variant, MemoryModel memory, Watchdog watchdog, Function<Platforms, Answer> work) {
        Platforms on = new Platforms(setup, calls, variant, question, watchdog);
        platforms = on;
        try {
            Fixture fixture = on.fixture();
            name = name.isEmpty() ? fixture.target().type().shortName() : name;
            List<List<ScriptedCall>> first = scenarios.iterator().next();
            show(on, first);
            // One thread that makes every call shows each mistake in them before any search begins.
            on.on(maxCalls > 0 ? List.of(calls) : first, memory, search -> {
                search.checkSettings();
                return search;
            });
            return work.apply(on);
        } catch (Unsupported unsupported) {
            throw new Inconclusive(String.valueOf(unsupported.getMessage()));
        } catch (FailedAssertion failed) {
            Fault fault = new Fault(
                    Fault.Kind.EXCEPTION, 0, "Before the threads start, p0 throws " + failed.getMessage() + ".");
            return Answer.Told.bare(List.of(), fault, Set.of()).withSchedule(Schedule.mark(List.of(), ""));
        }
    }

    private String proof() {
        String properties = (setup.judgesResponses()
                        ? "every history is linearizable"
                        : "no assertion fails, no call throws an unexpected exception,")
                + " and every call can return"
                + (question.progress() == Progress.NONE ? "" : ", with the progress condition " + question.progress());
        if (maxCalls == 0) {
            return "On all schedules, " + properties + ".";
        }
        return String.format(
                        Locale.ROOT,
                        "On all schedules of %,d scenarios, with up to %d threads and %d calls in all, %s.",
                        held.get(),
                        threadCount,
                        maxCalls,
                        properties)
                + (skipped.get() == 0
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                " %,d more were left out, since they can block even one call at a time.",
                                skipped.get()));
    }

    @Override
    public List<String> assumptions() {
        List<String> all = new ArrayList<>();
        if (!setup.judgesResponses()) {
            all.add("No result is judged. A call may throw what it throws in some order of whole calls.");
        } else {
            if (setup.specification() == null) {
                all.add("The class is right when its calls run one at a time.");
            }
            all.add("Only responses are judged, so a lost write shows only if a later call reads it.");
        }
        all.addAll(platformAssumptions());
        return all;
    }

    /** Those of the assumptions that are not about a specification. */
    public List<String> platformAssumptions() {
        Platforms on = platforms;
        return on == null ? List.of() : Assumptions.of(on);
    }
}
