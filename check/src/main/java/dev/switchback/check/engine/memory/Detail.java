package dev.switchback.check.engine.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a front end tells about an instruction only if reads can be stale.
 *
 * @param initializer null unless a constructor has given the location a value that a race may fail to show
 * @param publishes the objects with such locations that the instruction shares, if it writes
 */
public record Detail(
        Role role, @Nullable Site site, @Nullable Initializer initializer, List<Publication> publishes) {
    public static final Detail NONE = new Detail(Role.DATA, null, null, List.of());

    /** What a location is for. */
    public enum Role {
        DATA,
        /** An update of it is a lock, and a write an unlock. */
        MONITOR,
        /** It is no part of memory: it is never stale, and orders nothing. */
        CLOCK
    }

    /**
     * A write that was made while its object was still private.
     *
     * @param object the object, as a value
     * @param zero what the location held before
     * @param site null if it is not known
     * @param releases if it is a release, the publications whose writes came before it
     */
    public record Initializer(
            int object, int zero, @Nullable Site site, List<Integer> releases) {
        public Initializer(int object, int zero, @Nullable Site site) {
            this(object, zero, site, List.of());
        }
    }

    /** Initializers of one object, as a value, and whether a fence has come between them and now. */
    public record Publication(int object, boolean fenced) {}

    /** The same, but as if no fence had come before the publications. */
    public Detail unfenced() {
        return new Detail(
                role,
                site,
                initializer,
                publishes.stream()
                        .map(one -> new Publication(one.object(), false))
                        .toList());
    }
}
