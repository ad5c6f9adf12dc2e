package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class SplitterTest {
    private final Splitter splitter = new Splitter();

    @Test
    void aLoneCallerStopsAndLaterOnesGoRight() {
        assertThat(splitter.enter(1_000_000)).isEqualTo(Splitter.Direction.STOP);
        assertThat(splitter.enter(0)).isEqualTo(Splitter.Direction.RIGHT);
        assertThat(splitter.enter(1_000_000)).isEqualTo(Splitter.Direction.RIGHT);
    }

    @Test
    void aRejectedCallLeavesNoTrace() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> splitter.enter(-1))
                .withMessageContaining("-1");
        assertThat(splitter.enter(0)).isEqualTo(Splitter.Direction.STOP);
    }
}
