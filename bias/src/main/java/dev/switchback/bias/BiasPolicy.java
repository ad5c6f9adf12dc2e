package dev.switchback.bias;

import dev.switchback.bias.tenure.Streaks;

/**
 * Decides when a thread has earned a bias.
 *
 * <p>A revocation costs as much as thousands of biased operations save. So an object with a {@link Bias} of its own
 * grants it only after one thread has used it for several times as long as a heavy fence takes. Even if every grant is revoked at
 * once, the fences then add a fixed fraction to that thread's time. The cost is measured at each heavy fence, so the
 * {@linkplain #streak streak} grows when fences get dear.
 *
 * <p>A heavy fence also disturbs threads that have nothing to do with the object, and the streaks of many threads run
 * side by side. So grants {@linkplain #admitsGrant pause} in proportion to the time spent in fences, as in BRAVO (Dice
 * and Kogan), but for the whole JVM.
 */
public final class BiasPolicy {
    private BiasPolicy() {}

    /**
     * Tells how many operations in a row earn their thread a bias. The system property {@code switchback.bias.streak}
     * fixes the number; under the explorer the setting {@code bias.streak} does.
     *
     * @return at least 1
     */
    public static int streak() {
        return Streaks.full();
    }

    /**
     * Tells whether a completed streak should be granted now. This reads the clock, so ask once for each streak, and
     * start a new streak on a refusal.
     *
     * @return false while heavy fences have lately taken over a tenth of the time; true if the streak is fixed
     */
    public static boolean admitsGrant() {
        return Streaks.admitsGrant();
    }
}
