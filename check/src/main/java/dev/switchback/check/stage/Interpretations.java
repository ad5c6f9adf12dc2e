package dev.switchback.check.stage;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.Effect;
import dev.switchback.check.Specification;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides Definition 2 for one trace.
 *
 * <p>By Commit Order, Abort Ordering and Init Ordering, all the histories of an interpretation are prefixes of its
 * longest one. And Validity is easiest to meet when each commit takes the shortest prefix that has its request and the
 * init history. So an interpretation is one sequence of requests with a mark where the init history ends, and the
 * search below tries every sequence.
 */
final class Interpretations<S, Q, V> {
    /** There are about a million sequences of this many requests. */
    static final int MAX_REQUESTS = 9;

    private final S initial;
    private final Specification<S, Q> specification;
    private final Constraint<Q, V> constraint;

    /** The trace's own requests, then those that only earlier stages saw. */
    private final List<Member<Q>> members = new ArrayList<>();

    private final List<Token<Q, V>> inits = new ArrayList<>();
    private final List<Token<Q, V>> aborts = new ArrayList<>();
    private final int own;
    private int committed;
    private int aborted;

    /** The sequence being tried, and the response of each member in it. */
    private final List<Request<Q>> history = new ArrayList<>();

    private final @Nullable Object[] responses = new Object[MAX_REQUESTS];

    /**
     * @param response what it committed, or null
     * @param begun for a commit, the set of members that had begun when it returned
     */
    private record Member<Q>(Request<Q> request, @Nullable Object response, int begun) {}

    /** An equivalence class of abort histories: they leave one state, and answer the aborted requests alike. */
    private record Kind(Object state, List<@Nullable Object> responses) {}

    Interpretations(
            S initial, Specification<S, Q> specification, Constraint<Q, V> constraint, List<List<Call<Q, V>>> calls) {
        this.initial = initial;
        this.specification = specification;
        this.constraint = constraint;
        for (int process = 0; process < calls.size(); process++) {
            for (int index = 0; index < calls.get(process).size(); index++) {
                Call<Q, V> call = calls.get(process).get(index);
                add("p" + process + (index == 0 ? "" : "#" + (index + 1)), call, begun(call, calls));
            }
        }
        own = members.size();
        addEarlier();
    }

    /** Tells whether the inherited values stand for any history. If not, no safe stage could have passed them on. */
    boolean valid() {
        return inits.isEmpty() || anyInitHistory(0);
    }

    /** Says why the trace breaks Definition 2, or gives null. */
    @Nullable
    String violation() {
        if (!valid()) {
            return null;
        }
        Set<Kind> explained = new HashSet<>();
        interpret(initial, 0, inits.isEmpty(), 0, explained);
        if (aborts.isEmpty()) {
            return explained.isEmpty() ? "Not safely composable: no history" + explaining() : null;
        }
        Map<Kind, List<Request<Q>>> kinds = new LinkedHashMap<>();
        classify(initial, 0, kinds);
        if (kinds.isEmpty()) {
            return "Not safely composable: under the constraint, the aborts " + aborts + " stand for no history.";
        }
        kinds.keySet().removeAll(explained);
        return kinds.isEmpty()
                ? null
                : "Not safely composable: the aborts " + aborts + " let the next stage carry on from the history "
                        + kinds.values().iterator().next() + ", but no history like it" + explaining();
    }

    private String explaining() {
        List<String> commits = members.stream()
                .filter(member -> member.response() != null)
                .map(member -> member.request().name() + " with " + member.response())
                .toList();
        return (inits.isEmpty() ? "" : " starts from what was inherited " + inits + " and")
                + (commits.isEmpty()
                        ? " has only requests that were made."
                        : " explains the commits " + commits + " by requests that had begun in time.");
    }

    private void add(String name, Call<Q, V> call, int begun) {
        Request<Q> request = new Request<>(name, call.invocation().request());
        V inherited = call.invocation().inherited();
        if (inherited != null) {
            inits.add(new Token<>(request, inherited));
        }
        Object response = null;
        if (call.outcome() instanceof Commit<?, V> commit) {
            response = commit.response();
            committed |= 1 << members.size();
        } else if (call.outcome() instanceof Abort<?, V> abort) {
            aborts.add(new Token<>(request, abort.value()));
            aborted |= 1 << members.size();
        }
        add(new Member<>(request, response, begun));
    }

    private void add(Member<Q> member) {
        if (members.size() == MAX_REQUESTS) {
            throw new IllegalArgumentException("safe composition is limited to histories of " + MAX_REQUESTS
                    + " requests, those from Constraint.earlier included: use fewer processes, requests or values");
        }
        members.add(member);
    }

    private int begun(Call<Q, V> call, List<List<Call<Q, V>>> calls) {
        int set = 0;
        int first = 0;
        for (int process = 0; process < call.begun().size(); process++) {
            set |= ((1 << call.begun().get(process)) - 1) << first;
            first += calls.get(process).size();
        }
        return set;
    }

    /** Adds each earlier request as often as the switch value that needs it most. */
    private void addEarlier() {
        List<Q> earlier = new ArrayList<>();
        for (List<Token<Q, V>> tokens : List.of(inits, aborts)) {
            for (Token<Q, V> token : tokens) {
                List<Q> missing = new ArrayList<>(constraint.earlier(token.value()));
                earlier.forEach(missing::remove);
                earlier.addAll(missing);
            }
        }
        for (Q request : earlier) {
            int number = members.size() - own + 1;
            add(new Member<>(new Request<>(number == 1 ? "earlier" : "earlier#" + number, request), null, 0));
        }
    }

    private boolean anyInitHistory(int used) {
        boolean found = allows(inits);
        for (int next = 0; next < members.size() && !found; next++) {
            if (available(next, used)) {
                history.add(members.get(next).request());
                found = anyInitHistory(used | 1 << next);
                pop();
            }
        }
        return found;
    }

    /** Finds one example of each class of histories that the aborts may stand for. */
    private void classify(S state, int used, Map<Kind, List<Request<Q>>> kinds) {
        if ((aborted & ~used) == 0 && allows(aborts)) {
            kinds.merge(kind(state), List.copyOf(history), (old, fresh) -> fresh.size() < old.size() ? fresh : old);
        }
        for (int next = 0; next < members.size(); next++) {
            S after = available(next, used) ? push(next, state) : null;
            if (after != null) {
                classify(after, used | 1 << next, kinds);
                pop();
            }
        }
    }

    /**
     * Collects the classes of the valid interpretations that extend {@link #history}.
     *
     * @param marked whether the init history has ended
     * @param sinceMark the members after it, which alone have to have begun
     */
    private void interpret(S state, int used, boolean marked, int sinceMark, Set<Kind> explained) {
        if (aborts.isEmpty() && !explained.isEmpty()) {
            return;
        }
        if (!marked && allows(inits)) {
            interpret(state, used, true, 0, explained);
        }
        if (marked && ((committed | aborted) & ~used) == 0 && (aborts.isEmpty() || allows(aborts))) {
            explained.add(kind(state));
        }
        for (int next = 0; next < (marked ? own : members.size()); next++) {
            S after = available(next, used) ? push(next, state) : null;
            if (after != null) {
                Member<Q> member = members.get(next);
                Object response = member.response();
                if (response == null || (response.equals(responses[next]) && (sinceMark & ~member.begun()) == 0)) {
                    interpret(after, used | 1 << next, marked, marked ? sinceMark | 1 << next : 0, explained);
                }
                pop();
            }
        }
    }

    /** Equal earlier requests are interchangeable, so they are used in one order only. */
    private boolean available(int member, int used) {
        Q request = members.get(member).request().value();
        for (int other = own; other < member; other++) {
            if ((used & 1 << other) == 0 && members.get(other).request().value().equals(request)) {
                return false;
            }
        }
        return (used & 1 << member) == 0;
    }

    private boolean allows(List<Token<Q, V>> tokens) {
        return constraint.allows(List.copyOf(tokens), List.copyOf(history));
    }

    /** Appends a member and gives the next state; or does nothing and gives null, if it would have to wait. */
    private @Nullable S push(int member, S state) {
        Request<Q> request = members.get(member).request();
        Effect<S, ?> effect = specification.apply(state, request.value());
        if (effect == null) {
            return null;
        }
        history.add(request);
        responses[member] = effect.response();
        return effect.state();
    }

    private void pop() {
        history.remove(history.size() - 1);
    }

    private Kind kind(S state) {
        List<@Nullable Object> answers = new ArrayList<>();
        for (int member = 0; member < own; member++) {
            if ((aborted & 1 << member) != 0) {
                answers.add(responses[member]);
            }
        }
        return new Kind(state, answers);
    }
}
