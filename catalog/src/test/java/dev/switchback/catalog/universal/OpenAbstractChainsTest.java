package dev.switchback.catalog.universal;

import dev.switchback.Abortable;
import dev.switchback.check.Memory;
import dev.switchback.consensus.AbortableBakery;
import dev.switchback.consensus.CasConsensus;
import dev.switchback.consensus.SplitConsensus;
import dev.switchback.universal.BiasedAbstract;
import dev.switchback.universal.ConsensusAbstract;
import dev.switchback.universal.History;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each open chain of two Abstracts is safe as one stage. Most pairs run only with the long tests. */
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
        ComposableAbstract.scenario(
                        2, () -> STAGES.get(first).get().then(STAGES.get(second).get()))
                .forgetfulStages()
                .memory(Memory.TSO)
                .check();
    }
}
