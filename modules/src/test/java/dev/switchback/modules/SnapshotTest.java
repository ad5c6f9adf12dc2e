package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    private final Snapshot<Integer> snapshot = new Snapshot<>(3, 0);

    @Test
    void aScanShowsTheLatestUpdatesAndNeverChanges() {
        List<Integer> before = snapshot.scan();
        snapshot.update(2, 5);
        snapshot.update(0, 6);
        snapshot.update(2, 7);
        assertThat(snapshot.scan()).containsExactly(6, 0, 7).isEqualTo(snapshot.collect());
        assertThat(before).containsExactly(0, 0, 0);
        assertThatThrownBy(() -> before.set(0, 1)).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void misuseIsRejectedAndChangesNothing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> snapshot.update(snapshot.capacity(), 1))
                .withMessageContaining("0 to 2");
        assertThatIllegalArgumentException().isThrownBy(() -> snapshot.update(-1, 1));
        assertThatNullPointerException().isThrownBy(() -> snapshot.update(0, null));
        assertThat(snapshot.scan()).containsExactly(0, 0, 0);
    }

    @Test
    void badArgumentsToTheConstructorAreRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Snapshot<>(0, ""))
                .withMessageContaining("writers");
        assertThatIllegalArgumentException().isThrownBy(() -> new Snapshot<>(Snapshot.MAX_WRITERS + 1, ""));
        assertThatNullPointerException().isThrownBy(() -> new Snapshot<>(1, null));
    }

    @Test
    void scansOfRisingCountersAllLieOnOneTimeline() throws Exception {
        List<List<Integer>> scans = new ArrayList<>();
        Race.run(3, this::countAndScan).forEach(scans::addAll);
        scans.sort(Comparator.comparingInt(scan -> scan.get(0) + scan.get(1) + scan.get(2)));
        for (int process = 0; process < 3; process++) {
            int column = process;
            assertThat(scans.stream().map(scan -> scan.get(column)).toList()).isSorted();
        }
    }

    private List<List<Integer>> countAndScan(int process) {
        List<List<Integer>> scans = new ArrayList<>();
        for (int count = 1; count <= 20_000; count++) {
            snapshot.update(process, count);
            List<Integer> scan = snapshot.scan();
            assertThat(scan.get(process)).isEqualTo(count);
            scans.add(scan);
        }
        return scans;
    }
}
