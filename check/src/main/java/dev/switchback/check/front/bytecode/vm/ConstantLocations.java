package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import java.util.HashSet;
import java.util.Set;

/**
 * Which plain reads need not be steps, because nobody writes what they read. That is assumed until a write shows
 * otherwise, and then the search starts again. So a search that ends has skipped only reads of constants.
 */
public final class ConstantLocations {
    /** After so many reads of one location in one run, the thread is taken to be waiting for it to change. */
    private static final int SPIN = 1000;

    private final Set<Object> assumed = new HashSet<>();
    private final Set<Object> written = new HashSet<>();
    private boolean optimistic = true;

    /**
     * Without optimism only final fields and the JDK's tables are assumed constant. The steps of a thread then do not
     * depend on what a search has met so far, which a printed schedule needs.
     */
    public void setOptimistic(boolean value) {
        optimistic = value;
    }

    /** Whether a plain read can take the location's first value without a step. */
    boolean skipsRead(GuestThread thread, Location location) {
        boolean trusted = isTrusted(location);
        Object group = group(location);
        if ((!trusted && !optimistic) || written.contains(group)) {
            return false;
        }
        assumed.add(group);
        if (!trusted) {
            thread.skippedReads++;
            if (thread.constantReads.merge(location, 1, Integer::sum) > SPIN) {
                noteWrite(location);
            }
        }
        return true;
    }

    void noteWrite(Location location) {
        Object group = group(location);
        if (written.add(group) && assumed.contains(group) && (optimistic || isTrusted(location))) {
            assumed.clear();
            throw new Restart();
        }
    }

    private static boolean isTrusted(Location location) {
        GuestField field = location.field();
        return field == null
                ? location.holder().table && location.slot() >= GuestClass.HEADER
                : location.holder().isFrozen(location.slot());
    }

    /** Published objects can be many, so they are judged together, by field or by the type of array. */
    private static Object group(Location location) {
        HeapObject holder = location.holder();
        GuestField field = location.field();
        if (location.slot() < GuestClass.HEADER) {
            return location;
        }
        if (holder.maker == null || holder.escapedFrom != null) {
            return field == null ? holder : location;
        }
        return field != null ? field : holder.table ? holder : holder.type;
    }
}
