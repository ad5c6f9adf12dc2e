package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A specification in which the states are one from which all further calls get the same responses, in every order. How a
 * class has laid out its contents, and contents that no call will ask for, then no longer tell linearizations apart.
 */
public final class MergedSpecification implements SequentialObject {
    /** It takes running the calls in every order, which is given up after so many ticks. */
    private static final int MAX_TICKS = 400_000;

    /** It is not even tried if there are more orders. */
    private static final int MAX_ORDERS = 500_000;

    private final SequentialRuns runs;
    private final Map<GuestState, GuestState> representatives = new HashMap<>();

    /** For each thread its next call, and the reply with a representative for its state. */
    private final Map<List<Object>, GuestState> byFuture = new HashMap<>();

    private final Watchdog watchdog;
    private final long lastTick;

    public MergedSpecification(GuestProgram program, Watchdog watchdog) {
        this.watchdog = watchdog;
        runs = new SequentialRuns(program, watchdog);
        lastTick = watchdog.ticks() + MAX_TICKS;
        try {
            if (orders(program.graph().labels()) <= MAX_ORDERS) {
                merge(program.initial());
            }
        } catch (Unsupported metAgainInTheSearch) {
            // The states that have a representative keep it.
        }
    }

    /** Returns null if it takes too long. Each call leads on, so there is no cycle. */
    private @Nullable GuestState merge(GuestState state) {
        GuestState known = representatives.get(state);
        if (known != null || watchdog.ticks() > lastTick) {
            return known;
        }
        List<Object> future = new ArrayList<>();
        for (ThreadNode node : state.nodes) {
            if (node.failure != null) {
                throw node.failure;
            }
            Reply reply = node.request == null ? null : runs.apply(state, node.request);
            GuestState next = reply == null ? state : merge((GuestState) reply.state());
            if (next == null) {
                return null;
            }
            future.add(Optional.ofNullable(node.request));
            future.add(reply == null ? List.of() : new Reply(next, reply.response()));
        }
        GuestState representative = byFuture.computeIfAbsent(future, same -> state);
        representatives.put(state, representative);
        return representative;
    }

    private static double orders(List<List<String>> scripts) {
        double orders = 1;
        int calls = 0;
        for (List<String> script : scripts) {
            for (int own = 1; own <= script.size(); own++) {
                orders = orders * ++calls / own;
            }
        }
        return orders;
    }

    /** The state that stands for this one. */
    public GuestState representative(GuestState state) {
        return representatives.getOrDefault(state, state);
    }

    @Override
    public @Nullable Reply apply(Object state, Object request) {
        Reply reply = runs.apply(state, request);
        return reply == null ? null : new Reply(representative((GuestState) reply.state()), reply.response());
    }
}
