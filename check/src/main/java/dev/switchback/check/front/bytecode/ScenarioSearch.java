package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.engine.search.Schedules;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.Strategies;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.cost.StateGraph;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.story.AccessSites;
import dev.switchback.check.front.bytecode.story.GuestNarrator;
import dev.switchback.check.front.bytecode.story.TestNarrator;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Restart;
import dev.switchback.check.front.bytecode.vm.Variant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches or replays one set of threads on a fixture. */
final class ScenarioSearch {
    /** The states that may be visited to prove a story the shortest. A scenario that needs a bound is too large for that, and gets a tenth. */
    private static final long SHORTENING_STATES = 500_000;

    /** In so many places the interpreter may give up while short schedules are tried. Each may take millions of instructions. */
    private static final int MAX_FAILURES = 10;

    private static final String NOT_JUDGED =
            "the responses were not judged: these calls cannot all end if they run one at a time, as at a barrier or a hand-over.";

    private final Fixture fixture;
    private final List<List<ScriptedCall>> threads;
    private final Question question;
    private final MemoryModel memory;
    private final Watchdog watchdog;
    private final Sequential sequential;
    private List<String> caveats = List.of();
    private Set<ThreadCall> unjudged = Set.of();
    private Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns = Map.of();
    private Set<Reducer.Kind> applied = Set.of();
    private boolean symmetric;

    /** Whether a finding is a fault for certain. It is asked once, before the finding is told. */
    private Predicate<Fault> certain = fault -> true;

    /** The program with its specification, as one of {@link ConstantLocations}' two modes sees them. */
    private record Model(GuestProgram program, TransitionSystem<GuestState> system, boolean judgesResponses) {}

    ScenarioSearch(
            Fixture fixture,
            List<List<ScriptedCall>> threads,
            Question question,
            MemoryModel memory,
            Watchdog watchdog) {
        this.fixture = fixture;
        this.threads = threads;
        this.question = question;
        this.memory = memory;
        this.watchdog = watchdog;
        fixture.vm().accesses().setWeak(!memory.readsNewest());
        sequential = new Sequential(fixture, threads, watchdog);
        Stream.concat(threads.stream().flatMap(List::stream), fixture.setup().after().stream())
                .forEach(call -> {
                    fixture.compile(call, fixture.target());
                    fixture.compile(call, fixture.specification());
                });
    }

    /** Whether reads are skipped whose result cannot change. Costs are defined without those of constants. */
    static boolean reduces(Set<Reducer.Kind> allowed, boolean countsCosts) {
        return countsCosts || allowed.containsAll(Set.of(Reducer.Kind.MERGING, Reducer.Kind.PARTIAL_ORDER));
    }

    private Model model(boolean optimistic) {
        GuestProgram program =
                new GuestProgram(fixture, fixture.target(), threads, optimistic, question.progress() != Progress.NONE);
        if (!memory.readsNewest()) {
            program.describeSteps(new AccessSites(fixture.target()));
        }
        Optional<Property> responses = question.property() != null
                ? Optional.of(question.property())
                : sequential.property(program, optimistic, unjudged);
        List<Property> properties =
                Stream.concat(Stream.of(Assertions.HOLD), responses.stream()).toList();
        Requirements requirements = new Requirements(properties, question.progress(), Requirements.NO_BOUND, false);
        return new Model(
                program, new TransitionSystem<>(program, memory, requirements, watchdog), responses.isPresent());
    }

    /** Whether the calls can block for ever even if they run one at a time. */
    boolean blocksByItself() {
        return restarting(sequential::canGetStuck);
    }

    /** Refuses a setting that does not exist. The code may ask for one only in a call, so the calls are run first. */
    void checkSettings() {
        if (fixture.unknownSetting().isPresent()) {
            restarting(() -> {
                sequential.rehearse();
                return sequential;
            });
            fixture.checkSettings();
        }
    }

    /** Says how a response depends on the thread that makes the call, if one is found to. */
    Optional<String> dependenceOnTheThread() {
        if (!fixture.vm().platform().has(Platform.Use.CURRENT_THREAD)) {
            return Optional.empty();
        }
        try {
            return restarting(sequential::dependenceOnTheThread);
        } catch (Unsupported cannotTell) {
            return Optional.of("the calls ask for their thread, and could not all be tried on a single one");
        }
    }

    /** The calls whose sequential responses are not the same in another search of the same calls. */
    Set<ThreadCall> differingFrom(ScenarioSearch other) {
        return restarting(() -> sequential.differingFrom(other.sequential));
    }

    /** Lets {@link #verify} take threads with the same calls for one another. */
    void allowSymmetry(boolean allowed) {
        symmetric = allowed;
    }

    /** From now on these calls may give any response. */
    void leaveUnjudged(Set<ThreadCall> requests) {
        unjudged = requests;
    }

    /** Has {@link #verify} stop without a story at a finding that the test rejects. */
    void confirmWith(Predicate<Fault> test) {
        certain = test;
    }

    /** See {@link GuestProgram#breakdowns}; for a search that held. */
    Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns() {
        return breakdowns;
    }

    /** The reductions that the latest search has used. */
    Set<Reducer.Kind> reductions() {
        return applied;
    }

    void countSolo(Tally solo) {
        restarting(() -> {
            GuestProgram program = new GuestProgram(fixture, fixture.target(), threads, true, false);
            new Tally().countSolo(program, watchdog); // a rehearsal, so that no restart comes halfway
            solo.countSolo(program, watchdog);
            return solo;
        });
    }

    /** Returns the story of a violation, if there is one. Otherwise the worst costs have been added, if they are wanted. */
    Optional<Answer.Told> verify(boolean reduces, Tally worst) {
        return restarting(() -> {
            Model model = model(reduces);
            if (!model.judgesResponses()) {
                watchdog.covered().reserve(NOT_JUDGED);
            }
            StateGraph graph = question.countsCosts() ? new StateGraph(model.system(), model.program(), worst) : null;
            Finding<GuestState> found = search(
                    model,
                    () -> graph != null
                            ? new DepthFirstSearch<>(model.system(), graph).run()
                            : Strategies.search(
                                    model.system(),
                                    () -> depthFirst(model, reduces && question.progress() == Progress.NONE)));
            if (found != null) {
                watchdog.share(Long.MAX_VALUE);
                model.program().tolerateFailures();
                return certain.test(found.fault()) ? Optional.of(tell(model, found, reduces)) : Optional.empty();
            }
            model.system().requireNoLimitReached();
            if (fixture.vm().platform().startsThreads()) {
                fixture.vm().platform().slots().requireNoneHeldBack();
            }
            if (!model.judgesResponses() && !watchdog.scope().isBounded()) {
                throw new Inconclusive("Every call can return on all schedules, but " + NOT_JUDGED);
            }
            caveats = model.system().properties.caveats();
            breakdowns = model.program().breakdowns();
            if (graph != null) {
                graph.countWorstCases();
            }
            return Optional.empty();
        });
    }

    private @Nullable Finding<GuestState> depthFirst(Model model, boolean reduces) {
        ReducedSearch search = new ReducedSearch(
                model.system(),
                model.program(),
                reduces ? ReducedSearch.Thresholds.USUAL : ReducedSearch.Thresholds.NEVER,
                symmetric);
        Finding<GuestState> found = search.run();
        applied = search.applied();
        return found;
    }

    /** A loop that counts can use up a depth-first search, so the shortest schedules are tried before it gives up. */
    private static @Nullable Finding<GuestState> search(
            Model model, Supplier<@Nullable Finding<GuestState>> depthFirst) {
        try {
            Finding<GuestState> found = depthFirst.get();
            if (found == null) {
                model.program().requireComplete();
            }
            return found;
        } catch (Unsupported incomplete) {
            model.program().tolerateFailures();
            return Optional.ofNullable(Strategies.amongTheShortest(
                            model.system(), () -> model.program().failures() >= MAX_FAILURES))
                    .orElseThrow(() -> incomplete);
        }
    }

    /** What the properties have to say about a search that held. */
    List<String> caveats() {
        return caveats;
    }

    /** Tells a finding as shortly as it can. Whatever goes wrong with that, the watchdog keeps the best story so far. */
    private Answer.Told tell(Model searched, Finding<GuestState> found, boolean skippedReads) {
        long states = watchdog.states();
        List<Integer> moves = spellOut(searched, found.end());
        keep(Answer.Told.bare(moves, found.fault(), applied));
        Answer.Told best = keep(narrate(searched, found.end(), found.fault()).withSchedule(Moves.print(moves)));
        if (!watchdog.shortens()) {
            return best;
        }
        List<List<Integer>> candidates = new ArrayList<>(List.of(moves));
        attempt(() -> Optional.of(spellOut(
                        searched,
                        new Schedules<>(searched.system())
                                .shorten(
                                        found,
                                        watchdog.scope().isBounded() ? SHORTENING_STATES / 10 : SHORTENING_STATES)
                                .end())))
                .ifPresent(shortest -> candidates.add(0, shortest));
        for (List<Integer> candidate : candidates) {
            Optional<Answer.Told> told = attempt(() -> restarting(() -> retell(candidate, found)));
            if (told.isPresent()) {
                watchdog.report(states);
                return keep(told.get());
            }
        }
        // Where reads can be stale, one that was skipped may change what the later moves mean.
        return skippedReads ? attempt(() -> verify(false, new Tally())).orElse(best) : best;
    }

    /** Empty if the work meets something new, which no longer matters once there is a fault. */
    private static <T> Optional<T> attempt(Supplier<Optional<T>> work) {
        try {
            return work.get();
        } catch (Restart | Unsupported | OtherVariant | Inconclusive unfinished) {
            return Optional.empty();
        }
    }

    /** Makes the moves as a replay would. Empty if they do not lead to the same kind of fault. */
    private Optional<Answer.Told> retell(List<Integer> moves, Finding<GuestState> found) {
        Model plain = model(false);
        plain.program().tolerateFailures();
        State<GuestState> end = plain.system().initial();
        for (int move : moves) {
            if (end.fault != null || !plain.system().isPossible(end, move)) {
                return Optional.empty();
            }
            end = plain.system().after(end, move);
        }
        boolean trusted =
                found.shape() == Finding.Shape.STUCK && memory.readsNewest(); // to judge it again can take long
        Fault replayed = trusted ? found.fault() : new Schedules<>(plain.system()).judge(end);
        return replayed == null || replayed.kind() != found.fault().kind()
                ? Optional.empty()
                : Optional.of(narrate(plain, end, replayed));
    }

    private Answer.Told keep(Answer.Told told) {
        Answer.Told marked = marked(told);
        watchdog.keep(marked);
        return marked;
    }

    private Answer.Told marked(Answer.Told told) {
        Variant variant = fixture.vm().platform().variant();
        return variant.released()
                ? told
                : told.withSchedule(Schedule.mark(fixture.vm().platform().details(), told.schedule()));
    }

    /** Puts in a move for each read that the search skipped, so that the schedule means the same to a replay. */
    private static List<Integer> spellOut(Model model, State<GuestState> end) {
        List<Integer> moves = new ArrayList<>();
        for (State<GuestState> state : end.path()) {
            State<GuestState> before = state.parent;
            if (before == null) {
                continue;
            }
            if (Moves.isFlush(state.move)) {
                moves.add(state.move);
                continue;
            }
            int read = Moves.step(Moves.process(state.move), 0);
            ThreadNode node = before.program.node(Moves.process(state.move));
            ThreadNode.Stretch prelude = node.prelude();
            moves.addAll(Collections.nCopies(prelude == null ? 0 : prelude.skippedReads(), read));
            if (prelude == null || prelude.response() == null || prelude.skippedReads() == 0) {
                moves.add(state.move);
            }
            TransitionSystem.Choice way = model.system().resolve(before, state.move);
            moves.addAll(Collections.nCopies(
                    model.program()
                            .edge(node, way.read(), way.choice())
                            .stretch()
                            .skippedReads(),
                    read));
        }
        return moves;
    }

    Answer.Told replay(List<Integer> moves) {
        return restarting(() -> {
            Model model = model(false);
            Schedules<GuestState> schedules = new Schedules<>(model.system());
            State<GuestState> end;
            try {
                end = schedules.replay(moves);
            } finally {
                model.program().requireComplete(); // a failure explains a move that is not possible
            }
            model.program().tolerateFailures();
            return marked(narrate(model, end, schedules.judge(end)));
        });
    }

    private Answer.Told narrate(Model model, State<GuestState> end, @Nullable Fault fault) {
        if (fixture.vm().platform().startsThreads()) {
            return new TestNarrator(model.system(), model.program(), fixture, end, question.unfoldsJdk())
                    .tell(fault, applied);
        }
        return new GuestNarrator(model.system(), model.program(), fixture.target(), end, question.unfoldsJdk())
                .tell(fault, applied);
    }

    /** Each restart leaves the guest JVM knowing of one more location that is written, so there is an end to them. */
    private <T> T restarting(Supplier<T> work) {
        while (true) {
            try {
                return work.get();
            } catch (Restart again) {
                watchdog.tick();
            } catch (Inconclusive ended) { // what the specification throws comes wrapped
                if (ended.getCause() instanceof Unsupported unsupported) {
                    throw unsupported;
                }
                if (ended.getCause() instanceof OtherVariant other) {
                    throw other;
                }
                if (!(ended.getCause() instanceof Restart)) {
                    throw ended;
                }
            }
        }
    }
}
