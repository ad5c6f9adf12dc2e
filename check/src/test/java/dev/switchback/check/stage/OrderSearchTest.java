package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Effect;
import dev.switchback.check.Specification;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Compares the search for an explanation with the definition spelled out, on random traces. */
class OrderSearchTest {
    private record Kind(
            Specification<String, String> specification,
            Constraint<String, String> constraint,
            List<String> requests,
            List<String> responses,
            List<String> values) {}

    /** A call with the times of its begin and its return. A phantom never begins. */
    private static final class Timed {
        String name;
        String request;
        String inherited;
        String response;
        int begin = Integer.MAX_VALUE;
        int end;
    }

    @Test
    void agreesOnTestAndSet() {
        compare(new Kind(
                (state, request) -> new Effect<>("taken", state.isEmpty() ? "won" : "lost"),
                Constraint.testAndSet("tas", "W"),
                List.of("tas"),
                List.of("won", "lost", "lost"),
                List.of("W", "L")));
    }

    @Test
    void agreesOnConsensus() {
        List<String> values = List.of("a", "b");
        compare(new Kind(
                (state, request) -> state.isEmpty() ? new Effect<>(request, request) : new Effect<>(state, state),
                Constraint.consensus(),
                values,
                values,
                values));
    }

    @Test
    void agreesOnALog() {
        compare(new Kind(
                (state, request) -> new Effect<>(request, state),
                Constraint.commonPrefix(
                        (String value) -> List.of(value.split("", -1)).subList(0, value.length())),
                List.of("a", "b", "c", "d", "e", "f", "g"),
                List.of("a", "x", "x"),
                List.of("x", "xa", "xa", "ax")));
    }

    private static void compare(Kind kind) {
        Random random = new Random(2012);
        int explained = 0;
        int traces = 200;
        for (int round = 0; round < traces; round++) {
            List<Timed> calls = new ArrayList<>();
            Trace<String, String> trace = Trace.empty(3);
            Timed[] open = new Timed[3];
            for (int time = 0; time < 6; time++) {
                int process = random.nextInt(3);
                if (open[process] != null) {
                    open[process].response = pick(kind.responses, random);
                    open[process].end = time;
                    trace = trace.answer(process, open[process].response);
                    open[process] = null;
                } else if (calls.size() < 3) {
                    Timed call = new Timed();
                    call.name = "call" + time;
                    call.request = pick(kind.requests, random);
                    call.inherited = round % 4 == 0 ? null : pick(kind.values, random);
                    call.begin = time;
                    calls.add(call);
                    open[process] = call;
                    trace = trace.begin(process, trace.of(process).size() + 1, call.request, call.inherited);
                }
            }
            boolean expected = anyOrder(kind, calls, new ArrayList<>());
            assertThat(new Explanations<>("", kind.specification, kind.constraint).isExplained(trace))
                    .as("trace %d", round)
                    .isEqualTo(expected);
            explained += expected ? 1 : 0;
        }
        assertThat(explained).isBetween(traces / 20, traces - traces / 20);
    }

    private static String pick(List<String> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }

    /** Tries every order of the calls with up to two phantoms anywhere. */
    private static boolean anyOrder(Kind kind, List<Timed> calls, List<Timed> order) {
        if (order.containsAll(calls) && explains(kind, calls, order)) {
            return true;
        }
        List<Timed> candidates = new ArrayList<>(calls);
        candidates.removeAll(order);
        if (order.size() + candidates.size() < calls.size() + 2) {
            kind.values.stream()
                    .flatMap(value -> kind.constraint.earlier(value).stream())
                    .distinct()
                    .forEach(request -> {
                        Timed phantom = new Timed();
                        phantom.name = "phantom" + order.size();
                        phantom.request = request;
                        candidates.add(phantom);
                    });
        }
        return candidates.stream()
                .anyMatch(next -> anyOrder(
                        kind,
                        calls,
                        Stream.concat(order.stream(), Stream.of(next)).toList()));
    }

    private static boolean explains(Kind kind, List<Timed> calls, List<Timed> order) {
        List<String> requests = order.stream().map(call -> call.request).toList();
        List<Token<String, String>> tokens = calls.stream()
                .filter(call -> call.inherited != null)
                .map(call -> new Token<>(new Request<>(call.name, call.request), call.inherited))
                .toList();
        if (!tokens.isEmpty()
                && !kind.constraint.allows(
                        tokens,
                        order.stream()
                                .map(call -> new Request<>(call.name, call.request))
                                .toList())) {
            return false;
        }
        String state = "";
        int allBegunBy = -1;
        for (int at = 0; at < order.size(); at++) {
            Timed call = order.get(at);
            Effect<String, ?> effect = kind.specification.apply(state, call.request);
            state = effect.state();
            if (call.response != null && (!call.response.equals(effect.response()) || allBegunBy > call.end)) {
                return false;
            }
            int begun = call.begin;
            for (Timed other : calls) {
                List<String> earlier = other.inherited == null ? List.of() : kind.constraint.earlier(other.inherited);
                if (at < earlier.size() && earlier.subList(0, at + 1).equals(requests.subList(0, at + 1))) {
                    begun = Math.min(begun, other.begin);
                }
            }
            allBegunBy = Math.max(allBegunBy, begun);
        }
        return allBegunBy < Integer.MAX_VALUE;
    }
}
