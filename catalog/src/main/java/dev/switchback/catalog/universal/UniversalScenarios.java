package dev.switchback.catalog.universal;

import dev.switchback.catalog.Entry;
import java.util.List;
import java.util.stream.Stream;

/** The scenarios of the universal construction, from the stages up. */
public final class UniversalScenarios {
    private UniversalScenarios() {}

    /** Gives them all. */
    public static List<Entry> entries() {
        return Stream.of(
                        AbstractScenarios.entries(),
                        ConsensusFromAbstract.entries(),
                        AtomScenarios.entries(),
                        ReplicatedScenarios.entries())
                .flatMap(List::stream)
                .toList();
    }
}
