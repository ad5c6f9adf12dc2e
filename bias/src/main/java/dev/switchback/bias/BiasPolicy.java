package dev.switchback.bias;

import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;

/**
 * Decides when a thread has earned a bias.
 *
 * <p>A revocation costs as much as thousands of biased operations save. So an object starts unbiased, and grants only
 * after one thread has used it for several times as long as a heavy fence takes. Even if every grant is revoked at
 * once, the fences then add a fixed fraction to the time. The cost is measured at each heavy fence, so the streak grows
 * when fences get dear, as in BRAVO (Dice and Kogan).
 */
public final class BiasPolicy {
    private static final String SETTING = "bias.streak";

    /** About what an unbiased operation takes. */
    private static final int OPERATION_NANOS = 8;

    /** A streak lasts this many heavy fences. */
    private static final int PAYBACK = 6;

    private static final int MIN_STREAK = 1 << 12;
    private static final int MAX_STREAK = 1 << 20;

    /** 0 unless the system property fixes the streak. */
    private static final int FIXED = Math.max(0, Integer.getInteger("switchback." + SETTING, 0));

    /** A moving average. A lost update only loses a sample. */
    private static volatile int measured = 1 << 16;

    private BiasPolicy() {}

    /**
     * Tells how many operations in a row earn their thread a bias. The system property {@code switchback.bias.streak}
     * fixes the number; under the explorer the setting {@code bias.streak} does.
     *
     * @return at least 1
     */
    public static int streak() {
        Observer observer = Observation.current();
        if (observer != null) {
            return observer.setting(SETTING, MAX_STREAK);
        }
        return FIXED > 0 ? FIXED : measured;
    }

    static void fenceTook(long nanos) {
        int average = measured;
        long sample = Math.min(nanos * PAYBACK / OPERATION_NANOS, 4L * average); // one preemption proves little
        measured = (int) Math.max(MIN_STREAK, Math.min(MAX_STREAK, (7L * average + sample) / 8));
    }
}
