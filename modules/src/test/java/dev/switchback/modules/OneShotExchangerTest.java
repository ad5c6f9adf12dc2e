package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OneShotExchangerTest {
    @Test
    void callersInTurnLeaveUnmatchedUntilTheCapacityIsUsedUp() {
        OneShotExchanger<String> exchanger = new OneShotExchanger<>(2);
        assertThat(exchanger.exchange("a")).isEmpty();
        assertThat(exchanger.exchange("b")).isEmpty();
        assertThatIllegalStateException()
                .isThrownBy(() -> exchanger.exchange("c"))
                .withMessageContaining("capacity of " + exchanger.capacity());
    }

    @Test
    void patientCallersAllFindAPartner() throws Exception {
        OneShotExchanger<Integer> exchanger = new OneShotExchanger<>(4, Integer.MAX_VALUE);
        List<Optional<Integer>> results = Race.run(4, exchanger::exchange);
        for (int process = 0; process < 4; process++) {
            int partner = results.get(process).orElseThrow();
            assertThat(partner).isNotEqualTo(process);
            assertThat(results.get(partner)).contains(process);
        }
    }

    @Test
    void nullUsesNothingUp() {
        OneShotExchanger<String> exchanger = new OneShotExchanger<>(1, 0);
        assertThatNullPointerException().isThrownBy(() -> exchanger.exchange(null));
        assertThat(exchanger.exchange("a")).isEmpty();
    }

    @Test
    void badArgumentsToTheConstructorAreRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new OneShotExchanger<>(0))
                .withMessageContaining("capacity");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new OneShotExchanger<>(2, -1))
                .withMessageContaining("patience");
    }
}
