package dev.switchback.bench.universal;

import dev.switchback.universal.Chain;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gets and puts on uniformly random keys, all of them present. */
final class MapWorkload {
    private final Integer[] keys;
    private final int readPercent;
    private final SharedMap map;

    MapWorkload(int size, int readPercent, Function<SortedMap<Integer, Integer>, SharedMap> contestant) {
        this.readPercent = readPercent;
        keys = new Integer[size];
        TreeMap<Integer, Integer> initial = new TreeMap<>();
        for (int key = 0; key < size; key++) {
            keys[key] = key;
            initial.put(keys[key], keys[key]);
        }
        map = contestant.apply(initial);
    }

    /** Builds only the contestant that the running benchmark method is named after. */
    static MapWorkload of(String benchmark, int size, int readPercent) {
        return new MapWorkload(
                size, readPercent, initial -> switch (benchmark.substring(benchmark.lastIndexOf('.') + 1)) {
                    case "locked" -> new SharedMap.Locked(initial);
                    case "replicated" -> new SharedMap.Universal(initial, Chain.biased());
                    case "paperChain" -> new SharedMap.Universal(initial, Chain.paper());
                    case "skipList" -> new SharedMap.SkipList(new ConcurrentSkipListMap<>(initial));
                    default -> throw new IllegalArgumentException("no contestant for " + benchmark);
                });
    }

    SharedMap map() {
        return map;
    }

    @Nullable
    Integer step() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        Integer key = keys[random.nextInt(keys.length)];
        return random.nextInt(100) < readPercent ? map.get(key) : map.put(key, key);
    }
}
