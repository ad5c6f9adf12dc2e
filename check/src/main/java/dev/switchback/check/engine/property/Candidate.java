package dev.switchback.check.engine.property;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One linearization.
 *
 * @param open for each process that has any, in program order
 * @param orphans how many times each request was aborted and has yet to take effect
 * @param order the operations so far; kept only for a story
 * @param pairs see {@link Matching}
 */
record Candidate(
        Object state,
        Map<Integer, List<Open>> open,
        Map<Object, Integer> orphans,
        List<String> order,
        Map<Object, Object> pairs) {
    /**
     * An operation that has begun and is not finished.
     *
     * @param returned its response, if it is release-only and has returned
     * @param effect the specification's response, if it has taken effect in this linearization
     */
    record Open(
            Object request,
            @Nullable Object returned,
            @Nullable Object effect) {}

    /** This linearization once a response is explained by an effect, or null if it is not. Either may be unknown yet. */
    @Nullable
    Candidate explaining(@Nullable Object response, @Nullable Object effect) {
        if (response == null || effect == null) {
            return this;
        }
        if (!(response instanceof Matching matching)) {
            return response.equals(effect) ? this : null;
        }
        Map<Object, Object> more = matching.match(effect, pairs);
        return more == null ? null : new Candidate(state, open, orphans, order, more);
    }

    List<Open> of(int process) {
        return open.getOrDefault(process, List.of());
    }

    Open latest(int process) {
        return of(process).get(of(process).size() - 1);
    }

    /** Replaces, appends or, given null, removes an operation. */
    Candidate with(int process, int index, @Nullable Open operation) {
        List<Open> operations = new ArrayList<>(of(process));
        if (index < operations.size()) {
            operations.remove(index);
        }
        if (operation != null) {
            operations.add(index, operation);
        }
        return new Candidate(
                state, put(open, process, operations.isEmpty() ? null : operations), orphans, order, pairs);
    }

    Candidate withOrphan(Object request, int change) {
        int count = orphans.getOrDefault(request, 0) + change;
        return new Candidate(state, open, put(orphans, request, count == 0 ? null : count), order, pairs);
    }

    /** The same with process {@code p} called {@code to[p]}, and with other states, requests and responses. */
    Candidate renamed(int[] to, UnaryOperator<Object> values) {
        Map<Integer, List<Open>> moved = new HashMap<>();
        open.forEach((process, operations) -> moved.put(
                to[process],
                operations.stream()
                        .map(one -> new Open(
                                values.apply(one.request),
                                one.returned == null ? null : values.apply(one.returned),
                                one.effect == null ? null : values.apply(one.effect)))
                        .toList()));
        Map<Object, Integer> left = new HashMap<>();
        orphans.forEach((request, count) -> left.put(values.apply(request), count));
        Map<Object, Object> matched = new HashMap<>();
        pairs.forEach((own, theirs) -> matched.put(values.apply(own), values.apply(theirs)));
        return new Candidate(values.apply(state), Map.copyOf(moved), Map.copyOf(left), order, Map.copyOf(matched));
    }

    private static <K, V> Map<K, V> put(Map<K, V> map, K key, @Nullable V value) {
        Map<K, V> changed = new HashMap<>(map);
        changed.compute(key, (same, old) -> value);
        return Map.copyOf(changed);
    }

    /** The sums in the hashes of maps and sets would make most candidates collide. */
    @Override
    public int hashCode() {
        int hash = mix(state.hashCode()) + orphans.hashCode() + order.hashCode() + pairs.hashCode();
        for (Map.Entry<Integer, List<Open>> entry : open.entrySet()) {
            hash += mix(entry.getValue().hashCode() * 31 + entry.getKey());
        }
        return mix(hash);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Candidate that
                && state.equals(that.state)
                && open.equals(that.open)
                && orphans.equals(that.orphans)
                && order.equals(that.order)
                && pairs.equals(that.pairs);
    }

    private static int mix(int hash) {
        int mixed = (hash + 1) * 0x9E3779B9;
        return mixed ^ (mixed >>> 15);
    }
}
