package dev.switchback.stress.lock;

import dev.switchback.stress.StartingGate;
import java.util.concurrent.ThreadLocalRandom;

/** Random delays on every scale: a visitor's steps take nanoseconds, and its fence many microseconds. */
final class Delay {
    private Delay() {}

    /** Spins fewer than 2<sup>bits</sup> times. */
    static void upTo(int bits) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        StartingGate.pause(random.nextInt(2 << random.nextInt(bits)));
    }
}
