package dev.switchback.check.stage;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.Monitor;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The safety half of Definition 1. The explorer itself sees to it that calls end, and commit when they must.
 *
 * @param running the request of each process that is in a call
 * @param invoked the requests made so far, here or (as their init histories tell) in an earlier stage
 * @param init the longest common prefix of the init histories, or null before the first
 * @param commit the longest commit history; all the others are prefixes of it
 * @param abort the longest common prefix of the abort histories, or null before the first
 */
record AbstractMonitor<Q, H>(
        Function<? super H, List<Q>> toList,
        Map<Integer, Q> running,
        Set<Q> invoked,
        @Nullable List<Q> init,
        List<Q> commit,
        @Nullable List<Q> abort,
        @Nullable String violation)
        implements Monitor, Classified {

    static <Q, H> Monitor start(Function<? super H, List<Q>> toList) {
        return new AbstractMonitor<Q, H>(toList, Map.of(), Set.of(), null, List.of(), null, null);
    }

    @Override
    public Fault.Kind kind() {
        return Fault.Kind.NOT_ABSTRACT;
    }

    @Override
    public Monitor invoked(int process, Object request) {
        @SuppressWarnings("unchecked") // StageRuns makes all the calls
        Invocation<Q, H> invocation = (Invocation<Q, H>) request;
        H inherited = invocation.inherited();
        if (!invoked.isEmpty() && (init == null) != (inherited == null)) {
            return Unconstrained.INSTANCE;
        }
        Map<Integer, Q> nowRunning = new HashMap<>(running);
        nowRunning.put(process, invocation.request());
        Set<Q> nowInvoked = new HashSet<>(invoked);
        nowInvoked.add(invocation.request());
        List<Q> nowInit = null;
        if (inherited != null) {
            List<Q> history = toList.apply(inherited);
            nowInvoked.addAll(history);
            nowInit = commonPrefix(init, history);
        }
        return new AbstractMonitor<Q, H>(toList, nowRunning, nowInvoked, nowInit, commit, abort, violation);
    }

    @Override
    @SuppressWarnings("unchecked") // StageRuns makes all the calls
    public Monitor returned(int process, Object response) {
        boolean commits = response instanceof Commit<?, ?>;
        List<Q> history = List.copyOf(
                toList.apply(commits ? ((Commit<H, H>) response).response() : ((Abort<H, H>) response).value()));
        Map<Integer, Q> nowRunning = new HashMap<>(running);
        Q request = Objects.requireNonNull(nowRunning.remove(process));
        String event = "p" + process + (commits ? " commits " : " aborts with ") + history;
        return new AbstractMonitor<Q, H>(
                toList,
                nowRunning,
                invoked,
                init,
                commits && history.size() > commit.size() ? history : commit,
                commits ? abort : commonPrefix(abort, history),
                violation != null ? violation : judge(event, request, history, commits));
    }

    private @Nullable String judge(String event, Q request, List<Q> history, boolean commits) {
        if (!history.contains(request)) {
            return "Termination is violated: " + event + ", which lacks its own request " + request + ".";
        }
        Set<Q> seen = new HashSet<>();
        for (Q member : history) {
            if (!seen.add(member)) {
                return "Validity is violated: " + event + ", which has " + member + " twice.";
            }
            if (!invoked.contains(member)) {
                return "Validity is violated: " + event + ", but nobody has invoked " + member + ".";
            }
        }
        if (init != null && !startsWith(history, init)) {
            return "Init Ordering is violated: " + event + ", but all init histories start with " + init + ".";
        }
        if (!commits) {
            return startsWith(history, commit)
                    ? null
                    : "Abort Ordering is violated: " + event + ", which does not start with the committed " + commit
                            + ".";
        }
        if (!startsWith(history, commit) && !startsWith(commit, history)) {
            return "Commit Order is violated: " + event + ", but " + commit
                    + " was committed, and neither starts with the other.";
        }
        return abort == null || startsWith(abort, history)
                ? null
                : "Abort Ordering is violated: " + event + ", but the abort histories so far share only " + abort + ".";
    }

    private static <Q> boolean startsWith(List<Q> history, List<Q> prefix) {
        return history.size() >= prefix.size()
                && history.subList(0, prefix.size()).equals(prefix);
    }

    private static <Q> List<Q> commonPrefix(@Nullable List<Q> soFar, List<Q> history) {
        return CommonPrefixConstraint.commonPrefix(soFar == null ? history : soFar, history);
    }
}
