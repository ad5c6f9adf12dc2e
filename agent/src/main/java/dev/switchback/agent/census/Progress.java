package dev.switchback.agent.census;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Hidden;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Counts how far a program gets: the calls of its own methods, and the turns of their loops. A program that runs for a
 * fixed time gets further when it is faster, so its time alone would not show a gain. The idea is that of the progress
 * points in Coz (Curtsinger and Berger).
 */
public final class Progress implements Runnable {
    /** Methods beyond so many are not counted. */
    static final int MAX_POINTS = 1 << 18;

    private static final long INTERVAL_MILLIS = 100;

    private static final long[] COUNTS = new long[MAX_POINTS];

    /** For each point, in how many intervals it was passed. Only the watching thread writes it. */
    private static final int[] ACTIVE = new int[MAX_POINTS];

    /** For each point of a trial, its passes in a second in each interval that had any. Guarded by {@link #NAMES}. */
    private static final Map<Integer, List<Long>> RATES = new HashMap<>();

    /** Guarded by itself. */
    private static final List<String> NAMES = new ArrayList<>();

    private final boolean keepsRates;

    Progress(boolean keepsRates) {
        this.keepsRates = keepsRates;
    }

    /** Returns the number of a new point, or -1 if there are too many. */
    static int add(String method) {
        synchronized (NAMES) {
            return NAMES.size() < MAX_POINTS && NAMES.add(method) ? NAMES.size() - 1 : -1;
        }
    }

    /** Threads race here, which loses few counts at a point that is passed seldom. */
    @ForceInline
    @Hidden
    public static void pass(int point) {
        COUNTS[point]++;
    }

    @Override
    public void run() {
        long[] before = new long[MAX_POINTS];
        long start = System.nanoTime();
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(INTERVAL_MILLIS));
            long end = System.nanoTime();
            for (int point = size() - 1; point >= 0; point--) {
                long passes = COUNTS[point] - before[point];
                if (passes != 0) {
                    before[point] += passes;
                    ACTIVE[point]++;
                    if (keepsRates) {
                        keep(point, (long) (passes * 1e9 / (end - start)));
                    }
                }
            }
            start = end;
        }
    }

    private static void keep(int point, long rate) {
        synchronized (NAMES) {
            RATES.putIfAbsent(point, new ArrayList<>());
            Objects.requireNonNull(RATES.get(point)).add(rate);
        }
    }

    /** The median of a point's rates in the last third of its intervals, when the JIT has done most of its work. */
    private static long warmRate(int point) {
        List<Long> rates = RATES.getOrDefault(point, List.of(0L));
        List<Long> late = new ArrayList<>(rates.subList(rates.size() * 2 / 3, rates.size()));
        Collections.sort(late);
        return late.get(late.size() / 2);
    }

    private static int size() {
        synchronized (NAMES) {
            return NAMES.size();
        }
    }

    static void describe(List<String> lines) {
        synchronized (NAMES) {
            for (int point = 0; point < NAMES.size(); point++) {
                if (COUNTS[point] > 0) {
                    lines.add("point\t" + NAMES.get(point) + '\t' + COUNTS[point] + '\t' + ACTIVE[point] + '\t'
                            + warmRate(point));
                }
            }
        }
    }
}
