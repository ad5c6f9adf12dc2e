package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stages for consensus that are written with ordinary fields. */
class CompiledStageTest {
    private static final Explorer EXPLORER = Explorer.create();

    private enum Flaw {
        NONE,
        FORGETS_INHERITED,
        ABORTS_WITH_OWN,
        ABORTS_ALONE,
        THROWS
    }

    private record Ballot(int voter, List<Optional<Flaw>> notes) {}

    /** Decides under a flag, and aborts with what is decided if the flag is taken. */
    private static final class Guarded<V> implements Abortable<V, V, V> {
        private final AtomicReference<V> decided = new AtomicReference<>();
        private final AtomicBoolean busy = new AtomicBoolean();
        private final Flaw flaw;

        Guarded(Flaw flaw) {
            this.flaw = flaw;
        }

        @Override
        public Outcome<V, V> invoke(int process, V proposal, V inherited) {
            decided.compareAndSet(null, inherited == null || flaw == Flaw.FORGETS_INHERITED ? proposal : inherited);
            if (!busy.getAndSet(true)) {
                busy.set(flaw == Flaw.ABORTS_ALONE);
                return new Commit<>(decided.get());
            }
            if (flaw == Flaw.THROWS) {
                throw new IllegalStateException("busy");
            }
            return new Abort<>(flaw == Flaw.ABORTS_WITH_OWN ? proposal : decided.get());
        }

        @Override
        public Progress progress() {
            return Progress.NO_INTERVAL_CONTENTION;
        }
    }

    private static <V> SafeComposition<V, V> consensus() {
        return SafeComposition.of(Optional.<V>empty(), CompiledStageTest::decide, Constraint.<V>consensus());
    }

    private static <V> Effect<Optional<V>, V> decide(Optional<V> decided, V proposal) {
        return new Effect<>(Optional.of(decided.orElse(proposal)), decided.orElse(proposal));
    }

    @Test
    void aSafeStageHolds() {
        SafeComposition<String, String> consensus = consensus();
        consensus
                .inheriting(List.of("v0", "v1"))
                .compiled("guarded", 2, () -> new Guarded<>(Flaw.NONE), process -> List.of("v" + process))
                .memory(Memory.TSO)
                .check();
    }

    @ParameterizedTest
    @CsvSource({
        "FORGETS_INHERITED, NOT_COMPOSABLE",
        "ABORTS_WITH_OWN, NOT_COMPOSABLE",
        "ABORTS_ALONE, PROGRESS",
        "THROWS, EXCEPTION"
    })
    void eachFlawIsFound(Flaw flaw, Violation expected) {
        SafeComposition<String, String> consensus = consensus();
        Result result = consensus
                .inheriting(List.of("v0", "v1"))
                .compiled("guarded", 2, () -> new Guarded<>(flaw), process -> List.of("v" + process))
                .verify(EXPLORER);

        assertThat(result.violation()).as(result::toString).contains(expected);
        assertThat(result.toString()).contains("begins invoke(v", "CompiledStageTest.java:");
    }

    @Test
    void recordsListsAndOptionalsAreCopiedBothWays() {
        SafeComposition<Ballot, Ballot> consensus = consensus();
        Result result = consensus
                .compiled(
                        "guarded",
                        2,
                        () -> new Guarded<>(Flaw.NONE),
                        process -> List.of(new Ballot(process, List.of(Optional.of(Flaw.NONE), Optional.empty()))))
                .check();

        assertThat(result.message())
                .contains("aborts with Ballot[voter=0, notes=[Optional[NONE], Optional.empty]]", "not checked");
    }

    @Test
    void aValueThatCannotBeCopiedIsNamed() {
        SafeComposition<Object, Object> consensus = consensus();

        assertThatThrownBy(consensus.compiled(
                        "guarded", 1, () -> new Guarded<>(Flaw.NONE), process -> List.of(new BitSet()))::check)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("java.util.BitSet");
    }
}
