package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.scenario.WholeTest;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells one schedule of a whole test. A row's stage is the name of its thread, and its source the user's own line.
 */
public final class TestNarrator {
    private final TransitionSystem<GuestState> system;
    private final GuestProgram program;
    private final Fixture fixture;
    private final Vm vm;
    private final State<GuestState> end;
    private final TestNames names;
    private final Wording wording;
    private final TraceRows rows;

    /** The slots that write each location, anywhere in the schedule. */
    private final Map<Location, Set<Integer>> written = new HashMap<>();

    /** Where each location was written last, which for a lock is where it was taken. */
    private final Map<Location, Place> writers = new HashMap<>();

    public TestNarrator(
            TransitionSystem<GuestState> system,
            GuestProgram program,
            Fixture fixture,
            State<GuestState> end,
            boolean unfolds) {
        this.system = system;
        this.program = program;
        this.fixture = fixture;
        this.end = end;
        rows = new TraceRows(unfolds);
        vm = fixture.vm();
        names = new TestNames(
                vm, program, end.program, ((WholeTest) fixture.setup().factory()).className());
        for (State<GuestState> state : end.path()) {
            Access access = state.parent == null
                    ? null
                    : state.parent.program.node(Moves.process(state.move)).access();
            if (access != null && access.location() != null && access.kind() != Access.Kind.READ) {
                written.computeIfAbsent(access.location(), same -> new HashSet<>())
                        .add(Moves.process(state.move));
            }
        }
        wording = new Wording(fixture.leader().variables(names::isOwn), written.keySet(), names::of);
    }

    /** Tells the schedule, with the fault that it shows, if any. */
    public Answer.Told tell(@Nullable Fault fault, Set<Reducer.Kind> reductions) {
        GuestThread last = fixture.leader();
        print(new Place(0, names.of(vm.self(last)), List.of(), ""), last);
        for (State<GuestState> state : end.path()) {
            system.watchdog.tick();
            if (state.parent != null && state.transition != null) {
                last = step(state.parent, state);
            }
        }
        HeapObject thrown = fault != null && fault.kind() == Fault.Kind.EXCEPTION ? last.uncaught() : null;
        GuestException exception = thrown == null ? null : GuestException.of(vm, thrown);
        Fault told = fault == null
                ? null
                : exception != null
                        ? new Fault(
                                fault.kind(),
                                fault.process(),
                                "Exception in thread \"" + names.of(vm.self(last)) + "\" " + exception)
                        : fault.kind() == Fault.Kind.DEADLOCK ? deadlock() : fault;
        return new Answer.Told(rows.toList(), Moves.print(end.schedule()), told, exception, reductions);
    }

    /** Returns the thread as it is after the step. */
    private GuestThread step(State<GuestState> before, State<GuestState> after) {
        ThreadNode node = before.program.node(Moves.process(after.move));
        TransitionSystem.Choice way = system.resolve(before, after.move);
        GuestThread thread = node.thread();
        Access access = node.access();
        if (access == null) {
            return thread.stack().isEmpty() ? fixture.leader() : thread;
        }
        Place place = place(thread);
        Object result =
                program.next(before.program, thread.number()).instruction().reads()
                        ? program.value(program.seen(node, way.read(), way.choice()))
                        : (Object) way.choice();
        boolean isStale = isStale(before, thread.number(), way.option());
        String text =
                isOfThreads(thread) ? ofThreads(thread, access, result) : ofMemory(place, access, result, isStale);
        if (text != null) {
            rows.add(isOfThreads(thread) ? place.outside() : place, text, isStale);
        }
        if (access.location() != null
                && access.kind() != Access.Kind.READ
                && access.isEnabled(result)
                && !access.after(result).equals(result)) {
            writers.put(access.location(), place);
        }
        GuestThread later = program.rerun(node, result);
        print(place, later);
        rows.moveOn(thread.number(), later.stack().isEmpty() ? null : place(later));
        return later;
    }

    /** Whether a step passes over a newer write, or over one that still waits in another thread's store buffer. */
    private boolean isStale(State<GuestState> state, int slot, int option) {
        Instruction instruction = program.next(state.program, slot).instruction();
        return state.memory.isStale(instruction, option)
                || (instruction.reads()
                        && IntStream.range(0, system.processes)
                                .filter(other -> other != slot)
                                .anyMatch(other -> state.memory.waiting(other).stream()
                                        .anyMatch(store -> store.location() == instruction.location())));
    }

    private @Nullable String ofMemory(Place place, Access access, Object result, boolean isStale) {
        Location location = access.location();
        boolean reads = access.kind() == Access.Kind.READ;
        if (location != null
                && (location.isClock()
                        || (reads && access.mode() == Mode.PLAIN && isNoNews(place, location) && !isStale))) {
            return null;
        }
        String text = wording.access(access, result);
        return text != null && reads && isStale ? text + ", and misses a newer write" : text;
    }

    /** Nobody writes the location, or a library reads what only this thread writes, as in a loop over its own list. */
    private boolean isNoNews(Place reader, Location location) {
        Set<Integer> slots = written.get(location);
        return slots == null || (!reader.inside().isEmpty() && slots.equals(Set.of(reader.slot())));
    }

    private static boolean isOfThreads(GuestThread thread) {
        String owner = thread.stack().get(0).method().owner().name();
        return owner.startsWith(Vm.GUEST_PACKAGE + "/ThreadLife")
                || owner.endsWith("/ThreadMethods")
                || owner.endsWith("/TestRun")
                || thread.stack().stream()
                        .limit(3)
                        .anyMatch(at -> at.method().owner().name().matches(".*/guest/Thread(Life|Methods)")
                                && !at.method().name().matches("run|serve"));
    }

    /** Of the many steps that start, join and end a thread, one each has a row. */
    private @Nullable String ofThreads(GuestThread thread, Access access, Object result) {
        String method = thread.stack().get(0).method().name();
        if (method.equals("start")
                && access.kind() == Access.Kind.WRITE
                && access.operand() instanceof HeapObject started) {
            return "starts " + names.of(started);
        }
        if (method.equals("end") && access.operand().equals(Signals.HAS_ENDED)) {
            return "ends";
        }
        if (method.equals("awaitEnd")
                && result instanceof Integer bits
                && vm.accesses().confined().blocker(thread) instanceof HeapObject joined
                && access.location() != null
                && access.location().holder() != vm.self(thread)) {
            return ((bits & Signals.HAS_ENDED) != 0 ? "joins " : "waits for ") + names.of(joined);
        }
        return null;
    }

    private Place place(GuestThread thread) {
        List<Position> stack =
                thread.stack().stream().filter(at -> !at.isHidden()).toList();
        int own = names.ownFrame(stack);
        int called = own < 0 ? stack.size() - 1 : own - 1;
        GuestMethod method = called < 0 ? null : stack.get(called).method();
        return new Place(
                thread.number(),
                names.of(vm.self(thread)),
                own < 0 ? List.of() : stack.subList(own, stack.size()),
                method == null || (own >= 0 && Sites.isThin(method.owner())) ? "" : Wording.method(method));
    }

    private void print(Place place, GuestThread thread) {
        thread.printed()
                .toString()
                .lines()
                .forEach(line -> rows.add(place.outside(), "prints \"" + line + "\"", false));
    }

    private Fault deadlock() {
        StringJoiner lines = new StringJoiner("\n  ", "Deadlock: the test can never end.\n  ", "");
        for (int slot = 0; slot < system.processes; slot++) {
            ThreadNode node = end.program.node(slot);
            GuestThread thread = node.thread();
            if (node.access() != null && !thread.stack().get(0).method().name().equals("serve")) {
                Place place = place(thread);
                lines.add(place.thread() + " " + waits(slot, thread, node.access(), place) + ".");
            }
        }
        return new Fault(Fault.Kind.DEADLOCK, lines.toString());
    }

    private String waits(int slot, GuestThread thread, Access access, Place place) {
        String where = (place.inside().isEmpty() ? "" : " in " + place.inside())
                + (place.own().isEmpty() ? "" : " at " + place.source());
        if (system.choices(end, slot) > 0) {
            return "spins" + where;
        }
        if (thread.stack().get(0).method().name().equals("endMain")) {
            return "has returned, but the JVM waits for the threads that are no daemons";
        }
        Location location = Objects.requireNonNull(access.location());
        if (location.slot() == HeapObject.MONITOR) {
            if (vm.platform().slots().has(ThreadSlots.Feature.STATES)) {
                throw new Inconclusive("The test asks for the state of a thread, and " + place.thread()
                        + " is blocked on a monitor" + where + ". The checker does not model the state BLOCKED.");
            }
            return "waits" + where + " for " + wording.location(location)
                    + holder(location, (int) program.valueAt(end.program, location) - 1);
        }
        if (vm.accesses().confined().blocker(thread) instanceof HeapObject blocker) {
            if (blocker.type().isA("java/lang/Thread")) {
                return "waits" + (place.own().isEmpty() ? "" : " at " + place.source()) + " for the end of "
                        + names.of(blocker);
            }
            if (blocker.type().findField("exclusiveOwnerThread") != null) {
                Location owner = new Location(
                        blocker, blocker.type().field("exclusiveOwnerThread").slot());
                if (program.valueAt(end.program, owner) instanceof HeapObject) {
                    return "waits" + where + " for " + wording.object(blocker) + holder(owner, 0);
                }
            }
        }
        return "waits" + where;
    }

    /** A lock that no step has taken is held by the first thread, since before it had company. */
    private String holder(Location lock, int slot) {
        Place taken = writers.get(lock);
        return taken == null
                ? ", which " + names.of(vm.self(end.program.node(slot).thread())) + " took before it started a thread"
                : ", which " + taken.thread() + " took"
                        + (taken.own().isEmpty() ? " in " + taken.inside() : " at " + taken.source());
    }
}
