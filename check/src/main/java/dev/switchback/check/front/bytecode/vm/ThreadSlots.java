package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The threads of a whole test, as the search numbers them. Slot 0 runs {@code main}. Every other slot belongs to a parent,
 * and runs the thread that this parent starts as its first, its second and so on. So a number does not depend on the order
 * in which different parents start threads. A parent uses a slot again once it has joined the thread in it.
 *
 * <p>Slots and features are added when the code first needs them, and the search then starts again. A schedule's mark has
 * them all, as in {@code t0.0.1+states}.
 */
public final class ThreadSlots {
    /** The most threads at a time, with {@code main}. */
    public static final int MAX = 16;

    public static final int NONE = -1;

    /** What costs steps, and so is modelled only for a test that needs it. */
    public enum Feature {
        /** The search has all of {@code main}'s steps, since a class initializer starts a thread. */
        COLD,
        /** The code waits on a {@code Thread}, which is notified when it ends. */
        MONITORS,
        /** The code asks for a thread's state. */
        STATES;

        private String detail() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A class initializer starts a thread before the search has begun. The test has to be set up again, {@code COLD}. */
    public static final class StartedTooEarly extends RuntimeException {
        private static final long serialVersionUID = 1;

        StartedTooEarly() {
            super(null, null, false, false);
        }
    }

    /** The parent of slot 1, of slot 2, and so on. */
    private final List<Integer> parents = new ArrayList<>();

    private final Set<Feature> features = EnumSet.noneOf(Feature.class);
    private @Nullable Unsupported heldBack;

    /** Takes the details of a schedule's mark for which {@link #isDetail} holds. */
    public ThreadSlots(List<String> details) {
        for (String detail : details) {
            if (detail.matches("t[\\d.]+")) {
                for (String parent : detail.substring(1).split("\\.", -1)) {
                    if (Integer.parseInt(parent) >= count() || count() == MAX) {
                        throw new IllegalArgumentException("the schedule's mark has the impossible part " + detail);
                    }
                    parents.add(Integer.valueOf(parent));
                }
            } else {
                features.add(Feature.valueOf(detail.toUpperCase(Locale.ROOT)));
            }
        }
    }

    /** Whether a part of a schedule's mark is one of this class's. */
    public static boolean isDetail(String detail) {
        return detail.matches("t\\d{1,2}(\\.\\d{1,2})*|cold|monitors|states");
    }

    synchronized List<String> details() {
        List<String> details = new ArrayList<>();
        if (!parents.isEmpty()) {
            details.add(parents.stream().map(String::valueOf).collect(Collectors.joining(".", "t", "")));
        }
        features.forEach(feature -> details.add(feature.detail()));
        return details;
    }

    public synchronized int count() {
        return parents.size() + 1;
    }

    /** The slot of a parent's child with this index, from 0, or {@link #NONE}. */
    public synchronized int child(int parent, int index) {
        int passed = 0;
        for (int slot = 1; slot < count(); slot++) {
            if (parents.get(slot - 1) == parent && passed++ == index) {
                return slot;
            }
        }
        if (count() == MAX) {
            return NONE;
        }
        parents.add(parent);
        throw new Restart();
    }

    /** Lets a parent wait for a slot. Only where time-outs come last can that wait be told from a deadlock. */
    public synchronized void holdBack(GuestThread parent, Timeouts timeouts) {
        String excess = "passes the limit of " + MAX + " threads that have not been joined";
        if (timeouts != Timeouts.LAST) {
            throw new Unsupported(excess);
        }
        heldBack = heldBack != null ? heldBack : parent.blame(excess);
    }

    /** Where a parent has first waited for a slot. The schedules on which it goes on at once are missing. */
    public synchronized Optional<Unsupported> heldBack() {
        return Optional.ofNullable(heldBack);
    }

    /** Throws unless a search that has found no fault may say that there is none. */
    public synchronized void requireNoneHeldBack() {
        if (heldBack != null) {
            throw heldBack;
        }
    }

    public synchronized boolean has(Feature feature) {
        return features.contains(feature);
    }

    /** Adds a feature. What a search has learned without it is void. */
    public synchronized void need(GuestThread thread, Feature feature) {
        if (features.add(feature) && !thread.alone) {
            throw new Restart();
        }
    }
}
