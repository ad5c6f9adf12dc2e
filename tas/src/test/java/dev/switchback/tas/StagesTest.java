package dev.switchback.tas;

import static dev.switchback.tas.Attempt.TEST_AND_SET;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.WaitFree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Calls that do not overlap. The catalog explores these classes, and the stress tests race them. */
class StagesTest {
    static List<Abortable<Attempt, Boolean, Standing>> stages() {
        return List.of(
                new RegisterTestAndSet(),
                RegisterTestAndSet.soloFast(),
                new BiasedTestAndSet(),
                new HardwareTestAndSet(),
                new RegisterTestAndSet().then(new RegisterTestAndSet()),
                TestAndSet.registers(),
                TestAndSet.soloFast(),
                TestAndSet.biased());
    }

    @ParameterizedTest
    @MethodSource("stages")
    void theFirstCallerWinsAndLaterOnesLose(Abortable<Attempt, Boolean, Standing> stage) throws Exception {
        assertThat(stage.invoke(7, TEST_AND_SET, null)).isEqualTo(Outcome.commit(true));
        assertThat(stage.invoke(7, TEST_AND_SET, null)).isEqualTo(Outcome.commit(false));
        assertThat(Elsewhere.call(() -> stage.invoke(8, TEST_AND_SET, Standing.MAY_WIN)))
                .isEqualTo(Outcome.commit(false));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aCallerThatHasLostLeavesTheWinToAnother(Abortable<Attempt, Boolean, Standing> stage) {
        assertThat(stage.invoke(0, TEST_AND_SET, Standing.LOST)).isEqualTo(Outcome.commit(false));
        assertThat(stage.invoke(1, TEST_AND_SET, Standing.MAY_WIN)).isEqualTo(Outcome.commit(true));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void aRejectedCallLeavesNoTrace(Abortable<Attempt, Boolean, Standing> stage) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stage.invoke(-1, TEST_AND_SET, null))
                .withMessageContaining("process number -1");
        assertThat(stage.invoke(0, TEST_AND_SET, null)).isEqualTo(Outcome.commit(true));
    }

    @Test
    void anotherThreadRevokesTheBias() throws Exception {
        BiasedTestAndSet stage = new BiasedTestAndSet();
        assertThat(Elsewhere.call(() -> stage.invoke(1, TEST_AND_SET, null)))
                .isEqualTo(Outcome.abort(Standing.MAY_WIN));
        assertThat(stage.invoke(0, TEST_AND_SET, null)).isEqualTo(Outcome.abort(Standing.MAY_WIN));
    }

    @Test
    void aChainWhoseOwnerHasEndedIsWonByTheNextCaller() throws Exception {
        WaitFree<Attempt, Boolean, Standing> chain = Elsewhere.call(TestAndSet::biased);
        assertThat(chain.apply(0, TEST_AND_SET)).isTrue();
        assertThat(chain.apply(0, TEST_AND_SET)).isFalse();
    }
}
