package dev.switchback.check.engine.property;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.engine.property.Candidate.Open;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The set of all linearizations that are still possible, each reduced to what matters for the future. It is closed under
 * letting one more open operation take effect, so a return only has to strike out those that disagree with it.
 *
 * <p>All that descend from one {@link #ticking} or {@link #keepingOrder} share a table, and belong to one thread.
 */
public final class Linearizability implements Property {
    private final Candidates table;

    /** The numbers of the linearizations, in rising order. */
    private final int[] members;

    private final @Nullable String violation;

    private Linearizability(Candidates table, int[] members, @Nullable String violation) {
        this.table = table;
        this.members = members;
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

        Candidates table = new Candidates(specification, false, () -> {});
        return new Linearizability(table, new int[] {table.number(start)}, null);
    }

    /** The same property, but one that remembers whole linearizations from now on. */
    public Linearizability keepingOrder() {
        return in(new Candidates(table.specification, true, table.tick));
    }

    @Override
    public Property ticking(Runnable progress) {
        return in(new Candidates(table.specification, table.keepsOrder, progress));
    }

    private Linearizability in(Candidates other) {
        return new Linearizability(other, candidates().mapToInt(other::number).toArray(), violation);
    }

    private Stream<Candidate> candidates() {
        return Arrays.stream(members).mapToObj(table::get);
    }

    public int size() {
        return members.length;
    }

    /** The possible linearizations, shortest first. */
    public List<String> orders() {
        return candidates()
                .map(Candidate::order)
                .distinct()
                .sorted(Comparator.<List<String>>comparingInt(List::size).thenComparing(List::toString))
                .map(order -> order.isEmpty() ? "(nothing yet)" : String.join("; ", order))
                .toList();
    }

    @Override
    public Property invoked(int process, Object request) {
        int[] all = table.changed(
                members,
                List.of(Event.INVOKED, process, request),
                candidate -> candidate.with(process, candidate.of(process).size(), new Open(request, null, null)),
                true);
        return new Linearizability(table, all, violation);
    }

    @Override
    public Property returned(int process, Object outcome) {
        Object response = outcome instanceof Commit<?, ?> commit ? commit.response() : outcome;
        return keeping(List.of(Event.RETURNED, process, outcome), process, response, candidate -> {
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
        return keeping(List.of(Event.RELEASED, process, response), process, response, candidate -> {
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
                List.of(Event.DRAINED, process),
                process,
                null,
                candidate -> candidate.of(process).get(0).effect() == null ? null : candidate.with(process, 0, null));
    }

    private Property keeping(
            Object event, int process, @Nullable Object response, Function<Candidate, @Nullable Candidate> change) {
        int[] left = table.changed(members, event, change, false);
        return new Linearizability(
                table, left, violation == null && left.length == 0 ? objection(process, response) : violation);
    }

    /** A null response stands for the draining of the oldest open operation. */
    private String objection(int process, @Nullable Object response) {
        Set<String> allowed = new TreeSet<>();
        String what = "";
        for (Candidate candidate : candidates().toList()) {
            Open operation = response == null ? candidate.of(process).get(0) : candidate.latest(process);
            what = operation.request()
                    + (response != null
                            ? " returns " + response
                            : " returns " + operation.returned() + " and has finished");
            List<Object> effects = new ArrayList<>();
            if (operation.effect() != null) {
                effects.add(operation.effect());
            } else if (response == null) {
                table.specification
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
        return renamed(to, UnaryOperator.identity());
    }

    @Override
    public Property renamed(int[] to, UnaryOperator<Object> values) {
        Object event = List.of(Arrays.stream(to).boxed().toList());
        return new Linearizability(
                table, table.changed(members, event, candidate -> candidate.renamed(to, values), false), violation);
    }

    /** With fewer linearizations left, fewer futures can be explained. */
    @Override
    public boolean isAsStrictAs(Property other) {
        int[] more = ((Linearizability) other).members;
        int at = 0;
        for (int member : members) {
            while (at < more.length && more[at] < member) {
                at++;
            }
            if (at == more.length || more[at] != member) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean favoursOverlap() {
        return true;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Linearizability that
                && table == that.table
                && Arrays.equals(members, that.members)
                && Objects.equals(violation, that.violation);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(members);
    }
}
