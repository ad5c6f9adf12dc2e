package dev.switchback.check.engine.search;

import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Tries every schedule with at most so many preemptions, those with fewer first (Musuvathi and Qadeer, 2007). A preemption
 * is a switch away from a process that could have taken another step. Flushes are free, and so is a switch away from a
 * process that has come round in a spin. A spurious step, such as a stale read, counts as a preemption.
 *
 * <p>Each state is stored with the processes that have not moved from it yet. Since the bound rises from 0, the first
 * move of a process from a state is also its cheapest, and none is made twice.
 */
final class BoundedSearch<S> implements Strategy<S> {
    /** The bit of a payload that is no process. */
    private static final int ON_STACK = Integer.MIN_VALUE;

    private static final int EVERYONE = ~ON_STACK;

    private static final class Frame<S> {
        final State<S> state;
        final int address;
        final boolean outermost;

        /** The processes still to get the turn here, and how many moves of the first have been made. */
        int processes;

        int made;

        Frame(State<S> state, int address, boolean outermost, int processes) {
            this.state = state;
            this.address = address;
            this.outermost = outermost;
            this.processes = processes;
        }
    }

    /** A state to go on from, and the processes that can have the turn there. */
    private record Root<S>(State<S> state, int free) {}

    private final TransitionSystem<S> system;
    private final int bound;
    private final ExactKeys<S> keys;
    private final Liveness<S> liveness;
    private final TupleSet visited = new TupleSet();
    private final Deque<Frame<S>> stack = new ArrayDeque<>();

    /** The roots for the present number of preemptions, and for one more. */
    private Deque<Root<S>> due = new ArrayDeque<>();

    private Deque<Root<S>> later = new ArrayDeque<>();
    private int preemptions;

    /** The states from which some process has not moved yet. */
    private long unfinished;

    private boolean done;

    BoundedSearch(TransitionSystem<S> system, int bound) {
        this.system = system;
        this.bound = bound;
        keys = new ExactKeys<>(system);
        liveness = new Liveness<>(system);
        due.add(new Root<>(system.initial(), EVERYONE));
    }

    @Override
    public boolean isDone() {
        return done;
    }

    @Override
    public @Nullable Finding<S> advance(long ticks) {
        long end = system.watchdog.ticks() + ticks;
        Finding<S> found = null;
        while (found == null && !done && system.watchdog.ticks() < end) {
            Frame<S> frame = stack.peek();
            if (frame == null) {
                found = nextRoot();
            } else if (frame.processes == 0) {
                leave(stack.pop());
            } else {
                found = move(frame, ticks);
            }
        }
        return found;
    }

    private @Nullable Finding<S> nextRoot() {
        if (!due.isEmpty()) {
            Root<S> root = due.remove();
            return arrive(root.state, root.free);
        }
        due = later;
        later = new ArrayDeque<>();
        preemptions++;
        done = due.isEmpty();
        if (done && unfinished > 0) {
            system.watchdog.covered().leaveOut();
        }
        return null;
    }

    /** While a process has the turn, the moves are its steps and everybody's flushes. */
    private @Nullable Finding<S> move(Frame<S> frame, long allowance) {
        State<S> state = frame.state;
        int process = Integer.numberOfTrailingZeros(frame.processes);
        int flusher = frame.made - system.choices(state, process);
        int move = flusher < 0 ? Moves.step(process, frame.made) : Moves.flush(flusher);
        if (flusher >= system.processes(state) || (flusher >= 0 && !system.memory.hasFences())) {
            frame.processes &= frame.processes - 1;
            frame.made = 0;
            return null;
        }
        if (flusher >= 0 && !state.memory.canFlush(flusher)) {
            frame.made++;
            return null;
        }
        State<S> next = system.after(state, move, allowance);
        if (next == null) {
            return null; // a later turn allows more
        }
        frame.made++;
        int free = next.fault == null && system.choices(next, process) > 0 ? 1 << process : EVERYONE;
        if (!next.isSpurious()) {
            return arrive(next, free);
        }
        if (preemptions < bound) {
            later.add(new Root<>(next, free));
        } else {
            system.watchdog.covered().leaveOut();
        }
        return null;
    }

    /** Takes the processes that can have the turn without a further preemption. */
    private @Nullable Finding<S> arrive(State<S> state, int free) {
        if (state.fault != null) {
            return Finding.at(state);
        }
        int added = visited.add(keys.key(state));
        int address = Math.abs(added);
        int payload = added > 0 ? system.movable(state) : visited.payload(address);
        boolean spins = (payload & ON_STACK) != 0;
        int untried = payload & EVERYONE;
        int turns = spins ? untried : untried & free;
        if (added > 0) {
            system.watchdog.visited(visited.size());
            if (turns != untried) {
                unfinished++;
                if (preemptions < bound) {
                    later.add(new Root<>(state, EVERYONE));
                }
            }
        } else if (turns != 0 && turns == untried) {
            unfinished--;
        }
        if (turns != 0) {
            visited.setPayload(address, (untried & ~turns) | ON_STACK);
            stack.push(new Frame<>(state, address, !spins, turns));
        }
        if (!spins && (added < 0 || untried != 0)) {
            return null;
        }
        // From a stuck state the search always comes to one where everybody has had a turn, so there it makes sure.
        return liveness.atRest(state, turns == 0 ? Liveness.TO_THE_END : Liveness.SHORT_SEARCH);
    }

    private void leave(Frame<S> frame) {
        if (frame.outermost) {
            visited.setPayload(frame.address, visited.payload(frame.address) & EVERYONE);
        }
    }
}
