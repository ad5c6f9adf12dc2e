package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.Outcome;
import org.junit.jupiter.api.Test;

class AgreementTest {
    @Test
    void aLaterCallerAdoptsWhatWasCommitted() {
        AdoptCommit<String> round = new AdoptCommit<>(3);
        assertThat(round.propose(0, "red")).isEqualTo(Outcome.commit("red"));
        assertThat(round.propose(1, String.join("", "r", "ed"))).isEqualTo(Outcome.commit("red"));
        assertThat(round.propose(2, "blue")).isEqualTo(Outcome.abort("red"));
    }

    @Test
    void aReusedNumberDoesNotHideItsFirstValue() {
        ConflictDetector<String> detector = new ConflictDetector<>(2);
        assertThat(detector.conflicts(0, "red")).isFalse();
        assertThat(detector.conflicts(0, "red")).isFalse();
        assertThat(detector.conflicts(0, "blue")).isTrue();
        assertThat(detector.conflicts(1, "blue")).isTrue();
    }

    @Test
    void badArgumentsAreRejectedAndLeaveNoTrace() {
        AdoptCommit<String> round = new AdoptCommit<>(2);
        assertThatIllegalArgumentException().isThrownBy(() -> new AdoptCommit<>(0));
        assertThatIllegalArgumentException().isThrownBy(() -> round.propose(2, "blue"));
        assertThatNullPointerException().isThrownBy(() -> round.propose(0, null));
        assertThat(round.propose(0, "red")).isEqualTo(Outcome.commit("red"));
    }
}
