package dev.switchback.check.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.bytecode.cost.StateGraph;
import dev.switchback.check.bytecode.cost.Tally;
import dev.switchback.check.bytecode.loading.Unsupported;
import dev.switchback.check.bytecode.program.GuestProgram;
import dev.switchback.check.bytecode.program.GuestState;
import dev.switchback.check.bytecode.program.SequentialRuns;
import dev.switchback.check.bytecode.program.ThreadNode;
import dev.switchback.check.bytecode.scenario.Call;
import dev.switchback.check.bytecode.scenario.Fixture;
import dev.switchback.check.bytecode.story.AccessSites;
import dev.switchback.check.bytecode.story.GuestNarrator;
import dev.switchback.check.bytecode.vm.Restart;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Linearizability;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedules;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches or replays one set of threads on a fixture. */
final class ScenarioSearch {
    /** The states that may be visited to prove a story the shortest. */
    private static final long SHORTENING_STATES = 500_000;

    /** The states after which a search starts again as a {@link JoiningSearch}. */
    private static final long PLAIN_STATES = 1_000_000;

    /** With stale reads, the states after which it starts again as a {@link ForgettingSearch}. */
    private static final long EXACT_STATES = 100_000;

    private final Fixture fixture;
    private final List<List<Call>> threads;
    private final Question question;
    private final MemoryModel memory;
    private final Watchdog watchdog;
    private List<String> caveats = List.of();

    /** The program with its specification, as one of {@link ConstantLocations}' two modes sees them. */
    private record Model(GuestProgram program, TransitionSystem<GuestState> system, boolean judgesResponses) {}

    ScenarioSearch(
            Fixture fixture, List<List<Call>> threads, Question question, MemoryModel memory, Watchdog watchdog) {
        this.fixture = fixture;
        this.threads = threads;
        this.question = question;
        this.memory = memory;
        this.watchdog = watchdog;
        fixture.vm().accesses().setWeak(!memory.readsNewest());
        for (List<Call> script : threads) {
            for (Call call : script) {
                fixture.compile(call, fixture.target());
                fixture.compile(call, fixture.specification());
            }
        }
    }

    /** The one reduction here is to skip reads whose result cannot change. Costs are defined without those of constants. */
    static Set<Reducer.Kind> reductions(Set<Reducer.Kind> allowed, boolean countsCosts) {
        return countsCosts || allowed.contains(Reducer.Kind.PARTIAL_ORDER)
                ? Set.of(Reducer.Kind.PARTIAL_ORDER)
                : Set.of();
    }

    private Model model(boolean optimistic) {
        GuestProgram program =
                new GuestProgram(fixture, fixture.target(), threads, optimistic, question.progress() != Progress.NONE);
        if (!memory.readsNewest()) {
            program.describeSteps(new AccessSites(fixture.target()));
        }
        List<Property> properties = question.property() != null
                ? List.of(question.property())
                : callsMustOverlap(optimistic) ? List.of() : List.of(linearizability(program, optimistic));
        Requirements requirements = new Requirements(properties, question.progress(), Requirements.NO_BOUND, false);
        return new Model(
                program, new TransitionSystem<>(program, memory, requirements, watchdog), !properties.isEmpty());
    }

    /** Whether the class cannot be its own specification, as a barrier cannot: no order of whole calls ends. */
    private boolean callsMustOverlap(boolean optimistic) {
        try {
            return fixture.specification() == fixture.target()
                    && !new SequentialRuns(
                                    new GuestProgram(fixture, fixture.target(), threads, optimistic, false), watchdog)
                            .canFinish();
        } catch (Unsupported metAgainInTheSearch) {
            return false;
        }
    }

    private Property linearizability(GuestProgram program, boolean optimistic) {
        GuestProgram specification = fixture.specification() == fixture.target()
                ? program
                : new GuestProgram(fixture, fixture.specification(), threads, optimistic, false);
        return Linearizability.of(specification.initial(), new SequentialRuns(specification, watchdog));
    }

    /** Whether the calls can block for ever even if they run one at a time. */
    boolean blocksByItself() {
        return restarting(() -> new SequentialRuns(
                        new GuestProgram(fixture, fixture.specification(), threads, true, false), watchdog)
                .canGetStuck());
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
    Optional<Answer.Told> verify(Set<Reducer.Kind> reductions, Tally worst) {
        return restarting(() -> {
            Model model = model(!reductions.isEmpty());
            StateGraph graph = question.countsCosts() ? new StateGraph(model.system(), model.program(), worst) : null;
            Finding<GuestState> found = search(
                    model,
                    () -> graph != null
                            ? new DepthFirstSearch<>(model.system(), graph).run()
                            : depthFirst(model, !reductions.isEmpty() && question.progress() == Progress.NONE));
            if (found != null) {
                model.program().tolerateFailures();
                Optional<Answer.Told> told = tell(model, found, reductions);
                return told.isPresent() ? told : verify(Set.of(), worst);
            }
            model.system().requireNoLimitReached();
            if (!model.judgesResponses()) {
                throw new Inconclusive(
                        "Every call can return on all schedules, but the responses were not judged: these calls cannot all end if they run one at a time, as at a barrier or a hand-over.");
            }
            caveats = model.system().properties.caveats();
            if (graph != null) {
                graph.countWorstCases();
            }
            return Optional.empty();
        });
    }

    private @Nullable Finding<GuestState> depthFirst(Model model, boolean reduces) {
        return memory.readsNewest()
                ? new JoiningSearch(
                                model.system(), model.program().finalValues(), reduces ? PLAIN_STATES : Long.MAX_VALUE)
                        .run()
                : new ForgettingSearch(model.system(), model.program(), reduces ? EXACT_STATES : Long.MAX_VALUE).run();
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
            return ShortSchedules.findFault(model.system(), model.program()).orElseThrow(() -> incomplete);
        }
    }

    /** What the properties have to say about a search that held. */
    List<String> caveats() {
        return caveats;
    }

    /**
     * Where reads can be stale, one that was skipped may change what the later moves mean. If the fault is lost that way this
     * returns nothing, and a search that skips no read has to find it again.
     */
    private Optional<Answer.Told> tell(Model searched, Finding<GuestState> found, Set<Reducer.Kind> reductions) {
        if (!watchdog.shortens()) {
            return Optional.of(narrate(searched, found.end(), found.fault(), reductions));
        }
        boolean mayStray = !memory.readsNewest() && !reductions.isEmpty();
        long states = watchdog.states();
        Finding<GuestState> shortest = new Schedules<>(searched.system()).shorten(found, SHORTENING_STATES);
        Model plain = model(false);
        plain.program().tolerateFailures();
        State<GuestState> end = plain.system().initial();
        for (int move : spellOut(searched, shortest.end())) {
            if (mayStray && (end.fault != null || !plain.system().isPossible(end, move))) {
                return Optional.empty();
            }
            if (!plain.system().isPossible(end, move)) {
                throw new IllegalStateException(
                        "a schedule of the search does not replay: " + Moves.print(end.schedule()));
            }
            end = plain.system().after(end, move);
        }
        watchdog.visited(states);
        Fault replayed = mayStray ? new Schedules<>(plain.system()).judge(end) : shortest.fault();
        return replayed == null || replayed.kind() != shortest.fault().kind()
                ? Optional.empty()
                : Optional.of(narrate(plain, end, replayed, reductions));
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
            return narrate(model, end, schedules.judge(end), Set.of());
        });
    }

    private Answer.Told narrate(
            Model model, State<GuestState> end, @Nullable Fault fault, Set<Reducer.Kind> reductions) {
        return new GuestNarrator(model.system(), model.program(), fixture.target(), end, question.unfoldsJdk())
                .tell(fault, reductions);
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
                if (!(ended.getCause() instanceof Restart)) {
                    throw ended;
                }
            }
        }
    }
}
