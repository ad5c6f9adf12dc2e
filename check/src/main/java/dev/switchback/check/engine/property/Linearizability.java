package dev.switchback.check.engine.property;

import dev.switchback.Abort;
import dev.switchback.Commit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The set of all linearizations that are still possible, each reduced to what matters for the future. It is closed under
 * letting one more open operation take effect, so a return only has to strike out those that disagree with it.
 */
public final class Linearizability implements Property {
    /**
     * An operation that has begun and is not finished.
     *
     * @param returned its response, if it is release-only and has returned
     * @param effect the specification's response, if it has taken effect in this linearization
     */
    private record Open(
            Object request,
            @Nullable Object returned,
            @Nullable Object effect) {}

    /**
     * One linearization.
     *
     * @param open for each process that has any, in program order
     * @param orphans how many times each request was aborted and has yet to take effect
     * @param order the operations so far; kept only for a story
     * @param pairs see {@link Matching}
     */
    private record Candidate(
            Object state,
            Map<Integer, List<Open>> open,
            Map<Object, Integer> orphans,
            List<String> order,
            Map<Object, Object> pairs) {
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

    /** From a state and a request, all the allowed replies. */
    private final BiFunction<Object, Object, List<SequentialObject.Reply>> specification;

    private final boolean keepsOrder;
    private final Runnable tick;
    private final Set<Candidate> candidates;
    private final @Nullable String violation;

    private Linearizability(
            BiFunction<Object, Object, List<SequentialObject.Reply>> specification,
            boolean keepsOrder,
            Runnable tick,
            Set<Candidate> candidates,
            @Nullable String violation) {
        this.specification = specification;
        this.keepsOrder = keepsOrder;
        this.tick = tick;
        this.candidates = Set.copyOf(candidates);
        this.violation = violation;
    }

    public static Linearizability of(Object initial, SequentialObject specification) {
        return ofAny(initial, (state, request) -> {
            SequentialObject.Reply reply = specification.apply(state, request);
            return reply == null ? List.of() : List.of(reply);
        });
    }

    /** For a specification that lists every reply that it allows, and none if the request has to wait. */
    public static Linearizability ofAny(
            Object initial, BiFunction<Object, Object, List<SequentialObject.Reply>> specification) {
        Candidate start = new Candidate(initial, Map.of(), Map.of(), List.of(), Map.of());
        return new Linearizability(specification, false, () -> {}, Set.of(start), null);
    }

    /** The same property, but one that remembers whole linearizations from now on. */
    public Linearizability keepingOrder() {
        return new Linearizability(specification, true, tick, candidates, violation);
    }

    @Override
    public Property ticking(Runnable progress) {
        return new Linearizability(specification, keepsOrder, progress, candidates, violation);
    }

    public int size() {
        return candidates.size();
    }

    /** The possible linearizations, shortest first. */
    public List<String> orders() {
        return candidates.stream()
                .map(Candidate::order)
                .distinct()
                .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(List::toString))
                .map(order -> order.isEmpty() ? "(nothing yet)" : String.join("; ", order))
                .toList();
    }

    @Override
    public Property invoked(int process, Object request) {
        Set<Candidate> all = new HashSet<>();
        Deque<Candidate> unseen = new ArrayDeque<>();
        Consumer<Candidate> found = candidate -> {
            tick.run();
            if (all.add(candidate)) {
                unseen.add(candidate);
            }
        };
        for (Candidate candidate : candidates) {
            found.accept(candidate.with(process, candidate.of(process).size(), new Open(request, null, null)));
        }
        while (!unseen.isEmpty()) {
            extend(unseen.remove(), found);
        }
        return new Linearizability(specification, keepsOrder, tick, all, violation);
    }

    /** Lets each operation take effect that is next in its process's order, and each orphan. */
    private void extend(Candidate candidate, Consumer<Candidate> into) {
        candidate.open().forEach((process, operations) -> {
            for (int i = 0; i < operations.size(); i++) {
                Open next = operations.get(i);
                if (next.effect() == null) {
                    for (SequentialObject.Reply effect : specification.apply(candidate.state(), next.request())) {
                        Candidate agreed = candidate.explaining(next.returned(), effect.response());
                        if (agreed != null) {
                            Open done = new Open(next.request(), next.returned(), effect.response());
                            into.accept(after(agreed.with(process, i, done), "p" + process, next.request(), effect));
                        }
                    }
                    return;
                }
            }
        });
        for (Object request : candidate.orphans().keySet()) {
            for (SequentialObject.Reply effect : specification.apply(candidate.state(), request)) {
                into.accept(after(candidate.withOrphan(request, -1), "aborted", request, effect));
            }
        }
    }

    private Candidate after(Candidate candidate, String who, Object request, SequentialObject.Reply effect) {
        List<String> order = candidate.order();
        if (keepsOrder) {
            order = new ArrayList<>(order);
            order.add(who + " " + request + " -> " + effect.response());
        }
        return new Candidate(effect.state(), candidate.open(), candidate.orphans(), order, candidate.pairs());
    }

    @Override
    public Property returned(int process, Object outcome) {
        Object response = outcome instanceof Commit<?, ?> commit ? commit.response() : outcome;
        return keeping(process, response, candidate -> {
            Open latest = candidate.latest(process);
            Candidate closed = candidate.with(process, candidate.of(process).size() - 1, null);
            if (outcome instanceof Abort) {
                return latest.effect() == null ? closed.withOrphan(latest.request(), 1) : closed;
            }
            return latest.effect() == null ? null : closed.explaining(response, latest.effect());
        });
    }

    @Override
    public Property released(int process, Object response) {
        return keeping(process, response, candidate -> {
            Open latest = candidate.latest(process);
            Open released = new Open(latest.request(), response, latest.effect());
            return candidate
                    .with(process, candidate.of(process).size() - 1, released)
                    .explaining(response, latest.effect());
        });
    }

    @Override
    public Property drained(int process) {
        return keeping(
                process,
                null,
                candidate -> candidate.of(process).get(0).effect() == null ? null : candidate.with(process, 0, null));
    }

    private Property keeping(int process, @Nullable Object response, Function<Candidate, @Nullable Candidate> change) {
        Set<Candidate> left = new HashSet<>();
        for (Candidate candidate : candidates) {
            tick.run();
            Candidate changed = change.apply(candidate);
            if (changed != null) {
                left.add(changed);
            }
        }
        String objection = violation == null && left.isEmpty() ? objection(process, response) : violation;
        return new Linearizability(specification, keepsOrder, tick, left, objection);
    }

    /** A null response stands for the draining of the oldest open operation. */
    private String objection(int process, @Nullable Object response) {
        Set<String> allowed = new TreeSet<>();
        String what = "";
        for (Candidate candidate : candidates) {
            Open operation = response == null ? candidate.of(process).get(0) : candidate.latest(process);
            what = operation.request()
                    + (response != null
                            ? " returns " + response
                            : " returns " + operation.returned() + " and has finished");
            List<Object> effects = new ArrayList<>();
            if (operation.effect() != null) {
                effects.add(operation.effect());
            } else if (response == null) {
                specification
                        .apply(candidate.state(), operation.request())
                        .forEach(next -> effects.add(next.response()));
            }
            for (Object effect : effects) {
                String text = effect.toString();
                allowed.add(text.equals(String.valueOf(response)) ? text + difference(effect) : text);
            }
        }
        return "Linearizability is violated: p" + process + "'s request " + what
                + ", but in the orders that fit the history so far it "
                + (allowed.isEmpty() ? "cannot take effect." : "returns " + String.join(" or ", allowed) + ".");
    }

    /** What tells an effect from a response that prints alike. */
    private static String difference(Object effect) {
        return effect instanceof Matching
                ? " as a different object (it matters which responses are one and the same object)"
                : " of the unequal " + effect.getClass();
    }

    @Override
    public @Nullable Fault fault() {
        return violation == null ? null : new Fault(Fault.Kind.NOT_LINEARIZABLE, violation);
    }

    /** The specification never sees a process's number. */
    @Override
    public Property renamed(int[] to) {
        Set<Candidate> renamed = new HashSet<>();
        for (Candidate candidate : candidates) {
            tick.run();
            Map<Integer, List<Open>> open = new HashMap<>();
            candidate.open().forEach((process, operations) -> open.put(to[process], operations));
            renamed.add(new Candidate(
                    candidate.state(), Map.copyOf(open), candidate.orphans(), candidate.order(), candidate.pairs()));
        }
        return new Linearizability(specification, keepsOrder, tick, renamed, violation);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Linearizability that
                && specification.equals(that.specification)
                && candidates.equals(that.candidates)
                && Objects.equals(violation, that.violation);
    }

    @Override
    public int hashCode() {
        return candidates.hashCode();
    }
}
