package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Clock;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Says when time passes under {@link Timeouts#LAST}: only when no thread can go on. A thread cannot if it has ended, is
 * blocked, or spins, which is to come back to the same state when it runs alone.
 */
final class Timers {
    /** The longest turn of a spin that is recognised, in steps. */
    private static final int LONGEST_TURN = 200;

    private final GuestProgram program;
    private final int clock;

    Timers(GuestProgram program, int clock) {
        this.program = program;
        this.clock = clock;
    }

    /** Whether the wait of a thread that is blocked in this state runs out. */
    boolean runsOut(GuestState state, long deadline, MemoryState memory) {
        return deadline <= now(state)
                || (deadline <= earliestDeadline(state) && isQuiet(state, memory) && !isPolled(state, deadline));
    }

    /** Whether a thread that keeps reading the clock finds that it has moved. */
    boolean passes(GuestState state, MemoryState memory) {
        return now(state) < next(state) && isQuiet(state, memory);
    }

    /** Where the clock goes then. It passes no deadline. */
    long next(GuestState state) {
        return Math.min(Clock.later(now(state)), earliestDeadline(state));
    }

    private long now(GuestState state) {
        return (long) program.value(program.load(state, clock));
    }

    private long earliestDeadline(GuestState state) {
        long earliest = Long.MAX_VALUE;
        for (ThreadNode node : state.nodes) {
            if (node.access != null && node.access.deadline() != Access.NO_DEADLINE) {
                earliest = Math.min(earliest, node.access.deadline());
            }
        }
        return earliest;
    }

    /** A thread that spins on the clock may have an earlier deadline of its own, so it moves the clock up to this one. */
    private boolean isPolled(GuestState state, long deadline) {
        return Clock.later(now(state)) < deadline
                && IntStream.range(0, state.nodes.length)
                        .anyMatch(thread -> turn(state, thread).stream().anyMatch(Timers::polls));
    }

    static boolean polls(ThreadNode node) {
        return node.access != null && node.access.kind() == Access.Kind.POLL;
    }

    private boolean isQuiet(GuestState state, MemoryState memory) {
        for (int thread = 0; thread < state.nodes.length; thread++) {
            if (memory.canFlush(thread) || !(program.isStopped(state, thread) || spins(state, thread))) {
                return false;
            }
        }
        requireNoQueuedReader(state);
        return true;
    }

    /**
     * The model of a read-write lock takes a waiting reader for one that has not come yet, so any later writer passes it. Once
     * time passes, the reader is known to have come, and its place takes the JDK's queue. Two threads have no later writer.
     */
    private void requireNoQueuedReader(GuestState state) {
        for (int thread = 0; state.nodes.length > 2 && thread < state.nodes.length; thread++) {
            Access access = state.nodes[thread].access;
            if (access != null && access.operand() == LockStep.READ && program.isStopped(state, thread)) {
                throw OtherVariant.withRealLocks();
            }
        }
    }

    boolean spins(GuestState state, int thread) {
        return !turn(state, thread).isEmpty();
    }

    /** The nodes by which a thread alone comes back to this state, or none if it does not. */
    private List<ThreadNode> turn(GuestState start, int thread) {
        List<ThreadNode> nodes = new ArrayList<>();
        GuestState state = start;
        while (nodes.size() < LONGEST_TURN && !program.isStopped(state, thread)) {
            ThreadNode node = state.nodes[thread];
            nodes.add(node);
            state = program.stepAlone(state, thread, 0).state();
            if (state.equals(start)) {
                return nodes;
            }
            if (!Objects.equals(state.nodes[thread].request, node.request)) {
                break;
            }
        }
        return List.of();
    }
}
