package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import dev.switchback.bias.BiasPolicy;

/** Asks the policy for its streak, and hands each lock over at the moment of its grant, so that no bias ever pays. */
@Comparison(title = "Many locks, each handed over as soon as it is biased", baseline = "reentrantLock")
public class WorstCaseBench extends ShortLivedLocks {
    @Override
    int uses() {
        return BiasPolicy.streak();
    }
}
