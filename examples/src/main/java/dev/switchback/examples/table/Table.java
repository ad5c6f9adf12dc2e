package dev.switchback.examples.table;

import dev.switchback.bias.Switchback;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A linearizable map for any number of threads. It is a {@link HashMap} while one thread uses it and others seldom look in,
 * and a {@link ConcurrentHashMap} while several use it. Like that, it has no null key or value.
 *
 * @param <K> the keys
 * @param <V> the values
 */
@SuppressWarnings("NullAway") // it does not infer that a response may be null
public final class Table<K, V> {
    private final Switchback<HashMap<K, V>, ConcurrentHashMap<K, V>> map =
            Switchback.guarded(new HashMap<>(), HashMap::new, Table::share, HashMap::size);

    /** Makes an empty table. */
    public Table() {}

    /** The copy constructor can make a table of twice the size that is needed, which is slower to use. */
    private static <K, V> ConcurrentHashMap<K, V> share(Map<K, V> plain) {
        ConcurrentHashMap<K, V> shared = new ConcurrentHashMap<>(plain.size());
        plain.forEach(shared::put);
        return shared;
    }

    /** Returns the key's value, or null if it has none. */
    public @Nullable V get(Object key) {
        Objects.requireNonNull(key, "the key is null"); // both stages have to refuse the same calls
        return map.read(HashMap::get, ConcurrentHashMap::get, key);
    }

    /** Gives the key a value. Returns its former one, or null. */
    public @Nullable V put(K key, V value) {
        Objects.requireNonNull(key, "the key is null");
        Objects.requireNonNull(value, "the value is null");
        return map.apply(HashMap::put, ConcurrentHashMap::put, key, value);
    }

    /** Takes the key out. Returns its value, or null. */
    public @Nullable V remove(Object key) {
        Objects.requireNonNull(key, "the key is null");
        return map.apply(HashMap::remove, ConcurrentHashMap::remove, key);
    }

    /** Counts how often the table has changed hands. */
    public Switchback.Statistics statistics() {
        return map.statistics();
    }
}
