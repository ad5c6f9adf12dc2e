package dev.switchback.stress;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** Starts two actors together on one sample. jcstress only aligns them every few hundred samples. */
public final class StartingGate {
    private static final int JITTER = 6;
    private static final int MAX_SPINS = Sizes.SPINS;

    private final AtomicInteger arrived = new AtomicInteger();

    /** Waits for the other actor, and then for a random moment, so that the samples sweep over the offsets. */
    public void pass() {
        arrived.incrementAndGet();
        while (arrived.get() < 2) {
            Thread.onSpinWait();
        }
        pause(ThreadLocalRandom.current().nextInt(JITTER));
    }

    /** Spins that many times. */
    public static void pause(int spins) {
        for (int spin = 0; spin < Math.min(spins, MAX_SPINS); spin++) {
            Thread.onSpinWait();
        }
    }
}
