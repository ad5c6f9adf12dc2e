package dev.switchback.examples;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.StageCounts;
import dev.switchback.WaitFree;
import dev.switchback.check.Effect;
import dev.switchback.check.Memory;
import dev.switchback.check.Scenario;
import dev.switchback.consensus.Consensus;
import dev.switchback.modules.ProcessPool;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.HardwareTestAndSet;
import dev.switchback.tas.RegisterTestAndSet;
import dev.switchback.tas.ResettableTestAndSet;
import dev.switchback.tas.Standing;
import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** The code that docs/composing.md shows, and the uses that it describes. */
class ComposingPageTest {
    /** Turns latecomers away with one read. */
    static final class Doorway implements Abortable<Attempt, Boolean, Standing> {
        private static final BooleanRegister<Doorway> CLOSED =
                BooleanRegister.of(MethodHandles.lookup(), Doorway.class, "closed");

        @SuppressWarnings("unused") // touched only through CLOSED
        private boolean closed;

        Doorway() {
            Environment.created(this);
        }

        @Override
        public Outcome<Boolean, Standing> invoke(int process, Attempt request, Standing inherited) {
            if (inherited == Standing.LOST || CLOSED.getVolatile(this)) {
                return Outcome.commit(false);
            }
            CLOSED.setVolatile(this, true);
            return Outcome.abort(Standing.MAY_WIN);
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    private static void check(Supplier<Abortable<Attempt, Boolean, Standing>> chain) {
        Scenario.ofStage("doorway", 3, chain, process -> TEST_AND_SET)
                .linearizable(false, (Boolean taken, Attempt attempt) -> new Effect<>(true, !taken))
                .memory(Memory.TSO)
                .check();
    }

    @Test
    void aStageOfOnesOwnChainsWithTheShippedOnes() {
        check(() -> new Doorway().then(new RegisterTestAndSet()).orElse(new HardwareTestAndSet()));
    }

    @Test
    void countsShowWhoAnswered() {
        StageCounts counts = new StageCounts();
        WaitFree<Attempt, Boolean, Standing> flag =
                new Doorway().counted(counts, "door").orElse(new HardwareTestAndSet().counted(counts, "swap"));
        flag.apply(0, TEST_AND_SET);
        flag.apply(1, TEST_AND_SET);
        assertThat(counts).hasToString("door: 1 committed, 1 aborted; swap: 1 committed, 0 aborted");
    }

    @Test
    void switchValuesAreTranslated() {
        WaitFree<Attempt, Boolean, Standing> last = new HardwareTestAndSet();
        Abortable<Attempt, Boolean, Boolean> door =
                new Doorway().translate(mayWin -> mayWin ? Standing.MAY_WIN : Standing.LOST, Standing.MAY_WIN::equals);
        WaitFree<Attempt, Boolean, Boolean> chain =
                door.orElse(last.translate(mayWin -> mayWin ? Standing.MAY_WIN : Standing.LOST));
        assertThat(chain.apply(0, TEST_AND_SET)).isTrue();
    }

    @Test
    void aThreadLeasesItsNumber() {
        ProcessPool pool = new ProcessPool(8);
        WaitFree<String, String, String> consensus = Consensus.chain(8);
        try (ProcessPool.Lease lease = pool.lease()) {
            String decided = consensus.apply(lease.process(), "mine");
            assertThat(decided).isEqualTo("mine");
        }
    }

    @Test
    void theResettableObjectGuardsAFlush() {
        StringBuilder buffer = new StringBuilder("pending");
        ResettableTestAndSet flushing = ResettableTestAndSet.biased();
        if (flushing.testAndSet()) {
            try {
                buffer.setLength(0);
            } finally {
                flushing.reset();
            }
        }
        assertThat(buffer).isEmpty();
    }
}
