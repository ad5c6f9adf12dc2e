package dev.switchback.examples.map;

import dev.switchback.universal.Replicated;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map whose operations are all atomic, those on several keys too, and in which a stalled thread holds up no
 * other. Keys and values must be immutable, because every replica of the tree shares them.
 *
 * @param <K> the keys
 * @param <V> the values
 */
public final class WaitFreeTreeMap<K extends Comparable<? super K>, V> {
    private final Replicated<TreeMap<K, V>> tree = Replicated.of(new TreeMap<K, V>(), TreeMap::new);

    /** Makes an empty map. */
    public WaitFreeTreeMap() {}

    /** Sets a key's value, and returns the one it had, if any. */
    public @Nullable V put(K key, V value) {
        Objects.requireNonNull(value, "the value is null");
        return tree.apply(map -> map.put(key, value));
    }

    /** Returns a key's value, if any. */
    public @Nullable V get(K key) {
        return tree.read(map -> map.get(key));
    }

    /** Removes and returns the entry with the lowest key, if any. */
    public Map.@Nullable Entry<K, V> pollFirst() {
        return tree.apply(TreeMap::pollFirstEntry); // a detached entry, so nothing leaks
    }

    /** Moves a value to a free key in one step. Returns false, and changes nothing, if that cannot be done. */
    public boolean move(K from, K to) {
        return tree.apply(map -> {
            if (!map.containsKey(from) || map.containsKey(to)) {
                return false;
            }
            map.put(to, map.remove(from));
            return true;
        });
    }

    /** Returns the entries from {@code from} up to but not including {@code to}, as they were at one instant. */
    public NavigableMap<K, V> range(K from, K to) {
        return tree.read(map -> new TreeMap<>(map.subMap(from, to))); // a copy: the view would leak the replica
    }
}
