package dev.switchback.stress.faults;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No increment and no element is lost, however often an object switches. A heap of 48 MiB has to be enough. */
class SwitchSoakTest {
    private static final long SWITCHES = Boolean.getBoolean("switchback.long") ? 1_000_000 : 1_000;
    private static final String BEST_FENCE = Runtime.version().feature() >= 22 ? "membarrier" : "safepoint";

    @ParameterizedTest
    @ValueSource(strings = {"ring", "twins"})
    void nothingIsLost(String queue) throws Exception {
        assertThat(Child.run(BEST_FENCE, Switching.class, queue, SWITCHES)).isEqualTo("whole");
    }

    @Test
    void aConversionThatDropsAnElementIsFound() throws Exception {
        assertThat(Child.run(BEST_FENCE, Switching.class, "lossy", 1_000)).isEqualTo("broken");
    }
}
