package dev.switchback.examples.table;

import dev.switchback.bias.Guarded;
import dev.switchback.bias.Switchback;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cache for any number of threads that drops the entry which was used longest ago. Even a look-up changes the order, so
 * there is no concurrent class to fall back on.
 *
 * @param <K> the keys
 * @param <V> the values
 */
@SuppressWarnings("NullAway") // it does not infer that a response may be null
public final class LruCache<K, V> {
    private final Guarded<Map<K, V>> entries;

    /** Makes an empty cache with room for so many entries. */
    public LruCache(int capacity) {
        entries = Switchback.guarded(sequential(capacity));
    }

    /** Makes the same cache for one thread. */
    @SuppressWarnings("serial") // never serialized
    public static <K, V> Map<K, V> sequential(int capacity) {
        if (capacity < 1) {
            throw new IllegalArgumentException("the capacity is " + capacity + "; expected at least 1");
        }
        return new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
                return size() > capacity;
            }
        };
    }

    /** Returns the key's value, or null if it has none. */
    public @Nullable V get(K key) {
        return entries.use(Map::get, key);
    }

    /** Gives the key a value. Returns its former one, or null. */
    public @Nullable V put(K key, V value) {
        return entries.use(Map::put, key, value);
    }
}
