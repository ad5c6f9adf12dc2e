package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.Timeouts;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.program.Writes;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.Platform;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's threads on one object.
 *
 * <p>Where the interpreter gives up, the state counts as final, and the search goes on elsewhere for a while: a
 * violation there is still a violation. {@link #requireComplete} then keeps it from holding.
 */
public final class GuestProgram implements Program<GuestState> {
    private static final int MOVES_AFTER_FAILURE = 300_000;
    private static final int MAX_FAILURES = 5;
    private static final int MAX_WRITES = 4000;

    private final Symbols symbols = new Symbols();
    private final FinalValues finalValues = new FinalValues(symbols);
    private final ThreadGraph graph;
    private final Collector collector;
    private final int threads;
    private final @Nullable Timers timers;

    /** The place in thread 0's script of the first call that comes after all threads, or -1. */
    private final int firstAfter;

    private final boolean isWholeTest;
    private final boolean blockingSpins;
    private final TupleSet allWrites = new TupleSet();
    private final Set<Unsupported> failures = new LinkedHashSet<>();
    private int movesAfterFailure;
    private boolean searching = true;

    /** The specification, if its states are those of this program. */
    @Nullable
    MergedSpecification ownSpecification;

    /**
     * Makes the program, without running anything yet.
     *
     * @param optimistic whether plain reads of what nobody writes are no steps; see {@link ConstantLocations}
     * @param blockingSpins whether a blocked thread goes round a loop, which a progress condition then forbids
     */
    public GuestProgram(
            Fixture fixture,
            HeapObject target,
            List<List<ScriptedCall>> scripts,
            boolean optimistic,
            boolean blockingSpins) {
        List<ScriptedCall> after = fixture.setup().after();
        firstAfter = after.isEmpty() ? -1 : scripts.get(0).size();
        List<List<ScriptedCall>> whole = new ArrayList<>(scripts);
        Platform platform = fixture.vm().platform();
        isWholeTest = platform.startsThreads();
        while (isWholeTest && whole.size() < platform.slots().count()) {
            whole.add(scripts.get(0));
        }
        whole.set(0, Stream.concat(scripts.get(0).stream(), after.stream()).toList());
        graph = new ThreadGraph(fixture, target, whole, optimistic, symbols);
        timers = fixture.setup().timeouts() == Timeouts.LAST
                ? new Timers(this, symbols.number(fixture.vm().clock()))
                : null;
        collector = new Collector(symbols, graph, allWrites);
        threads = whole.size();
        this.blockingSpins = blockingSpins;
    }

    /** Gives each instruction its detail, for a model with stale reads. Call it first. */
    public void describeSteps(SiteFinder sites) {
        graph.describeSteps(sites);
    }

    /** Has some of the code take every call for one of thread 0. Call it first. */
    public GuestProgram onOneThread(Platform.OneThread told) {
        graph.setOneThread(told);
        return this;
    }

    /** For each call that has ended so far: how it first did, if it has only ever {@linkplain Response.Ending#BROKE broken}. */
    public Map<ThreadCall, Optional<ThreadNode.Stretch>> breakdowns() {
        return graph.breakdowns();
    }

    /** Says that the specification runs on this program, and treats all calls alike. */
    public void specifyBy(MergedSpecification specification) {
        ownSpecification = specification;
    }

    public Symbols symbols() {
        return symbols;
    }

    ThreadGraph graph() {
        return graph;
    }

    FinalValues finalValues() {
        return finalValues;
    }

    /** Not for a program with blocking spins, whose turns are no edges. */
    public Footprints footprints() {
        return graph.footprints();
    }

    /** Throws the first failure of the interpreter, if there was one. */
    public void requireComplete() {
        if (!failures.isEmpty()) {
            throw failures.iterator().next();
        }
    }

    /** In how many places the interpreter has given up. */
    public int failures() {
        return failures.size();
    }

    /** From now on no number of failures ends the work. */
    public void tolerateFailures() {
        searching = false;
    }

    @Override
    public int processes() {
        return threads;
    }

    @Override
    public GuestState initial() {
        ThreadNode[] roots = new ThreadNode[threads];
        Unsupported failure = null;
        for (int thread = threads - 1; thread >= 0; thread--) {
            roots[thread] = graph.root(thread);
            failure = roots[thread].failure != null ? roots[thread].failure : failure;
        }
        return noting(new GuestState(roots, new Writes(), failure));
    }

    private GuestState noting(GuestState state) {
        if (state.failure != null) {
            failures.add(state.failure);
        }
        if (searching
                && !failures.isEmpty()
                && (failures.size() >= MAX_FAILURES || ++movesAfterFailure > MOVES_AFTER_FAILURE)) {
            requireComplete();
        }
        return state;
    }

    @Override
    public Action next(GuestState state, int process) {
        return state.failure != null ? Action.DONE : state.nodes[process].action;
    }

    @Override
    public int choices(GuestState state, int process, int read) {
        return choices(state, process, read, SequentialConsistency.INSTANCE);
    }

    @Override
    public int choices(GuestState state, int process, int read, MemoryState memory) {
        ThreadNode node = state.nodes[process];
        Access access = node.access;
        if (next(state, process).done()
                || (joinsOthers(state, process) && !(othersHaveEnded(state) && isDrained(memory)))) {
            return 0;
        }
        if (access == null) {
            return 1;
        }
        if (access.kind().chooses()) {
            return (int) access.operand();
        }
        if (timers != null && Timers.polls(node)) {
            return timers.passes(state, memory) ? 2 : 1;
        }
        if (!isBlocked(node, read)) {
            return mayGiveUpLate(node) && isInterrupted(state, node) ? 2 : 1;
        }
        if (isInterrupted(state, node)) {
            return 1;
        }
        if (timers != null && access.deadline() != Access.NO_DEADLINE) {
            return timers.runsOut(state, access.deadline(), memory) ? 1 : 0;
        }
        return blockingSpins ? 1 : 0;
    }

    @Override
    public boolean joinsOthers(GuestState state, int process) {
        ThreadNode node = state.nodes[process];
        return process == 0
                && firstAfter >= 0
                && node.request != null
                && node.request.index() == firstAfter
                && node.action.begins();
    }

    /** Whether thread 0's script ends with calls that wait for the other threads to end. */
    boolean hasCallsAfterwards() {
        return firstAfter >= 0;
    }

    /** Whether a thread's next call has to wait for the other threads to end. */
    public boolean waitsForOthers(GuestState state, int thread) {
        return joinsOthers(state, thread) && !othersHaveEnded(state);
    }

    private static boolean othersHaveEnded(GuestState state) {
        return Arrays.stream(state.nodes).skip(1).allMatch(node -> node.action.done());
    }

    private boolean isDrained(MemoryState memory) {
        return IntStream.range(0, threads).noneMatch(memory::canFlush);
    }

    /** Whether a thread has ended or has to wait, given the newest values. A wait with a deadline counts too. */
    boolean isStopped(GuestState state, int thread) {
        ThreadNode node = state.nodes[thread];
        return node.action.done()
                || waitsForOthers(state, thread)
                || (isBlocked(node, newest(state, node)) && !isInterrupted(state, node));
    }

    /**
     * Whether an interrupt can end a wait for a lock that has become free, as choice 1. Elsewhere the thread may as well
     * have come after the interrupt, but time that has passed shows that it came before.
     */
    boolean mayGiveUpLate(ThreadNode node) {
        return timers != null && node.interrupt != Instruction.NOWHERE && lockStep(node) != LockStep.READ_AS_WRITER;
    }

    private static LockStep lockStep(ThreadNode node) {
        return (LockStep) Objects.requireNonNull(node.access).operand();
    }

    /** The symbol of the value that a step's thread gets. One that gives up late acts as if the lock were not free. */
    public int seen(ThreadNode node, int read, int choice) {
        return choice == 1 && mayGiveUpLate(node) ? symbols.of(lockStep(node).blockingWord()) : read;
    }

    private boolean isInterrupted(GuestState state, ThreadNode node) {
        return node.interrupt != Instruction.NOWHERE
                && ((int) value(load(state, node.interrupt)) & Signals.INTERRUPTED) != 0;
    }

    private int newest(GuestState state, ThreadNode node) {
        Instruction instruction = node.action.instruction();
        return instruction.reads() ? load(state, instruction.location()) : 0;
    }

    /** A step of a thread that has the memory to itself. */
    record LoneStep(GuestState state, ThreadNode.Edge edge) {}

    LoneStep stepAlone(GuestState state, int thread, int choice) {
        ThreadNode node = state.nodes[thread];
        Instruction instruction = node.action.instruction();
        int read = newest(state, node);
        int written = instruction.writes() ? written(state, thread, read, choice) : Instruction.NO_WRITE;
        ThreadNode.Edge edge = edge(node, read, choice);
        GuestState next = (written == Instruction.NO_WRITE ? state : store(state, instruction.location(), written))
                .with(thread, edge.target());
        return new LoneStep(
                collector.collect(new GuestState(next.nodes, next.writes, null), SequentialConsistency.INSTANCE), edge);
    }

    /** Whether a thread stands at a reading of the clock, and alone would do nothing but repeat that. */
    boolean waitsForTheClock(GuestState state, int thread) {
        return timers != null && Timers.polls(state.nodes[thread]) && timers.spins(state, thread);
    }

    /** The newest value of a location. */
    public Object valueAt(GuestState state, Location location) {
        return symbols.value(load(state, symbols.number(location)));
    }

    /** Takes a step again, for a story to look at the thread afterwards. The result is what it reads or chooses. */
    public GuestThread rerun(ThreadNode node, Object result) {
        return graph.rerun(node, result);
    }

    /** Whether a thread has to wait if it reads this. */
    public boolean isBlocked(ThreadNode node, int read) {
        Access access = node.access;
        return access != null && access.waits() && !access.isEnabled(symbols.value(read));
    }

    @Override
    public int written(GuestState state, int process, int read, int choice) {
        ThreadNode node = state.nodes[process];
        if (timers != null && Timers.polls(node)) {
            return choice == 0 ? Instruction.NO_WRITE : symbols.of(timers.next(state));
        }
        int seen = seen(node, read, choice);
        if (node.lastRead != seen) {
            node.lastWritten = written(Objects.requireNonNull(node.access), seen);
            node.lastRead = seen;
        }
        return node.lastWritten;
    }

    private int written(Access access, int read) {
        Object before = symbols.value(read);
        return access.fails(before) ? Instruction.NO_WRITE : symbols.of(access.after(before));
    }

    /** Whether a thread that runs alone from here blocks, or has not returned after a great many steps. */
    boolean keepsWaiting(GuestState state, int thread) {
        return graph.keepsWaiting(state.nodes[thread], location -> valueAt(state, location));
    }

    /** The edge that a step takes. */
    public ThreadNode.Edge edge(ThreadNode node, int read, int choice) {
        if (blockingSpins && isBlocked(node, read) && !node.canTimeOut()) {
            return new ThreadNode.Edge(graph.begun(node), ThreadNode.Stretch.EMPTY, Action.NONE);
        }
        return graph.edge(node, node.action.instruction().reads() ? seen(node, read, choice) : choice);
    }

    /** Under TSO a call is finished only once its stores have drained: Java promises no more. A stage does promise more. */
    @Override
    public Transition<GuestState> take(GuestState state, int process, int read, int choice, MemoryState memory) {
        ThreadNode node = state.nodes[process];
        ThreadNode.Edge edge = edge(node, read, choice);
        boolean spurious =
                choice == 1 && node.access != null && node.access.kind().isSpurious();
        boolean mayLoop = !node.action.begins() && edge.response() == Action.NONE;
        Response response = edge.stretch().response();
        boolean releaseOnly = response == null || response.outcome() == null;
        if (isWholeTest && response != null && !response.thrown()) {
            return new Transition<>(ended(), edge.response(), false, false, false);
        }
        return new Transition<>(
                noting(state.with(process, edge.target())), edge.response(), releaseOnly, mayLoop, spurious);
    }

    /** When a whole test returns or exits, all its threads stop where they are. */
    private GuestState ended() {
        return new GuestState(
                IntStream.range(0, threads).mapToObj(graph::finished).toArray(ThreadNode[]::new), new Writes(), null);
    }

    @Override
    public int load(GuestState state, int location) {
        return state.writes.get(location, symbols.cell(location).initial());
    }

    @Override
    public GuestState store(GuestState state, int location, int value) {
        int before = load(state, location);
        if (before == value) {
            return state;
        }
        finalValues.noteReplaced(location, before);
        Writes changed =
                state.writes.with(location, value, symbols.cell(location).initial());
        if (changed.size() > MAX_WRITES) {
            ThreadNode writer = Arrays.stream(state.nodes)
                    .filter(node -> node.action.instruction().location() == location)
                    .findFirst()
                    .orElse(state.nodes[0]);
            throw writer.thread()
                    .blame(String.format(
                            Locale.ROOT, "passes the limit of %,d changed fields and elements", MAX_WRITES));
        }
        return state.with(changed);
    }

    /** An exception is a response, which the properties judge. */
    @Override
    public @Nullable Fault fault(GuestState state, int process) {
        return null;
    }

    @Override
    public void encode(GuestState state, IntList key) {
        for (ThreadNode node : state.nodes) {
            key.add(node.number);
        }
        key.add(state.writes.number(allWrites));
    }

    @Override
    public Object value(int symbol) {
        return symbols.value(symbol);
    }

    @Override
    public @Nullable Renamed<GuestState> canonical(GuestState state, MemoryState memory) {
        GuestState collected = collector.collect(state, memory);
        return collected.nodes == state.nodes && collected.writes.equals(state.writes)
                ? null
                : new Renamed<>(collected, memory);
    }
}
