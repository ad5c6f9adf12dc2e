package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Specification;
import dev.switchback.check.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes seeded random stages, checks each alone, and finds every chain of the accepted ones linearizable. */
class CompositionTheoremTest {
    private static final int STAGES = Boolean.getBoolean("switchback.long") ? 600 : 40;

    /**
     * An object with a family of stages.
     *
     * @param values those that a stage is checked on, and {@code lastValues} those that the end is
     */
    private record Family<S, Q, R, V>(
            S initial,
            Specification<S, Q> specification,
            Constraint<Q, V> constraint,
            List<V> values,
            List<V> lastValues,
            List<List<Q>> requests,
            Function<Random, SafeCompositionTest.Body<Q, R, V>> generator,
            SafeCompositionTest.Body<Q, R, V> end) {
        boolean accepts(SafeCompositionTest.Body<Q, R, V> body, List<V> inherited) {
            Result result = Explorer.create()
                    .verify(SafeComposition.of(initial, specification, constraint)
                            .inheriting(inherited)
                            .scenario("stage", requests.size(), () -> stage(body), requests::get));
            assertThat(result.verdict()).as("%s", result).isNotEqualTo(Verdict.INCONCLUSIVE);
            return result.verdict() == Verdict.HOLDS;
        }

        Result chain(List<SafeCompositionTest.Body<Q, R, V>> bodies) {
            Supplier<Abortable<Q, R, V>> chain = () -> Stream.concat(bodies.stream(), Stream.of(end))
                    .map(this::stage)
                    .reduce(Abortable::then)
                    .orElseThrow();
            return Explorer.create()
                    .verify(Scenario.of("chain", requests.size(), chain, (object, caller) -> {
                                for (Q request : requests.get(caller.id())) {
                                    caller.call("call", request, () -> object.invoke(caller.id(), request, null));
                                }
                            })
                            .linearizable(initial, specification));
        }

        private Abortable<Q, R, V> stage(SafeCompositionTest.Body<Q, R, V> body) {
            return new SafeCompositionTest.Word<>(Progress.NONE, body);
        }

        void confirmTheorem() {
            assertThat(accepts(end, lastValues)).isTrue();
            Random random = new Random(2012);
            List<SafeCompositionTest.Body<Q, R, V>> accepted = new ArrayList<>();
            int rightlyRejected = 0;
            for (int i = 0; i < STAGES; i++) {
                SafeCompositionTest.Body<Q, R, V> body = generator.apply(random);
                if (accepts(body, values)) {
                    accepted.add(body);
                } else if (chain(List.of(body)).verdict() == Verdict.VIOLATED) {
                    rightlyRejected++;
                }
            }
            for (SafeCompositionTest.Body<Q, R, V> first : accepted) {
                chain(List.of(first)).assertHolds();
                chain(List.of(first, pick(random, accepted))).assertHolds();
            }

            assertThat(accepted.size()).as("accepted").isGreaterThan(STAGES / 5);
            assertThat(rightlyRejected).as("rejected, and wrong in a chain").isGreaterThan(STAGES / 5);
        }
    }

    private static <T> T pick(Random random, List<T> options) {
        return options.get(random.nextInt(options.size()));
    }

    /** A caller takes a turn, may look at how many have been taken since, and answers by a random table. */
    private static SafeCompositionTest.Body<String, Boolean, String> testAndSetStage(Random random) {
        Outcome<Boolean, String> wins = new Commit<>(true);
        Outcome<Boolean, String> loses = new Commit<>(false);
        Outcome<Boolean, String> mayWin = new Abort<>("W");
        Outcome<Boolean, String> lost = new Abort<>("L");
        List<Outcome<Boolean, String>> table = new ArrayList<>();
        for (int row = 0; row < 6; row++) {
            table.add(
                    pick(random, row < 2 ? List.of(wins, mayWin, mayWin, mayWin) : List.of(loses, lost, lost, mayWin)));
        }
        boolean looks = random.nextBoolean();
        Outcome<Boolean, String> ifLost = pick(random, List.of(loses, loses, lost, lost, lost, mayWin));
        return (word, request, standing) -> {
            if ("L".equals(standing)) {
                return ifLost;
            }
            int turn = word.next();
            return table.get(2 * turn + (looks && word.get() > turn + 1 ? 1 : 0));
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void holdsForTestAndSet(int firstCalls) {
        List<List<String>> requests = new ArrayList<>(Collections.nCopies(4 - firstCalls, List.of("tas")));
        requests.set(0, Collections.nCopies(firstCalls, "tas"));
        new Family<Boolean, String, Boolean, String>(
                        false,
                        (taken, request) -> new Effect<>(true, !taken),
                        Constraint.testAndSet("tas", "W"),
                        List.of("W", "L"),
                        List.of("W", "L"),
                        requests,
                        CompositionTheoremTest::testAndSetStage,
                        (word, request, standing) -> new Commit<>(!"L".equals(standing) && word.claim(1)))
                .confirmTheorem();
    }

    /** A caller may look first, tries to claim the register, and commits or aborts with its content or its own proposal. */
    private static SafeCompositionTest.Body<Integer, Integer, Integer> consensusStage(Random random) {
        boolean ignoresInherited = random.nextInt(6) == 0;
        boolean looks = random.nextBoolean();
        int[] commits = random.ints(3, 0, 2).toArray();
        int[] keepsOwn = random.ints(3, 0, 3).toArray();
        return (word, own, inherited) -> {
            int proposal = inherited == null || ignoresInherited ? own : inherited;
            int row = looks && word.get() != 0 ? 0 : word.claim(proposal) ? 1 : 2;
            int value = keepsOwn[row] == 0 ? proposal : word.get();
            return commits[row] == 0 ? new Commit<>(value) : new Abort<>(value);
        };
    }

    @Test
    void holdsForConsensus() {
        List<Integer> values = List.of(1, 2, 3);
        new Family<Integer, Integer, Integer, Integer>(
                        0,
                        SafeCompositionTest::decide,
                        Constraint.consensus(),
                        values,
                        values,
                        List.of(List.of(1, 3), List.of(2)),
                        CompositionTheoremTest::consensusStage,
                        (word, own, inherited) -> {
                            word.claim(inherited == null ? own : inherited);
                            return new Commit<>(word.get());
                        })
                .confirmTheorem();
    }

    /** The first few callers commit, and the rest abort with the count; each may be off by one. No count grows by over 3. */
    private static SafeCompositionTest.Body<String, Integer, Integer> counterStage(Random random) {
        int commits = random.nextInt(3);
        int[] errors = random.ints(3, 0, 5).map(roll -> roll == 0 ? 1 : 0).toArray();
        boolean ignoresInherited = random.nextInt(6) == 0;
        return (word, request, inherited) -> {
            int base = inherited == null || ignoresInherited ? 0 : inherited;
            int turn = word.next();
            return turn < commits
                    ? new Commit<>(base + turn + errors[turn])
                    : new Abort<>(base + commits + errors[turn]);
        };
    }

    @Test
    void holdsForACounter() {
        new Family<Integer, String, Integer, Integer>(
                        0,
                        (count, request) -> new Effect<>(count + 1, count),
                        new SafeCompositionTest.Count(),
                        List.of(0, 1, 2, 3),
                        List.of(0, 1, 2, 3, 4, 5, 6),
                        List.of(List.of("next", "next"), List.of("next")),
                        CompositionTheoremTest::counterStage,
                        (word, request, inherited) -> new Commit<>((inherited == null ? 0 : inherited) + word.next()))
                .confirmTheorem();
    }
}
