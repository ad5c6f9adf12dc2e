package dev.switchback.check.engine.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TupleSetTest {
    @Test
    void agreesWithAMapAcrossChunksAndGrowth() {
        TupleSet set = new TupleSet();
        Map<List<Integer>, Integer> addresses = new HashMap<>();
        Random random = new Random(1);
        IntList tuple = new IntList();
        int latest = 0;
        for (int i = 0; i < 60_000; i++) {
            List<Integer> items = random.ints(random.nextInt(7), -4, 4).boxed().toList();
            tuple.clear();
            items.forEach(tuple::add);
            Integer known = addresses.get(items);
            assertThat(set.contains(tuple)).isEqualTo(known != null);
            int address = set.add(tuple);
            if (known == null) {
                assertThat(address).isGreaterThan(latest);
                latest = address;
                addresses.put(items, address);
                set.setPayload(address, items.hashCode());
            } else {
                assertThat(address).isEqualTo(-known);
                assertThat(set.payload(known)).isEqualTo(items.hashCode());
            }
        }
        assertThat(set.size()).isEqualTo(addresses.size());
        assertThat(latest).isGreaterThan(1 << 16);
    }

    @Test
    void aTupleThatIsTooLongIsALimit() {
        assertThatThrownBy(() -> new TupleSet().add(new int[70_000])).isInstanceOf(Inconclusive.class);
    }
}
