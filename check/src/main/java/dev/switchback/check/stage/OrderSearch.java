package dev.switchback.check.stage;

import dev.switchback.check.Effect;
import dev.switchback.check.Specification;
import dev.switchback.check.engine.contents.Fingerprint;
import dev.switchback.check.engine.limit.Inconclusive;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for an explanation of one trace: an order of all its calls, and of phantom requests, such that
 *
 * <ol>
 *   <li>if anything is inherited, the constraint allows the order for the inherited tokens;
 *   <li>run sequentially, it gives each returned call its response;
 *   <li>all that stands before a returned call had effectively begun before that return.
 * </ol>
 *
 * <p>A request has effectively begun once it has begun, or once a call has whose inherited value vouches for it. A value
 * vouches for the longest prefix of the order that equals a prefix of its {@link Constraint#earlier} requests. A phantom
 * has to be vouched for. The order is built from the front, and 2 and 3 cut it short.
 */
final class OrderSearch<S, Q, V> {
    /** The beginnings of orders that one search may try. */
    static final int MAX_ORDERS = 2_000_000;

    /** The most requests that one switch value may speak of. */
    static final int MAX_EARLIER = 1_000;

    /** In place of a call's response: find every one that can be explained. */
    static final Object ANY = new Object();

    /** A call with its place in the trace, and the requests that its inherited value speaks of. */
    private record Member<Q, V>(int process, int index, TracedCall<Q, V> call, Request<Q> request, List<Q> earlier) {}

    private record DeadEnd(BitSet placed, Object state) {}

    private final Specification<S, Q> specification;
    private final Constraint<Q, V> constraint;
    private final List<Token<Q, V>> tokens;
    private final List<Member<Q, V>> members = new ArrayList<>();
    private final List<Request<Q>> order = new ArrayList<>();
    private final BitSet placed = new BitSet();

    /** The returned calls that are not in the order yet. */
    private final BitSet owed = new BitSet();

    /** Only without a constraint does the rest of an order depend on no more than this. */
    private final Set<DeadEnd> deadEnds = new HashSet<>();

    private @Nullable List<Request<Q>> found;
    private final Set<Object> responses = new LinkedHashSet<>();
    private int tried;

    OrderSearch(S initial, Specification<S, Q> specification, Constraint<Q, V> constraint, Trace<Q, V> trace) {
        this.specification = specification;
        this.constraint = constraint;
        tokens = trace.tokens();
        for (int process = 0; process < trace.processes(); process++) {
            for (int index = 0; index < trace.of(process).size(); index++) {
                TracedCall<Q, V> call = trace.of(process).get(index);
                owed.set(members.size(), call.response() != null);
                members.add(new Member<>(
                        process, index, call, new Request<>(call.name(process), call.request()), earlier(call)));
            }
        }
        extend(initial, members);
    }

    /** An explanation, or null if there is none. */
    @Nullable
    List<Request<Q>> explanation() {
        return found;
    }

    /** The responses that the call which returned {@link #ANY} has in some explanation. */
    Set<Object> responses() {
        return responses;
    }

    private List<Q> earlier(TracedCall<Q, V> call) {
        List<Q> earlier = call.inherited() == null ? List.of() : constraint.earlier(call.inherited());
        if (earlier.size() > MAX_EARLIER) {
            throw new IllegalArgumentException("a switch value may speak of at most " + MAX_EARLIER
                    + " earlier requests, but Constraint.earlier gives " + earlier.size());
        }
        return earlier;
    }

    /**
     * Tries to complete the order, and returns whether it could.
     *
     * @param vouching the calls whose values vouch for all of the order so far
     */
    private boolean extend(S state, List<Member<Q, V>> vouching) {
        if (++tried > MAX_ORDERS) {
            throw new Inconclusive("The search reached the limit of " + MAX_ORDERS + " orders for one trace of "
                    + members.size() + " calls; it cannot be raised, so use fewer processes, requests or values.");
        }
        if (owed.isEmpty()
                && (tokens.isEmpty()
                        || (placed.cardinality() == members.size() && constraint.allows(tokens, List.copyOf(order))))) {
            found = List.copyOf(order);
            return true;
        }
        if (tokens.isEmpty() && deadEnds.contains(new DeadEnd(placed, state))) {
            return false;
        }
        Map<Q, List<Member<Q, V>>> vouchers = new LinkedHashMap<>();
        for (Member<Q, V> member : vouching) {
            if (order.size() < member.earlier.size()) {
                vouchers.computeIfAbsent(member.earlier.get(order.size()), unused -> new ArrayList<>())
                        .add(member);
            }
        }
        for (Map.Entry<Q, List<Member<Q, V>>> phantom : vouchers.entrySet()) {
            int number = order.size() - placed.cardinality() + 1;
            Request<Q> request = new Request<>(number == 1 ? "earlier" : "earlier#" + number, phantom.getKey());
            if (append(request, null, state, phantom.getValue())) {
                return true;
            }
        }
        for (int next = placed.nextClearBit(0); next < members.size(); next = placed.nextClearBit(next + 1)) {
            Member<Q, V> member = members.get(next);
            placed.set(next);
            owed.clear(next);
            boolean completed =
                    append(member.request, member, state, vouchers.getOrDefault(member.request.value(), List.of()));
            placed.clear(next);
            owed.set(next, member.call.response() != null);
            if (completed) {
                return true;
            }
        }
        if (tokens.isEmpty()) {
            deadEnds.add(new DeadEnd((BitSet) placed.clone(), state));
        }
        return false;
    }

    /** Puts a call next, or a phantom if the member is null. Past the last returned call nothing has to be run. */
    private boolean append(Request<Q> request, @Nullable Member<Q, V> member, S state, List<Member<Q, V>> vouchers) {
        Object expected = member == null ? null : member.call.response();
        if (!hasBegunInTime(member, vouchers)) {
            return false;
        }
        Effect<S, ?> effect = owed.isEmpty() && expected == null
                ? new Effect<>(state, ANY)
                : Fingerprint.requireUnchanged(state, () -> specification.apply(state, request.value()));
        boolean collects = ANY.equals(expected);
        if (effect == null
                || (collects
                        ? responses.contains(effect.response())
                        : expected != null && !expected.equals(effect.response()))) {
            return false;
        }
        order.add(request);
        boolean completed = extend(effect.state(), vouchers);
        order.remove(order.size() - 1);
        if (completed && collects) {
            responses.add(effect.response());
        }
        return completed && !collects;
    }

    /** Every returned call that is not in the order yet will stand after this request. */
    private boolean hasBegunInTime(@Nullable Member<Q, V> member, List<Member<Q, V>> vouchers) {
        for (int later = owed.nextSetBit(0); later >= 0; later = owed.nextSetBit(later + 1)) {
            TracedCall<Q, V> returned = members.get(later).call;
            boolean begun = member != null && returned.returnedAfterBeginOf(member.process, member.index);
            for (Member<Q, V> voucher : vouchers) {
                begun |= returned.returnedAfterBeginOf(voucher.process, voucher.index);
            }
            if (!begun) {
                return false;
            }
        }
        return true;
    }
}
