package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ImmediateSnapshotTest {
    private final ImmediateSnapshot<String> snapshot = new ImmediateSnapshot<>(4);

    @Test
    void callersInARowSeeThoseBeforeThem() {
        assertThat(snapshot.writeAndScan(3, "a")).isEqualTo(Map.of(3, "a"));
        assertThat(snapshot.writeAndScan(1, "b")).containsExactly(Map.entry(1, "b"), Map.entry(3, "a"));
    }

    @Test
    void misuseIsRejected() {
        snapshot.writeAndScan(0, "a");
        assertThatIllegalStateException().isThrownBy(() -> snapshot.writeAndScan(0, "b"));
        assertThatIllegalArgumentException().isThrownBy(() -> snapshot.writeAndScan(4, "b"));
        assertThatNullPointerException().isThrownBy(() -> snapshot.writeAndScan(1, null));
        assertThatIllegalArgumentException().isThrownBy(() -> new ImmediateSnapshot<>(0));
    }
}
