package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.reduce.Movers;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.Objects;

/** The steps of compiled classes that commute with those of other threads, as far as the search has seen. */
public final class GuestMovers implements Movers<GuestState> {
    private final GuestProgram program;
    private final MemoryModel memory;
    private final Guards guards;
    private final FinalValues finalValues;

    public GuestMovers(GuestProgram program, MemoryModel memory) {
        this.program = program;
        this.memory = memory;
        guards = program.graph().guards;
        finalValues = program.finalValues();
    }

    /** Starts a search, which has relied on nothing yet. */
    public void begin() {
        guards.begin();
        finalValues.begin();
    }

    /** Whether an answer since {@link #begin} has turned out wrong. */
    public boolean isOutdated() {
        return guards.isOutdated() || finalValues.isOutdated();
    }

    /** Where reads can be stale, only plain accesses commute: any other takes a place in an order that all threads share. */
    @Override
    public Kind of(State<GuestState> state, int thread) {
        ThreadNode node = state.program.nodes[thread];
        Access access = node.access;
        Guards.Guard guard = node.guard;
        if (access == null || node.canTimeOut() || (program.mayGiveUpLate(node) && !guards.uninterrupted.relyOn())) {
            return Kind.NONE;
        }
        if (guard == null) {
            return access.kind() == Access.Kind.SPURIOUS && memory.readsNewest()
                    ? Kind.CHOICE
                    : when(access.kind().isFence() && !memory.hasFences());
        }
        if (Objects.requireNonNull(access.location()).slot() == HeapObject.MONITOR) {
            boolean unlocks = access.kind() == Access.Kind.WRITE && memory.readsNewest();
            return unlocks && guard.relyOn() && guards.untimed.relyOn() ? Kind.LEFT : Kind.NONE;
        }
        if (!memory.readsNewest()) {
            return when(access.mode() == Mode.PLAIN && !access.kind().modifies() && guard.relyOn());
        }
        if (access.kind() == Access.Kind.READ && access.expected().equals(Signals.INTERRUPTED)) { // and no other signal
            return when(guards.uninterrupted.relyOn());
        }
        return when(guard.relyOn() || leavesAFinalValue(state, thread, node.action.instruction()));
    }

    private static Kind when(boolean commutes) {
        return commutes ? Kind.BOTH : Kind.NONE;
    }

    /** A read, or an update that fails. */
    private boolean leavesAFinalValue(State<GuestState> state, int thread, Instruction instruction) {
        int location = instruction.location();
        if (!instruction.reads()
                || (state.memory.canFlush(thread)
                        && state.memory.waiting(thread).stream().anyMatch(store -> store.location() == location))) {
            return false;
        }
        int value = program.load(state.program, location);
        return (!instruction.writes() || program.written(state.program, thread, value, 0) == Instruction.NO_WRITE)
                && !program.isBlocked(state.program.nodes[thread], value)
                && finalValues.relyOn(location, value);
    }
}
