package dev.switchback.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.WaitFree;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.check.Verdict;
import dev.switchback.register.Environment;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.Standing;
import dev.switchback.tas.TestAndSet;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Weakens each full fence in turn, and requires a violation under TSO. The explorer finds the fences, so one that is
 * added later is audited too.
 */
@Tag("once")
@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class FenceAuditTest {
    private static final Explorer EXPLORER = Explorer.create();

    @ParameterizedTest
    @CsvSource({
        "tas-stage-registers, 4",
        "tas-stage-solo-fast, 4",
        "tas-stage-biased, 0",
        "tas-stage-hardware, 0",
        "tas-resettable, 4",
        "tas-resettable-biased, 0",
        "consensus-stage-split, 5",
        "consensus-stage-bakery, 4",
        "consensus-stage-adopt-commit, 4",
        "consensus-stage-cas, 0"
    })
    void everyFullFenceIsNeeded(String name, int count) {
        Entry entry = Catalog.named(name);
        List<Mutation> fences = fences(entry);

        assertThat(fences).hasSize(count);
        assertThat(needless(entry, fences)).isEmpty();
    }

    @Test
    void aNeedlessFenceIsFound() {
        Script<WaitFree<Attempt, Boolean, Standing>> script = (chain, caller) -> caller.call("call", () -> {
            Environment.fullFence();
            return chain.apply(0, Attempt.TEST_AND_SET);
        });
        Entry padded = Entry.of(
                "padded",
                "",
                2,
                n -> Scenario.of("padded", n, TestAndSet::registers, script)
                        .linearizable(false, (Boolean taken, String request) -> new Effect<>(true, !taken)));

        assertThat(needless(padded, fences(padded))).singleElement().asString().contains("FenceAuditTest");
    }

    private static List<Mutation> fences(Entry entry) {
        return EXPLORER.cost(entry.scenario(2)).fences();
    }

    /** Gives the fences that neither two processes nor three miss. */
    private static List<Mutation> needless(Entry entry, List<Mutation> fences) {
        List<Mutation> needless = new ArrayList<>();
        for (Mutation fence : fences) {
            if (!breaks(entry, 2, fence) && !breaks(entry, 3, fence)) {
                needless.add(fence);
            }
        }
        return needless;
    }

    private static boolean breaks(Entry entry, int processes, Mutation fence) {
        Result result =
                EXPLORER.verify(entry.scenario(processes).memory(Memory.TSO).mutate(fence));
        assertThat(result.verdict()).as(result::toString).isNotEqualTo(Verdict.INCONCLUSIVE);
        return result.verdict() == Verdict.VIOLATED;
    }
}
