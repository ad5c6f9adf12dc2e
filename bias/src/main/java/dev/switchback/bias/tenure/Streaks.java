package dev.switchback.bias.tenure;

import dev.switchback.bias.platform.FenceAccount;
import dev.switchback.bias.platform.FenceDebt;
import dev.switchback.bias.platform.Fences;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;

/** How many operations in a row earn a bias. A system property, or a setting under the explorer, can fix the number. */
public final class Streaks {
    /** Long enough to tell a thread that keeps an object from threads that take turns with it. */
    private static final int SHORT = 64;

    /** So many reads without a write can earn a bias on credit. */
    private static final int READS = 1024;

    /** Biases on credit are charged when they are granted, since any number of them could be revoked in a row. */
    private static final FenceDebt READ_GRANTS = new FenceDebt(16, System.nanoTime());

    private static final int LONGEST = 1 << 30;

    private static final String SETTING = "bias.streak";
    private static final int PROPERTY = Math.max(0, Integer.getInteger("switchback." + SETTING, 0));

    private Streaks() {}

    /** Returns 0 unless the streak is fixed. */
    static int fixed() {
        return Observation.current() == null ? PROPERTY : Environment.setting(SETTING, 0);
    }

    /** Returns the length at whose multiples a streak asks for a tenure. */
    public static int step() {
        int fixed = fixed();
        return fixed > 0 ? fixed : SHORT;
    }

    /** Returns the length of a streak that pays for a heavy fence by itself. */
    public static int full() {
        int fixed = fixed();
        if (fixed > 0) {
            return fixed;
        }
        return Observation.current() == null ? Fences.ACCOUNT.streak() : FenceAccount.MAX_STREAK;
    }

    /** Returns the length of a streak that also pays, about ten times over, for other work of that duration. */
    public static int paying(long nanos) {
        return areTimed() ? (int) Math.min(full() + nanos, LONGEST) : full();
    }

    /** Returns the length at whose multiples a streak of reads, by any threads, asks for a bias. */
    public static int readStep() {
        int fixed = fixed();
        return fixed > 0 ? fixed : READS;
    }

    /** Tells whether so many reads without a write get a bias, and charges for it if they have not paid. */
    public static boolean earnsReadBias(int reads) {
        if (!areTimed()) {
            return true;
        }
        long now = System.nanoTime();
        if (!Fences.ACCOUNT.admitsGrant(now)) {
            return false;
        }
        if (reads >= full()) {
            return true;
        }
        if (READ_GRANTS.isOverdrawn(now)) {
            return false;
        }
        READ_GRANTS.charge(Fences.ACCOUNT.fenceNanos(), now);
        return true;
    }

    /** Tells whether the length is fixed, so that every operation of a streak has to be counted. */
    public static boolean areFixed() {
        return fixed() > 0;
    }

    /** Reads the clock, if it has a say in grants. */
    public static long clock() {
        return areTimed() ? System.nanoTime() : 0;
    }

    /** Tells whether the clock has a say in grants. */
    public static boolean areTimed() {
        return PROPERTY == 0 && Observation.current() == null;
    }

    /** Tells whether the fences of the whole JVM leave room for another grant. */
    public static boolean admitsGrant() {
        return !areTimed() || Fences.ACCOUNT.admitsGrant(System.nanoTime());
    }
}
