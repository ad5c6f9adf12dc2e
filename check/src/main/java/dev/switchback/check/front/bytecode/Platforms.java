package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.Timeouts;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.intrinsic.Settings;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.check.front.bytecode.vm.LockKind;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches a scenario on each {@link Variant} of the platform that its code can tell from the usual one. */
final class Platforms {
    /** How many other sequences of random numbers are tried, to see which responses depend on them. */
    private static final int SEEDS = 6;

    /** Ids that the code mixes collide only by luck. A small scenario is searched with so many scattered ones. */
    private static final int SCATTERED_IDS = 48;

    private static final int SMALL_STATES = 5_000;

    /** Code that calls more methods than these takes too long to set up so often. */
    private static final int SMALL_METHODS = 2_000;

    /** Each such search needs a guest JVM of its own, so only so many scenarios of a series get them. */
    private static final int SCATTERED_SCENARIOS = 4;

    private final Setup setup;
    private final List<ScriptedCall> calls;
    private final Question question;
    private final Watchdog watchdog;
    private final Map<Variant, Fixture> fixtures = new ConcurrentHashMap<>(); // read for the result, on another thread
    private volatile Variant usual;
    private int scatteredScenarios;
    private boolean symmetric;

    private Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns = Map.of();
    private final Set<Reducer.Kind> reductions = EnumSet.noneOf(Reducer.Kind.class);
    private final Set<String> caveats = new LinkedHashSet<>();
    private Optional<String> threadDependence = Optional.empty();

    /** The calls are all that the threads of any scenario make. */
    Platforms(Setup setup, List<ScriptedCall> calls, Variant usual, Question question, Watchdog watchdog) {
        this.setup = setup;
        this.calls = calls;
        this.usual = usual;
        this.question = question;
        this.watchdog = watchdog;
    }

    /** A check of one of the JDK's locks is about its real code. */
    Fixture fixture() {
        while (true) {
            try {
                Fixture fixture = fixture(usual);
                if (usual.realLocks() || !LockKind.isLock(fixture.target().type())) {
                    return fixture;
                }
                change(OtherVariant.withRealLocks());
            } catch (OtherVariant other) {
                change(other);
            }
        }
    }

    /** Lets the searches take threads with the same calls for one another. */
    void allowSymmetry(boolean allowed) {
        symmetric = allowed;
    }

    private void change(OtherVariant other) {
        usual = other.from(usual);
        fixtures.clear();
    }

    /** The usual variant for a question. Costs, progress and unfolded stories are those of the locks' real code. */
    static Variant usual(Question question, boolean reduces) {
        return reduces && !question.countsCosts() && !question.unfoldsJdk() && question.progress() == Progress.NONE
                ? Variant.USUAL
                : Variant.USUAL.withRealLocks();
    }

    private Fixture fixture(Variant variant) {
        Fixture known = fixtures.get(variant);
        if (known == null) {
            known = new Fixture(setup, variant, calls, watchdog::tick);
            fixtures.put(variant, known);
        }
        return known;
    }

    /** Does some work on the usual platform, and again whenever the code turns out to need another. */
    <T> T on(List<List<ScriptedCall>> threads, MemoryModel memory, Function<ScenarioSearch, T> work) {
        while (true) {
            try {
                return work.apply(new ScenarioSearch(fixture(), threads, question, memory, watchdog));
            } catch (OtherVariant other) {
                change(other);
            }
        }
    }

    /** Returns the story of a violation, if there is one on any platform. The worst costs are those on the usual one. */
    Optional<Answer.Told> verify(List<List<ScriptedCall>> threads, MemoryModel memory, boolean reduces, Tally worst) {
        return on(threads, memory, first -> {
            Optional<Answer.Told> violation = verify(first, usual, threads, memory, reduces, worst);
            breakdowns = first.breakdowns();
            long states = watchdog.states();
            for (Variant variant :
                    violation.isPresent() || question.countsCosts() ? List.<Variant>of() : others(states)) {
                ScenarioSearch search = new ScenarioSearch(fixture(variant), threads, question, memory, watchdog);
                violation = verify(search, variant, threads, memory, reduces, new Tally());
                if (violation.isPresent()) {
                    return violation.map(told -> explain(told, variant));
                }
                states += watchdog.states();
                if (variant.ids() >= Variant.STRIDED_IDS) {
                    fixtures.remove(variant);
                }
            }
            watchdog.report(states);
            requireExactModels(memory, violation.isPresent());
            boolean judgesItself =
                    setup.judgesResponses() && setup.specification() == null && question.property() == null;
            if (violation.isEmpty() && threadDependence.isEmpty() && judgesItself && !question.countsCosts()) {
                threadDependence = first.dependenceOnTheThread();
            }
            return violation;
        });
    }

    /** Accesses of mixed sizes take extra steps and a lock, which order more than a processor would. */
    private void requireExactModels(MemoryModel memory, boolean isViolated) {
        boolean matters =
                question.progress() != Progress.NONE || question.countsCosts() || (memory.hasFences() && !isViolated);
        if (matters && uses(Platform.Use.PARTS_OF_WORDS)) {
            throw new Inconclusive(
                    "The code mixes sizes of access in a buffer, which the checker models only under the memory model SC, and with neither costs nor a progress condition.");
        }
    }

    private List<Variant> others(long states) {
        List<Variant> others = new ArrayList<>();
        if (exploresTheWayBack()) {
            others.add(usual.withWayBack());
        }
        if (uses(Platform.Use.THREAD_IDS)) {
            boolean scatters = states <= SMALL_STATES
                    && fixture().vm().calledMethods().size() <= SMALL_METHODS
                    && scatteredScenarios++ < SCATTERED_SCENARIOS;
            IntStream.range(1, Variant.STRIDED_IDS + (scatters ? SCATTERED_IDS : 0))
                    .forEach(ids -> others.add(usual.withIds(ids)));
        }
        return others;
    }

    boolean exploresTheWayBack() {
        return uses(Platform.Use.HAND_OVER)
                && !setup.settings().containsKey(Settings.STREAK)
                && !question.countsCosts();
    }

    boolean uses(Platform.Use use) {
        return fixtures.values().stream()
                .anyMatch(fixture -> fixture.vm().platform().has(use));
    }

    /**
     * A call that retries draws numbers that no sequential run gets to. So a response that depends on the draws cannot be
     * called wrong, and the search is repeated with only the other responses judged.
     */
    private Optional<Answer.Told> verify(
            ScenarioSearch search,
            Variant variant,
            List<List<ScriptedCall>> threads,
            MemoryModel memory,
            boolean reduces,
            Tally worst) {
        Set<ThreadCall> random = new LinkedHashSet<>();
        search.allowSymmetry(symmetric);
        search.confirmWith(fault -> {
            boolean doubtful = fault.kind() == Fault.Kind.NOT_LINEARIZABLE
                    && question.property() == null
                    && uses(Platform.Use.RANDOM);
            for (int seed = 1; doubtful && seed <= SEEDS; seed++) {
                random.addAll(search.differingFrom(
                        new ScenarioSearch(fixture(variant.withSeed(seed)), threads, question, memory, watchdog)));
            }
            return random.isEmpty();
        });
        Optional<Answer.Told> violation = search.verify(reduces, worst);
        if (violation.isEmpty() && !random.isEmpty()) {
            search.confirmWith(fault -> true);
            search.leaveUnjudged(random);
            violation = Optional.of(
                    search.verify(reduces, worst)
                            .orElseThrow(
                                    () -> new Inconclusive(
                                            "The response of "
                                                    + random.iterator().next()
                                                    + " depends on random numbers, and one was met that the sequential runs did not draw."
                                                    + " Nothing else is wrong on any schedule. Have the call return something that does not depend on them.")));
        }
        reductions.addAll(search.reductions());
        caveats.addAll(search.caveats());
        return violation;
    }

    private Answer.Told explain(Answer.Told told, Variant variant) {
        Fault fault = Objects.requireNonNull(told.fault());
        String where = variant.wayBack()
                ? " Here one call is a streak, so that the way back to the fast stage is taken."
                : " Here the threads' ids are 1, " + variant.threadId(1) + " and so on, and their hashes are equal.";
        return new Answer.Told(
                told.rows(),
                told.schedule(),
                new Fault(fault.kind(), fault.process(), fault.sentence() + where),
                told.cause(),
                told.reductions());
    }

    /** See {@link GuestProgram#breakdowns}; for the latest scenario, if it held. */
    Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns() {
        return breakdowns;
    }

    /** Those that some search has used. */
    Set<Reducer.Kind> reductions() {
        return reductions;
    }

    /** What the properties have to say about the searches that held. */
    Set<String> caveats() {
        return caveats;
    }

    /** How a response depends on the thread that makes the call, if one was found to. */
    Optional<String> threadDependence() {
        return threadDependence;
    }

    /** The settings of the usual platform; none while its setup is not over. */
    Map<String, Integer> settings() {
        Fixture fixture = fixtures.get(usual);
        return fixture == null ? Map.of() : fixture.settings().applied();
    }

    /** For a whole test, the most threads at a time that it has needed so far, with the first; else 0. */
    int startedThreads() {
        return slots().mapToInt(ThreadSlots::count).max().orElse(0);
    }

    Stream<ThreadSlots> slots() {
        return fixtures.values().stream()
                .map(fixture -> fixture.vm().platform())
                .filter(Platform::startsThreads)
                .map(Platform::slots);
    }

    /** The methods that a class of the user's has replaced. */
    List<String> replaced() {
        return fixtures.values().stream()
                .flatMap(fixture -> fixture.vm().platform().replaced().stream())
                .distinct()
                .toList();
    }

    Timeouts timeouts() {
        return setup.timeouts();
    }
}
