package dev.switchback.bias.tenure;

import dev.switchback.bias.platform.Fences;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Objects that are expected to be used alike, and so share tenures and the account of their revocations.
 *
 * <p>A family has two pools. An object joins the first by its first use or by a short streak, on credit. It joins the
 * second by a streak that has paid for a revocation. So objects that are handed on young do not keep ending the tenure
 * of one that stays.
 */
public final class Family {
    private static final Family COMMON = new Family();

    /**
     * A class of its own, which a program with only the common family does not load.
     *
     * <p>A class holds its value strongly, and may outlive this library's loader. So the value only refers to the family
     * weakly, and a map on this side keeps it for as long as the class lives.
     */
    private static final class ByClass extends ClassValue<WeakReference<Family>> {
        static final ByClass FAMILIES = new ByClass();

        /** Guarded by this. */
        private final Map<Class<?>, Family> kept = new WeakHashMap<>();

        @Override
        protected synchronized WeakReference<Family> computeValue(Class<?> type) {
            Family family = kept.get(type);
            if (family == null) {
                family = new Family();
                kept.put(type, family);
            }
            return new WeakReference<>(family);
        }
    }

    /** Has no owner, and marks an object that nobody has used. Its pool is the one for claims. */
    public final Tenure unclaimed;

    /** Has no owner, and marks a used object that has no tenure. */
    public final Tenure vacant;

    private final TenurePool young;
    private final TenurePool proven;

    /** Makes a family without members. */
    public Family() {
        long now = Environment.nanoTime();
        young = new TenurePool(this, now);
        proven = new TenurePool(this, now);
        unclaimed = new Tenure(young, null, Tenure.FENCED);
        vacant = new Tenure(young, null, Tenure.FENCED);
    }

    /** Returns the family of all objects that name none. */
    public static Family common() {
        return isolated(COMMON);
    }

    /** Returns a class's family, which does not keep the class alive. */
    public static Family of(Class<?> type) {
        try {
            return isolated(Objects.requireNonNull(ByClass.FAMILIES.get(type).get()));
        } finally {
            Reference.reachabilityFence(type);
        }
    }

    /** Under the explorer each object has a family of its own, since a run must leave nothing for the next. */
    public static Family isolated(Family shared) {
        Fences.prepare();
        return Observation.current() == null ? shared : new Family();
    }

    /**
     * The usual claim, in few instructions.
     *
     * @param found the state of an object
     * @return the caller's active tenure, if that state is a family's {@link #unclaimed} and the tenure is at hand
     */
    public static @Nullable Tenure claimQuickly(Object found, Thread caller) {
        return found instanceof Tenure mark && mark == mark.pool.family.unclaimed
                ? mark.pool.claimQuickly(caller)
                : null;
    }

    /** Returns the tenure that a streak has earned, or null. Ask at each multiple of {@link Streaks#step}. */
    public @Nullable Tenure earn(Thread caller, int streak) {
        if (streak < Streaks.fixed()) {
            return null; // longer than the caller can count
        }
        return (Streaks.fixed() == 0 && streak >= Streaks.full() ? proven : young).request(caller);
    }

    /** Returns the tenure that a streak of at least {@link Streaks#full} has earned, or null. */
    public @Nullable Tenure earnInFull(Thread caller) {
        return earn(caller, Integer.MAX_VALUE);
    }

    /** Returns a tenure whatever the policy says. */
    public Tenure demand(Thread caller) {
        return (Streaks.fixed() == 0 ? proven : young).demand(caller);
    }

    /** Runs all of a revocation but its fence, so that the JVM links it now. */
    public void linkRevocation() {
        young.revoke(vacant);
    }
}
