package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.check.Effect;
import dev.switchback.check.Monitor;
import dev.switchback.check.Specification;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Compares the search for an interpretation with Definition 2 spelled out, on random traces. */
class InterpretationsTest {
    private static final int PROCESSES = 3;

    /** An object, with all that a trace can be made of. */
    private record Subject(
            Specification<String, String> specification,
            Constraint<String, String> constraint,
            List<String> requests,
            List<String> responses,
            List<String> values) {}

    @Test
    void agreesWithTheDefinitionOnTestAndSet() {
        compare(new Subject(
                (state, request) -> new Effect<>("taken", state.isEmpty() ? "won" : "lost"),
                Constraint.testAndSet("tas", "W"),
                List.of("tas"),
                List.of("won", "lost", "lost"),
                List.of("W", "L")));
    }

    @Test
    void agreesWithTheDefinitionOnConsensus() {
        List<String> values = List.of("a", "b");
        compare(new Subject(
                (state, request) -> state.isEmpty() ? new Effect<>(request, request) : new Effect<>(state, state),
                Constraint.consensus(),
                values,
                values,
                values));
    }

    private static void compare(Subject subject) {
        Random random = new Random(2012);
        int safe = 0;
        int traces = 300;
        for (int round = 0; round < traces; round++) {
            Trace trace = new Trace(subject);
            Monitor monitor = CompositionMonitor.<String, String>start(
                    calls ->
                            new Interpretations<>("", subject.specification(), subject.constraint(), calls).violation(),
                    PROCESSES);
            boolean inherits = random.nextBoolean();
            for (int event = random.nextInt(12); event >= 0; event--) {
                monitor = trace.extend(monitor, random, inherits);
            }
            boolean expected = trace.isSafe();
            assertThat(monitor.violation() == null).as("%s", monitor).isEqualTo(expected);
            assertThat(monitor.renamed(new int[] {1, 2, 0}).violation() == null).isEqualTo(expected);
            safe += expected ? 1 : 0;
        }
        assertThat(safe).isBetween(traces / 10, traces * 9 / 10);
    }

    private static final class Trace {
        private record Committed(Request<String> request, String response, Set<Request<String>> begun) {}

        private final Subject subject;
        private final Map<Integer, Request<String>> begun = new HashMap<>();
        private final Set<Integer> ended = new HashSet<>();
        private final List<Token<String, String>> inits = new ArrayList<>();
        private final List<Token<String, String>> aborts = new ArrayList<>();
        private final List<Committed> commits = new ArrayList<>();

        Trace(Subject subject) {
            this.subject = subject;
        }

        Monitor extend(Monitor monitor, Random random, boolean inherits) {
            int process = random.nextInt(PROCESSES);
            String value = pick(subject.values(), random);
            if (!begun.containsKey(process)) {
                Request<String> request = new Request<>("p" + process, pick(subject.requests(), random));
                begun.put(process, request);
                if (inherits) {
                    inits.add(new Token<>(request, value));
                }
                return monitor.invoked(process, new Invocation<>(request.value(), inherits ? value : null));
            }
            if (!ended.add(process)) {
                return monitor;
            }
            Outcome<String, String> outcome;
            if (random.nextBoolean()) {
                aborts.add(new Token<>(begun.get(process), value));
                outcome = new Abort<>(value);
            } else {
                String response = pick(subject.responses(), random);
                commits.add(new Committed(begun.get(process), response, Set.copyOf(begun.values())));
                outcome = new Commit<>(response);
            }
            return monitor.returned(process, outcome);
        }

        private static String pick(List<String> options, Random random) {
            return options.get(random.nextInt(options.size()));
        }

        /** Takes every history over the trace's requests and one more of each kind, with no help from the constraint. */
        boolean isSafe() {
            List<Request<String>> universe = new ArrayList<>(begun.values());
            subject.requests().forEach(request -> universe.add(new Request<>("other " + request, request)));
            List<List<Request<String>>> histories = new ArrayList<>();
            enumerate(universe, List.of(), histories);
            List<List<Request<String>>> starts = inits.isEmpty() ? List.of(List.of()) : allowed(inits, histories);
            if (aborts.isEmpty()) {
                return starts.isEmpty() || starts.stream().anyMatch(init -> fits(init, 0, List.of(), histories));
            }
            Map<List<String>, List<List<Request<String>>>> classes =
                    allowed(aborts, histories).stream().collect(Collectors.groupingBy(this::behaviour));
            return !classes.isEmpty()
                    && classes.values().stream()
                            .allMatch(members -> members.stream().anyMatch(abort -> explains(abort, starts)));
        }

        private boolean explains(List<Request<String>> abort, List<List<Request<String>>> starts) {
            List<List<Request<String>>> prefixes = new ArrayList<>();
            for (int length = 0; length <= abort.size(); length++) {
                prefixes.add(abort.subList(0, length));
            }
            return starts.stream()
                    .anyMatch(init ->
                            valid(abort, init, Set.copyOf(begun.values())) && fits(init, 0, List.of(), prefixes));
        }

        /** Gives each commit from {@code index} on a history of its own among the candidates. */
        private boolean fits(
                List<Request<String>> init,
                int index,
                List<Request<String>> longest,
                List<List<Request<String>>> candidates) {
            if (index == commits.size()) {
                return true;
            }
            Committed commit = commits.get(index);
            return candidates.stream()
                    .anyMatch(history -> valid(history, init, commit.begun())
                            && (isPrefix(history, longest) || isPrefix(longest, history))
                            && commit.response().equals(response(history, commit.request()))
                            && fits(init, index + 1, history.size() > longest.size() ? history : longest, candidates));
        }

        private static boolean valid(List<Request<String>> history, List<Request<String>> init, Set<?> begun) {
            return isPrefix(init, history) && begun.containsAll(history.subList(init.size(), history.size()));
        }

        private static boolean isPrefix(List<Request<String>> prefix, List<Request<String>> history) {
            return prefix.size() <= history.size() && prefix.equals(history.subList(0, prefix.size()));
        }

        /** The responses to the aborted requests, and to each request that could come next. */
        private List<String> behaviour(List<Request<String>> history) {
            List<String> seen = new ArrayList<>();
            aborts.forEach(token -> seen.add(response(history, token.request())));
            for (String next : subject.requests()) {
                Request<String> probe = new Request<>("probe", next);
                seen.add(response(plus(history, probe), probe));
            }
            return seen;
        }

        private String response(List<Request<String>> history, Request<String> wanted) {
            String state = "";
            for (Request<String> request : history) {
                Effect<String, ?> effect = subject.specification().apply(state, request.value());
                if (request.equals(wanted)) {
                    return (String) effect.response();
                }
                state = effect.state();
            }
            return "absent";
        }

        private List<List<Request<String>>> allowed(
                List<Token<String, String>> tokens, List<List<Request<String>>> histories) {
            return histories.stream()
                    .filter(history -> subject.constraint().allows(tokens, history))
                    .toList();
        }

        private static void enumerate(
                List<Request<String>> universe, List<Request<String>> prefix, List<List<Request<String>>> all) {
            all.add(prefix);
            for (Request<String> request : universe) {
                if (!prefix.contains(request)) {
                    enumerate(universe, plus(prefix, request), all);
                }
            }
        }

        private static List<Request<String>> plus(List<Request<String>> history, Request<String> request) {
            List<Request<String>> longer = new ArrayList<>(history);
            longer.add(request);
            return longer;
        }
    }
}
