package dev.switchback.check.front.bytecode.intrinsic;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The thresholds of Switchback's own classes that differ, in one guest JVM, from those in production. */
public final class Settings {
    /**
     * A visitor's wait for the owner only reads, so one turn of it shows all that more could. A table of threads needs no
     * more places than a scenario has threads, and two slots for each show both kinds of neighbour.
     */
    private static final Map<String, Integer> USUAL = Map.of("lock.spins", 1, "bias.places", 4, "lock.slots", 2);

    /** The setting that decides how soon a {@code Switchback} goes back to its fast stage. */
    public static final String STREAK = "bias.streak";

    private static final Set<String> OF_THE_LIBRARY = Set.of(
            STREAK,
            "bias.places",
            "bias.wholesale",
            "lock.slots",
            "lock.spins",
            "universal.attempts",
            "universal.backoff",
            "universal.patience",
            "universal.round");

    private final Map<String, Integer> applied;
    private final Set<String> names = new TreeSet<>(OF_THE_LIBRARY);

    public Settings(Map<String, Integer> given) {
        applied = new ConcurrentSkipListMap<>(given);
    }

    @Nullable
    Integer get(String name) {
        return applied.computeIfAbsent(name, USUAL::get);
    }

    /** Answers {@code Environment.setting}. */
    int ask(String name, int usual) {
        names.add(name);
        return Objects.requireNonNullElse(get(name), usual);
    }

    /** The library's own settings, and any other that the code has asked for. */
    public Set<String> names() {
        return names;
    }

    /** Those that were given, and the usual ones that the code has asked for. */
    public Map<String, Integer> applied() {
        return applied;
    }
}
