package dev.switchback.check.bytecode.intrinsic;

import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The thresholds of Switchback's own classes that differ, in one guest JVM, from those in production. */
public final class Settings {
    /**
     * A visitor's wait for the owner only reads, so one turn of it shows all that more could. A table of threads needs no
     * more places than a scenario has threads, and two slots for each show both kinds of neighbour.
     */
    private static final Map<String, Integer> USUAL = Map.of("lock.spins", 1, "bias.places", 4, "lock.slots", 2);

    private final Map<String, Integer> applied;

    public Settings(Map<String, Integer> given) {
        applied = new ConcurrentSkipListMap<>(given);
    }

    @Nullable
    Integer get(String name) {
        return applied.computeIfAbsent(name, USUAL::get);
    }

    /** Those that were given, and the usual ones that the code has asked for. */
    public Map<String, Integer> applied() {
        return applied;
    }
}
