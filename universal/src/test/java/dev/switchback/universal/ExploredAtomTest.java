package dev.switchback.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.switchback.check.Effect;
import dev.switchback.check.Scenario;
import dev.switchback.check.Script;
import dev.switchback.check.Verdict;
import org.junit.jupiter.api.Test;

/** The explorer prepares on one real thread and runs the owner on others, which the guard against re-entry must follow. */
class ExploredAtomTest {
    private static Scenario<Atom<Integer>> longBiased(int processes, Script<Atom<Integer>> script) {
        return Scenario.of("atom", processes, () -> Atom.of(0), script)
                .setting("bias.streak", 1)
                .prepare(0, atom -> {
                    for (int update = 0; update < 3; update++) {
                        atom.updateAndGet(value -> value);
                    }
                });
    }

    @Test
    void anOwnerThatHasUpdatedInThePreparationHolds() {
        Scenario<?> scenario = longBiased(
                        2, (atom, caller) -> caller.call("add", () -> atom.updateAndGet(value -> value + 1)))
                .linearizable(0, (Integer count, String request) -> new Effect<>(count + 1, count + 1));
        assertThat(scenario.check().verdict()).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void itsReentryIsRefused() {
        longBiased(
                        1,
                        (atom, caller) -> assertThatIllegalStateException()
                                .isThrownBy(() -> atom.updateAndGet(value -> atom.updateAndGet(inner -> inner + 1))))
                .check();
    }
}
