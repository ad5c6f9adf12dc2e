package dev.switchback.tas;

import dev.switchback.WaitFree;

/** A biased round as an ordinary chain, for comparison. It is in this package because reopening is not public. */
public final class UnflattenedRound {
    private final BiasedTestAndSet stage = new BiasedTestAndSet();
    private final WaitFree<Attempt, Boolean, Standing> chain = stage.orElse(new HardwareTestAndSet());

    /** For the thread that made this. */
    public boolean winAndReset() {
        return chain.apply(0, Attempt.TEST_AND_SET) && stage.reopen();
    }
}
