package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NondeterministicSpecificationTest {
    private final Explorer explorer = Explorer.create();

    /** Gives out the tickets 2, 1 and 0, in that order. */
    private static Scenario<Shared> tickets() {
        return Shared.scenario(3, (shared, caller) -> caller.call("take", () -> 2 - Shared.X.getAndAdd(shared, 1)));
    }

    @Test
    void anyOfTheListedResponsesWillDo() {
        NondeterministicSpecification<Integer, String> anyFreeTicket = (taken, request) -> IntStream.range(0, 3)
                .filter(ticket -> (taken & 1 << ticket) == 0)
                .mapToObj(ticket -> new Effect<>(taken | 1 << ticket, ticket))
                .toList();
        Scenario<Shared> scenario = tickets().linearizableToAny(0, anyFreeTicket);
        scenario.check();

        assertThat(explorer.verify(scenario.mutate(Mutation.splitAtomic("x"))).violation())
                .contains(Violation.NOT_LINEARIZABLE);
        assertThat(explorer.verify(tickets().linearizable(0, Shared.COUNTER)).violation())
                .contains(Violation.NOT_LINEARIZABLE);
    }

    @Test
    void aChoiceThatNoResponseShowsStaysOpenUntilOneDoes() {
        NondeterministicSpecification<Integer, String> coin = (side, request) -> request.equals("toss")
                ? List.of(new Effect<>(1, Caller.DONE), new Effect<>(2, Caller.DONE))
                : List.of(new Effect<>(side, side));
        for (List<Integer> seen : List.of(List.of(1, 1), List.of(2, 2), List.of(1, 2))) {
            Result result = explorer.verify(Shared.scenario(1, (shared, caller) -> {
                        caller.run("toss", () -> Shared.X.setVolatile(shared, 1));
                        seen.forEach(side -> caller.call("look", () -> side));
                    })
                    .linearizableToAny(0, coin));
            assertThat(result.verdict()).isEqualTo(seen.get(0).equals(seen.get(1)) ? Verdict.HOLDS : Verdict.VIOLATED);
        }
    }

    @Test
    void noEffectMeansThatTheRequestCannotReturn() {
        assertThat(explorer.verify(tickets().linearizableToAny(0, (state, request) -> List.of()))
                        .message())
                .contains("cannot take effect");
    }

    @Test
    void nullEffectsAreNamed() {
        Result result = explorer.verify(tickets().linearizableToAny(0, (state, request) -> null));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("an empty list means waiting");
    }
}
