package dev.switchback.tas;

/** A biased round as an ordinary chain, for comparison. It is in this package because reopening is not public. */
public final class UnflattenedRound {
    private final BiasedTestAndSet stage = new BiasedTestAndSet();
    private final ChainRound round = new ChainRound(stage.orElse(new HardwareTestAndSet()), 0, 0);

    /** For the thread that made this. */
    public boolean winAndReset() {
        return round.testAndSet() && round.isWonBy(Thread.currentThread()) && stage.reopen();
    }
}
