package dev.switchback.examples.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.check.Memory;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.examples.Threads;
import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void isLinearizableOnTheWayOutAndBack() {
        var table = ClassScenario.of(Table<Integer, String>::new).before(t -> t.put(1, "a"));
        table = table.thread().call(t -> t.put(1, "b"));
        table = table.thread().call(t -> t.get(1)).call(t -> t.remove(1));
        table.memory(Memory.TSO).check();
    }

    @Test
    void refusesNullOnTheFastStageToo() {
        Table<String, String> table = new Table<>();
        assertThatNullPointerException().isThrownBy(() -> table.put("key", null));
        assertThatNullPointerException().isThrownBy(() -> table.put(null, "value"));
        assertThatNullPointerException().isThrownBy(() -> table.get(null));
        assertThatNullPointerException().isThrownBy(() -> table.remove(null));
    }

    @Test
    void aVisitorsLookUpCountsAsAUseOfTheCache() throws Exception {
        LruCache<String, Integer> cache = new LruCache<>(2);
        cache.put("a", 1);
        cache.put("b", 2);
        assertThat(Threads.start(() -> cache.get("a")).get()).isEqualTo(1);
        cache.put("c", 3);

        assertThat(cache.get("b")).isNull();
        assertThat(cache.get("a")).isEqualTo(1);
    }
}
