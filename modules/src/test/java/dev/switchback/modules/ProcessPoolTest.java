package dev.switchback.modules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProcessPoolTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 64, 65_536})
    void everyNumberIsLentOnceAndThenThePoolIsExhausted(int capacity) {
        ProcessPool pool = new ProcessPool(capacity);
        List<ProcessPool.Lease> leases =
                Stream.generate(pool::lease).limit(capacity).toList();
        assertThat(leases.stream().map(ProcessPool.Lease::process).sorted().toList())
                .isEqualTo(IntStream.range(0, capacity).boxed().toList());
        assertThatIllegalStateException().isThrownBy(pool::lease).withMessageContaining("exhausted: all " + capacity);

        int returned = leases.get(capacity / 2).process();
        leases.get(capacity / 2).close();
        assertThat(pool.lease().process()).isEqualTo(returned);
    }

    @Test
    void closingAgainDoesNotFreeTheNextHoldersNumber() {
        ProcessPool pool = new ProcessPool(1);
        ProcessPool.Lease stale = pool.lease();
        stale.close();
        try (ProcessPool.Lease next = pool.lease()) {
            stale.close();
            assertThatIllegalStateException().isThrownBy(pool::lease);
            assertThatIllegalStateException().isThrownBy(stale::process).withMessageContaining("closed");
            assertThat(next.process()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {Integer.MIN_VALUE, 0, 65_537})
    void aCapacityOutOfRangeIsRejected(int capacity) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ProcessPool(capacity))
                .withMessageContaining("1 to 65536");
    }
}
