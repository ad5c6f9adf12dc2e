package dev.switchback.check.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Result;
import dev.switchback.check.bytecode.cost.Tally;
import dev.switchback.check.bytecode.intrinsic.Settings;
import dev.switchback.check.bytecode.loading.Unsupported;
import dev.switchback.check.bytecode.scenario.Call;
import dev.switchback.check.bytecode.scenario.Fixture;
import dev.switchback.check.bytecode.scenario.Setup;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One question about a compiled class, for {@code Explorer.explore}: one scenario, or a series that ends at the first
 * that does not hold. A call that does not exist, or a setup that throws, is an {@link IllegalArgumentException} there.
 */
public final class ClassCheck implements Subject {
    /** The most calls in a generated scenario. */
    public static final int MAX_CALLS = 12;

    private final Setup setup;
    private final Iterable<List<List<Call>>> scenarios;
    private final Question question;

    /** The most calls in a scenario of the series; 0 if there is just one scenario. */
    private final int maxCalls;

    private final Tally solo = new Tally();
    private final Tally worst = new Tally();

    // Written by the search's thread, and read for the progress line and the result.
    private volatile String name;
    private volatile Settings settings = new Settings(Map.of());
    private volatile String threadsText = "";
    private volatile int threadCount;
    private final AtomicLong held = new AtomicLong();
    private final AtomicLong skipped = new AtomicLong();

    private ClassCheck(
            String name, Setup setup, Iterable<List<List<Call>>> scenarios, int maxCalls, Question question) {
        this.name = name;
        this.setup = setup;
        this.scenarios = scenarios;
        this.maxCalls = maxCalls;
        this.question = question;
        threadCount = scenarios.iterator().next().size();
    }

    /** Checks the given calls of each thread. An empty name stands for that of the object's class. */
    public static ClassCheck of(String name, Setup setup, List<List<Call>> threads, Question question) {
        return new ClassCheck(name, setup, List.of(threads), 0, question);
    }

    /** Checks every scenario with at most so many of these calls in all, smallest first. */
    public static ClassCheck ofEvery(String name, Setup setup, List<Call> calls, int maxCalls, Question question) {
        if (maxCalls < 2 || maxCalls > MAX_CALLS) {
            throw new IllegalArgumentException(
                    "a scenario can have from 2 to " + MAX_CALLS + " calls, not " + maxCalls);
        }
        return new ClassCheck(
                name, setup, Scenarios.upTo(List.copyOf(new LinkedHashSet<>(calls)), maxCalls), maxCalls, question);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int processes() {
        return threadCount;
    }

    /** The scenario that was searched last, as {@code --threads} takes it. */
    public String threads() {
        return threadsText;
    }

    /** How many scenarios have held. */
    public long scenariosHeld() {
        return held.get();
    }

    /** The costs, if the question asks for them. */
    public CostReport costs(Result result) {
        return Tally.report(solo, worst, result);
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        Set<Reducer.Kind> reductions = ScenarioSearch.reductions(allowed, question.countsCosts());
        return interpreting(watchdog, fixture -> {
            long states = 0;
            int mostThreads = 0;
            for (List<List<Call>> threads : scenarios) {
                ScenarioSearch search = prepare(fixture, threads, memory, watchdog);
                if (maxCalls > 0 && search.blocksByItself()) {
                    skipped.incrementAndGet();
                    continue;
                }
                Optional<Answer.Told> violation = verify(search, reductions);
                if (violation.isPresent()) {
                    return violation.get();
                }
                held.incrementAndGet();
                mostThreads = Math.max(mostThreads, threads.size());
                states += watchdog.states();
                watchdog.visited(states);
            }
            if (held.get() == 0) {
                throw new Inconclusive(
                        "Every scenario from these calls can block even if its calls run one at a time.");
            }
            threadCount = mostThreads;
            return new Answer.Proof(proof(), reductions, OptionalInt.empty(), Optional.empty());
        });
    }

    /** The search shows which plain fields are ever written, so the solo counts that are kept come after it. */
    private Optional<Answer.Told> verify(ScenarioSearch search, Set<Reducer.Kind> reductions) {
        if (question.countsCosts()) {
            search.countSolo(solo);
        }
        Optional<Answer.Told> violation = search.verify(reductions, worst);
        if (question.countsCosts()) {
            search.countSolo(solo);
        }
        return violation;
    }

    @Override
    public Answer replay(MemoryModel memory, List<Integer> moves, Watchdog watchdog) {
        return interpreting(
                watchdog,
                fixture -> prepare(fixture, scenarios.iterator().next(), memory, watchdog)
                        .replay(moves));
    }

    private ScenarioSearch prepare(Fixture fixture, List<List<Call>> threads, MemoryModel memory, Watchdog watchdog) {
        threadCount = threads.size();
        threadsText = threads.stream()
                .map(script -> script.stream()
                        .map(call -> call.label(fixture.vm().classes()))
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
        return new ScenarioSearch(fixture, threads, question, memory, watchdog);
    }

    private Answer interpreting(Watchdog watchdog, Function<Fixture, Answer> work) {
        try {
            Fixture fixture = new Fixture(setup, watchdog::tick);
            settings = fixture.settings();
            name = name.isEmpty() ? fixture.target().type().shortName() : name;
            return work.apply(fixture);
        } catch (Unsupported unsupported) {
            throw new Inconclusive(String.valueOf(unsupported.getMessage()));
        }
    }

    private String proof() {
        String properties = "every history is linearizable and every call can return"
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
        if (setup.specification() == null) {
            all.add("The class is right when its calls run one at a time.");
        }
        all.add("Only responses are judged, so a lost write shows only if a later call reads it.");
        all.addAll(Assumptions.of(settings));
        return all;
    }
}
