package dev.switchback.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BiasedReferenceCountTest {
    @ParameterizedTest
    @ValueSource(ints = {-1, 0, 1, 2, 3})
    void theLastReleaseIsFinalWheneverAVisitorComes(int visitAt) {
        BiasedReferenceCount count = new BiasedReferenceCount();
        Runnable[] steps = {
            () -> assertThat(count.retain()).isTrue(),
            () -> assertThat(count.release()).isFalse(),
            () -> assertThat(count.release()).isTrue(),
            () -> assertThat(count.retain()).isFalse()
        };
        int[] before = {1, 2, 1, 0};
        for (int step = 0; step < steps.length; step++) {
            if (step == visitAt) {
                Sharing.onOther(() -> assertThat(count.get()).isEqualTo(before[visitAt]))
                        .join();
            }
            assertThat(count.get()).isEqualTo(before[step]);
            steps[step].run();
        }
        assertThatIllegalStateException().isThrownBy(count::release);
        assertThat(count.get()).isZero();
    }

    @Test
    void aVisitToOneCountLeavesTheMakersOthersRight() {
        BiasedReferenceCount visited = new BiasedReferenceCount();
        BiasedReferenceCount sibling = new BiasedReferenceCount();
        sibling.retain();
        Sharing.onOther(visited::release).join();

        assertThat(sibling.release()).isFalse();
        assertThat(sibling.release()).isTrue();
    }

    @Test
    @Tag("once")
    void itRefusesToOverflow() {
        BiasedReferenceCount count = new BiasedReferenceCount();
        for (int held = 1; held < BiasedReferenceCount.MAX_COUNT; held++) {
            count.retain();
        }
        assertThatIllegalStateException().isThrownBy(count::retain);
        assertThat(count.release()).isFalse();
        assertThat(count.get()).isEqualTo(BiasedReferenceCount.MAX_COUNT - 1);
    }

    @Test
    void aLifeTakes24Bytes() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        BiasedReferenceCount[] counts = new BiasedReferenceCount[10_000];
        Arrays.fill(counts, new BiasedReferenceCount());
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int index = 0; index < counts.length; index++) {
            counts[index] = new BiasedReferenceCount();
            counts[index].release();
        }
        assertThat((threads.getCurrentThreadAllocatedBytes() - before) / counts.length)
                .isEqualTo(24);
    }
}
