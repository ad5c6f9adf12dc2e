package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SingleScannerSnapshotTest {
    private static final int ROUNDS = 200_000;

    private final SingleScannerSnapshot<Integer> snapshot = new SingleScannerSnapshot<>(3, 0);
    private final SingleScannerSnapshot<Integer>.Writer first = snapshot.writer(0);
    private final SingleScannerSnapshot<Integer>.Writer last = snapshot.writer(2);
    private final SingleScannerSnapshot<Integer>.Scanner scanner = snapshot.scanner();

    @Test
    void aScanShowsTheLatestWrites() {
        List<Integer> before = scanner.scan();
        last.write(5);
        first.write(6);
        last.write(7);
        assertThat(scanner.scan()).containsExactly(6, 0, 7);
        assertThat(before).containsExactly(0, 0, 0);
    }

    @Test
    void eachRoleIsHandedOutOnceAndItsHolderKeepsIt() {
        assertThatIllegalStateException().isThrownBy(snapshot::scanner).withMessageContaining("one scanner");
        assertThatIllegalStateException().isThrownBy(() -> snapshot.writer(2)).withMessageContaining("component 2");
        last.write(1);
        snapshot.writer(1).write(2);
        assertThat(scanner.scan()).containsExactly(0, 2, 1);
    }

    @Test
    void badArgumentsAreRejectedAndChangeNothing() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> snapshot.writer(3))
                .withMessageContaining("0 to 2");
        assertThatIllegalArgumentException().isThrownBy(() -> snapshot.writer(-1));
        assertThatNullPointerException().isThrownBy(() -> first.write(null));
        assertThatIllegalArgumentException().isThrownBy(() -> new SingleScannerSnapshot<>(0, ""));
        assertThatNullPointerException().isThrownBy(() -> new SingleScannerSnapshot<>(1, null));
        assertThat(scanner.scan()).containsExactly(0, 0, 0);
    }

    @Test
    void aScanNeverShowsALaterWriteWithoutAnEarlierOne() throws Exception {
        assertThat(Race.run(2, process -> process == 0 ? writeInOrder() : countTornScans()))
                .containsOnly(0L);
    }

    private long writeInOrder() {
        for (int count = 1; count <= ROUNDS; count++) {
            first.write(count);
            last.write(count);
        }
        return 0;
    }

    private long countTornScans() {
        return IntStream.range(0, ROUNDS)
                .mapToObj(round -> scanner.scan())
                .map(scan -> scan.get(0) - scan.get(2))
                .filter(lead -> lead != 0 && lead != 1)
                .count();
    }
}
