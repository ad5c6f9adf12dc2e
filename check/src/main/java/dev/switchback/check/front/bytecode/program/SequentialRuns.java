package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.property.SequentialObject;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class as its own specification: each call runs alone, from its beginning to its end, on the thread that makes it. A
 * call that blocks or spins there cannot take effect there. A timed wait runs out.
 */
public final class SequentialRuns implements SequentialObject {
    /** Hears of the steps of a call. */
    @FunctionalInterface
    public interface Listener {
        void took(ThreadNode node, ThreadNode.Edge edge);
    }

    private final GuestProgram program;
    private final Watchdog watchdog;
    private final Map<List<Object>, Optional<Reply>> known = new HashMap<>();

    public SequentialRuns(GuestProgram program, Watchdog watchdog) {
        this.program = program;
        this.watchdog = watchdog;
    }

    @Override
    public @Nullable Reply apply(Object state, Object request) {
        return known.computeIfAbsent(
                        List.of(state, request),
                        key -> Optional.ofNullable(
                                run((GuestState) state, ((ThreadCall) request).thread(), (node, edge) -> {})))
                .orElse(null);
    }

    /** Runs a thread's next call. Returns null if it cannot end alone. */
    public @Nullable Reply run(GuestState from, int thread, Listener listener) {

        Set<GuestState> seen = new HashSet<>();
        GuestState state = from;
        while (seen.add(state)) {
            watchdog.tick();
            ThreadNode node = state.nodes[thread];
            if (node.failure != null) {
                throw node.failure;
            }
            boolean endless = node.depth >= ThreadGraph.MAX_STEPS || seen.size() == ThreadGraph.MAX_STEPS;
            if (endless && program.keepsWaiting(state, thread)) {
                return null;
            }
            if (program.isStopped(state, thread) && !node.canTimeOut()) {
                return null;
            }
            GuestProgram.LoneStep step =
                    program.stepAlone(state, thread, program.waitsForTheClock(state, thread) ? 1 : 0);
            ThreadNode.Edge edge = step.edge();
            listener.took(node, edge);
            state = step.state();
            if (edge.response() != Action.NONE) {
                return new Reply(state, program.value(edge.response()));
            }
        }
        return null;
    }

    /** Hears of one call's response in two runs of the same order. Null stands for a call that cannot end. */
    @FunctionalInterface
    public interface Comparison {
        void heard(ThreadCall request, @Nullable Response own, @Nullable Response other);
    }

    /** Makes the calls in every order here, and in another program of the same calls. It stops after so many states. */
    public void compare(SequentialRuns other, long maxStates, Comparison comparison) {
        Deque<List<GuestState>> unseen = new ArrayDeque<>(List.of(List.of(program.initial(), other.program.initial())));
        Set<List<GuestState>> seen = new HashSet<>();
        while (!unseen.isEmpty() && seen.size() < maxStates) {
            List<GuestState> states = unseen.remove();
            for (ThreadNode node : states.get(0).nodes) {
                if (node.failure != null) {
                    throw node.failure;
                }
                ThreadCall request = node.request();
                if (request == null) {
                    continue;
                }
                Reply own = apply(states.get(0), request);
                Reply theirs = other.apply(states.get(1), request);
                comparison.heard(
                        request,
                        own == null ? null : (Response) own.response(),
                        theirs == null ? null : (Response) theirs.response());
                if (own != null && theirs != null) {
                    List<GuestState> next = List.of((GuestState) own.state(), (GuestState) theirs.state());
                    if (seen.add(next)) {
                        unseen.add(next);
                    }
                }
            }
        }
    }

    /** Whether all the calls end in some order of whole calls. */
    public boolean canFinish() {
        return someOrderEnds(true);
    }

    /** Whether some order of whole calls comes to a point where calls are left and none of them can end. */
    public boolean canGetStuck() {
        return someOrderEnds(false);
    }

    private boolean someOrderEnds(boolean finished) {
        Deque<GuestState> unseen = new ArrayDeque<>(List.of(program.initial()));
        Set<GuestState> seen = new HashSet<>();
        while (!unseen.isEmpty()) {
            GuestState state = unseen.pop();
            List<ThreadCall> requests = Arrays.stream(state.nodes)
                    .map(ThreadNode::request)
                    .filter(Objects::nonNull)
                    .toList();
            List<Reply> replies = requests.stream()
                    .map(request -> apply(state, request))
                    .filter(Objects::nonNull)
                    .toList();
            if (replies.isEmpty() && requests.isEmpty() == finished) {
                return true;
            }
            replies.stream()
                    .map(reply -> (GuestState) reply.state())
                    .filter(seen::add)
                    .forEach(unseen::push);
        }
        return false;
    }
}
