package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One of the platforms that a real JVM could be. A scenario is searched on each that its code can tell apart, and a
 * schedule's mark names the one on which it was found.
 *
 * @param released whether the steps and the answers are those of version 0.1.0
 * @param ids which ids the threads have; see {@link #threadId}
 * @param wayBack whether one call is a streak, so that a {@code Switchback} soon goes back to its fast stage
 * @param stepped the classes whose initializers run step by step, by the hashes of their names
 * @param seed changes every random number; no schedule is printed with another than 0
 * @param realLocks whether the JDK's locks run their own code, and not the models of their contracts
 */
public record Variant(boolean released, int ids, boolean wayBack, Set<Integer> stepped, int seed, boolean realLocks) {
    public static final Variant USUAL = new Variant(false, 0, false, Set.of(), 0, false);
    public static final Variant RELEASED = new Variant(true, 0, false, Set.of(), 0, true);

    /** Neighbours; a multiple of 1 to 12, 1,000 and 1,024; and a large power of two. Sixteen of each fit an int. */
    private static final List<Integer> ID_STRIDES = List.of(1, 88_704_000, 1 << 26);

    /** The choices of ids below this number have a fixed stride. The others are scattered. */
    public static final int STRIDED_IDS = 3;

    /** A scattered id lies less than this far behind the one before it. */
    private static final int SCATTER = 1 << 16;

    /** Reads the details of a schedule's mark. Throws {@link IllegalArgumentException} for an unknown one. */
    public static Variant parse(List<String> details) {
        Variant variant = USUAL;
        for (String detail : details) {
            if (detail.equals("back")) {
                variant = variant.withWayBack();
            } else if (detail.equals("queues")) {
                variant = variant.withRealLocks();
            } else if (detail.matches("ids[1-9]\\d?")) {
                variant = variant.withIds(Integer.parseInt(detail.substring("ids".length())));
            } else if (detail.matches("init[0-9a-f]{1,8}")) {
                variant = variant.stepping(Set.of(Integer.parseUnsignedInt(detail.substring("init".length()), 16)));
            } else {
                throw new IllegalArgumentException("the schedule's mark has the unknown part \"" + detail + "\"");
            }
        }
        return variant;
    }

    /** What {@link #parse} reads. */
    public List<String> details() {
        List<String> details = new ArrayList<>();
        if (wayBack) {
            details.add("back");
        }
        if (realLocks) {
            details.add("queues");
        }
        if (ids != 0) {
            details.add("ids" + ids);
        }
        stepped.stream().sorted().forEach(hash -> details.add("init" + Integer.toHexString(hash)));
        return details;
    }

    /** The ids rise with the numbers of the threads, from 1. */
    public long threadId(int thread) {
        if (ids < STRIDED_IDS) {
            return 1 + (long) thread * ID_STRIDES.get(ids);
        }
        return 1
                + IntStream.range(0, thread)
                        .mapToLong(gap -> 1 + Heap.hash(ids, gap) % (SCATTER - 1))
                        .sum();
    }

    public Variant withIds(int choice) {
        return new Variant(released, choice, wayBack, stepped, seed, realLocks);
    }

    public Variant withWayBack() {
        return new Variant(released, ids, true, stepped, seed, realLocks);
    }

    public Variant withRealLocks() {
        return new Variant(released, ids, wayBack, stepped, seed, true);
    }

    public Variant withSeed(int other) {
        return new Variant(released, ids, wayBack, stepped, other, realLocks);
    }

    public Variant stepping(Set<Integer> more) {
        Set<Integer> all = new HashSet<>(stepped);
        all.addAll(more);
        return new Variant(released, ids, wayBack, Set.copyOf(all), seed, realLocks);
    }

    boolean steps(GuestClass type) {
        return !stepped.isEmpty() && stepped.contains(type.name().hashCode()) && type.isChecked();
    }
}
