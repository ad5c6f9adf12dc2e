package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static dev.switchback.check.Shared.Y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.register.Environment;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MutationTest {
    /** Two processes raise a flag each and look at the other's. At most one may find it down. */
    private static Scenario<Shared> flags(boolean asymmetric) {
        return Shared.scenario(2, (shared, caller) -> {
                    boolean alone = caller.call(
                            "enter", () -> caller.id() == 0 ? left(shared, asymmetric) : right(shared, asymmetric));
                    if (alone) {
                        assertThat(Shared.Z.getAndAdd(shared, 1)).isZero();
                    }
                })
                .memory(Memory.TSO);
    }

    private static boolean left(Shared shared, boolean asymmetric) {
        if (asymmetric) {
            X.setRelease(shared, 1);
        } else {
            X.setVolatile(shared, 1);
        }
        return Y.getVolatile(shared) == 0;
    }

    private static boolean right(Shared shared, boolean asymmetric) {
        Y.setRelease(shared, 1);
        if (asymmetric) {
            Shared.heavyFence();
        } else {
            Environment.fullFence();
        }
        return X.getVolatile(shared) == 0;
    }

    private static Result verify(Scenario<Shared> scenario, Mutation mutation) {
        return Explorer.create().verify(scenario.mutate(mutation));
    }

    static Stream<Mutation> faults() {
        return Stream.of(
                Mutation.dropWrite("x"),
                Mutation.dropWrite("Shared.y").in("right"),
                Mutation.delayWrite("x").in("MutationTest.left"),
                Mutation.weaken("x"),
                Mutation.fixRead("y", 0),
                Mutation.dropFullFence());
    }

    static Stream<Mutation> misses() {
        return Stream.of(
                Mutation.dropWrite("w"),
                Mutation.dropWrite("Other.x"),
                Mutation.dropWrite("x").in("right"),
                Mutation.dropWrite("x").in("eft"),
                Mutation.dropWrite("x").at("MutationTest.java:1"),
                Mutation.weaken("y"),
                Mutation.splitAtomic("x"),
                Mutation.dropHeavyFence());
    }

    @Test
    void theOriginalsHold() {
        flags(false).check();
        flags(true).check();
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aMutantIsCaught(Mutation mutation) {
        assertThat(verify(flags(false), mutation).verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @MethodSource("misses")
    void aMutationThatMatchesNothingIsInconclusive(Mutation mutation) {
        Result result = verify(flags(false), mutation);
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains(mutation.toString(), "matched nothing");
    }

    @Test
    void aFixedValueOfTheWrongTypeIsNotACaughtMutant() {
        Result result = verify(flags(false), Mutation.fixRead("y", false));
        assertThat(result.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(result.message()).contains("needs a value of type Integer");
    }

    @Test
    void aMissingFenceShowsOnlyUnderTso() {
        assertThat(verify(flags(true), Mutation.dropHeavyFence()).verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(verify(flags(true).memory(Memory.SC), Mutation.dropHeavyFence())
                        .verdict())
                .isEqualTo(Verdict.HOLDS);
    }

    @Test
    void theCostReportOffersToRemoveEachFullFence() {
        List<Mutation> fences = Explorer.create().cost(flags(false)).fences();
        assertThat(fences)
                .map(Mutation::toString)
                .satisfiesExactly(
                        first -> assertThat(first).matches("weaken Shared.x at MutationTest.java:\\d+"),
                        second -> assertThat(second).matches("drop full fence at MutationTest.java:\\d+"));
        assertThat(fences).allMatch(fence -> verify(flags(false), fence).verdict() == Verdict.VIOLATED);
    }
}
