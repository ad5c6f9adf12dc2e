package dev.switchback.examples.map;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.entry;

import dev.switchback.examples.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class WaitFreeTreeMapTest {
    private final WaitFreeTreeMap<Integer, String> map = new WaitFreeTreeMap<>();

    @Test
    void aloneItIsASortedMap() {
        assertThat(map.put(2, "two")).isNull();
        assertThat(map.put(1, "uno")).isNull();
        assertThat(map.put(1, "one")).isEqualTo("uno");
        assertThat(map.move(1, 2)).isFalse();
        assertThat(map.move(7, 8)).isFalse();
        assertThat(map.move(1, 3)).isTrue();
        assertThatNullPointerException().isThrownBy(() -> map.put(null, "none"));
        map.range(0, 9).clear();
        assertThat(map.range(0, 9)).containsExactly(entry(2, "two"), entry(3, "one"));
        assertThat(map.pollFirst()).isEqualTo(entry(2, "two"));
        assertThat(map.get(2)).isNull();
    }

    @Test
    void aValueThatMovesIsAlwaysInExactlyOnePlace() throws Exception {
        int moves = 20_000;
        map.put(0, "token");
        Future<?> mover = Threads.start(() -> {
            for (int key = 0; key < moves; key++) {
                assertThat(map.move(key, key + 1)).isTrue();
            }
            return null;
        });
        while (!mover.isDone()) {
            assertThat(map.range(0, moves + 1)).hasSize(1);
        }
        mover.get();
        assertThat(map.get(moves)).isEqualTo("token");
    }

    /** A key that holds up one thread in the middle of the tree's code. */
    private record Key(int number, Runnable onCompare) implements Comparable<Key> {
        Key(int number) {
            this(number, () -> {});
        }

        @Override
        public int compareTo(Key other) {
            onCompare.run();
            return Integer.compare(number, other.number);
        }
    }

    @Test
    void aThreadStalledInsideAnUpdateHoldsUpNobody() throws Exception {
        WaitFreeTreeMap<Key, String> keyed = new WaitFreeTreeMap<>();
        Thread tester = Thread.currentThread();
        CompletableFuture<Void> stalled = new CompletableFuture<>();
        CompletableFuture<Void> resume = new CompletableFuture<>();
        Key slow = new Key(1, () -> {
            if (Thread.currentThread() != tester) {
                stalled.complete(null);
                resume.join();
            }
        });
        Future<String> writer = Threads.start(() -> keyed.put(slow, "slow"));
        stalled.get(60, SECONDS);

        keyed.put(new Key(2), "quick");
        assertThat(keyed.range(new Key(0), new Key(9)).values()).containsExactly("slow", "quick");
        assertThat(writer).isNotDone();

        resume.complete(null);
        assertThat(writer.get(60, SECONDS)).isNull();
    }
}
