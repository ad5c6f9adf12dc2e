package dev.switchback.bench.universal;

import dev.switchback.universal.Chain;
import dev.switchback.universal.Options;
import dev.switchback.universal.Replicated;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A sorted map that threads share. Each contestant starts as a copy of the same map, so the trees are alike. */
interface SharedMap {
    @Nullable
    Integer get(Integer key);

    @Nullable
    Integer put(Integer key, Integer value);

    /** A {@code TreeMap} under a {@code ReentrantLock}. */
    record Locked(TreeMap<Integer, Integer> map, ReentrantLock lock) implements SharedMap {
        Locked(SortedMap<Integer, Integer> initial) {
            this(new TreeMap<>(initial), new ReentrantLock());
        }

        @Override
        public @Nullable Integer get(Integer key) {
            lock.lock();
            try {
                return map.get(key);
            } finally {
                lock.unlock();
            }
        }

        @Override
        public @Nullable Integer put(Integer key, Integer value) {
            lock.lock();
            try {
                return map.put(key, value);
            } finally {
                lock.unlock();
            }
        }
    }

    /** A replicated {@code TreeMap}. */
    record Universal(Replicated<TreeMap<Integer, Integer>> map) implements SharedMap {
        Universal(SortedMap<Integer, Integer> initial, Chain chain) {
            this(Replicated.of(
                    new TreeMap<>(initial), TreeMap::new, Options.defaults().withChain(chain)));
        }

        @Override
        public @Nullable Integer get(Integer key) {
            return map.read(all -> all.get(key));
        }

        @Override
        public @Nullable Integer put(Integer key, Integer value) {
            return map.apply(all -> all.put(key, value));
        }
    }

    /** The JDK's concurrent sorted map. */
    record SkipList(ConcurrentSkipListMap<Integer, Integer> map) implements SharedMap {
        @Override
        public @Nullable Integer get(Integer key) {
            return map.get(key);
        }

        @Override
        public @Nullable Integer put(Integer key, Integer value) {
            return map.put(key, value);
        }
    }
}
