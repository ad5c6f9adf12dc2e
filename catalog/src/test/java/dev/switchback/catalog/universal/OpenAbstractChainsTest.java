package dev.switchback.catalog.universal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Primitive;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.universal.Abstracts;
import dev.switchback.universal.BiasedAbstract;
import dev.switchback.universal.ConsensusAbstract;
import dev.switchback.universal.History;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each open chain of two Abstracts is an Abstract (Theorem 1), and safe as one stage. Most pairs run only with the long tests. */
@Tag("once")
class OpenAbstractChainsTest {
    private static final Map<String, Supplier<Abortable<Integer, History<Integer>, History<Integer>>>> STAGES = Map.of(
            "split", () -> new ConsensusAbstract<>(2, SplitConsensus::new),
            "bakery", () -> new ConsensusAbstract<>(2, () -> new AbortableBakery<>(2)),
            "cas", () -> new ConsensusAbstract<>(2, CasConsensus::new),
            "biased", BiasedAbstract::new);

    static Stream<Arguments> twoAbstractsAreOne() {
        Set<String> names = new TreeSet<>(STAGES.keySet());
        return Boolean.getBoolean("switchback.long")
                ? names.stream().flatMap(first -> names.stream().map(second -> Arguments.of(first, second)))
                : Stream.of(Arguments.of("biased", "split"), Arguments.of("split", "biased"));
    }

    @ParameterizedTest
    @MethodSource
    void twoAbstractsAreOne(String first, String second) {
        Supplier<Abortable<Integer, History<Integer>, History<Integer>>> chain =
                () -> STAGES.get(first).get().then(STAGES.get(second).get());
        ComposableAbstract.scenario(2, chain)
                .forgetfulStages()
                .memory(Memory.TSO)
                .check();
        asAbstract(chain).check();
    }

    @Test
    void aChainThatDropsTheAbortHistoryIsNoAbstract() {
        Scenario<?> dropping = asAbstract(() -> {
            var second = Abstracts.<Integer>waitFree(2, CasConsensus::new);
            return STAGES.get("biased").get().orElse((process, request, inherited) -> second.apply(process, request));
        });
        assertThat(Explorer.create().verify(dropping).violation()).contains(Violation.NOT_ABSTRACT);
    }

    /** Proposition 1. Non-Triviality is among the properties, so without step contention no call gets further. */
    @Test
    void theRegisterStagesCommitWithoutStepContentionAndNeedNothingStronger() {
        var chain = STAGES.get("split").get().then(STAGES.get("bakery").get());
        assertThat(chain.progress()).isEqualTo(Progress.NO_STEP_CONTENTION);
        assertThat(strongestPrimitive("split", "bakery")).isEqualTo(Primitive.READ_WRITE);
        assertThat(strongestPrimitive("split", "cas")).isEqualTo(Primitive.COMPARE_AND_SET);
    }

    private static Primitive strongestPrimitive(String first, String second) {
        CostReport report = Explorer.create()
                .cost(AbstractScenarios.stage(
                        2,
                        1,
                        () -> STAGES.get(first).get().then(STAGES.get(second).get())));
        assertThat(report.result().orElseThrow().verdict()).isEqualTo(Verdict.HOLDS);
        return report.primitive();
    }

    private static Scenario<?> asAbstract(Supplier<Abortable<Integer, History<Integer>, History<Integer>>> chain) {
        return AbstractScenarios.stage(2, 1, chain).forgetfulStages().memory(Memory.TSO);
    }
}
