package dev.switchback;

import org.jspecify.annotations.Nullable;

/** Counts the responses of a last stage. */
final class CountedEnd<Q, R, V> extends Composite<Q, R, V> implements WaitFree<Q, R, V> {
    private final WaitFree<Q, R, V> stage;
    private final StageCounts.Tally tally;

    CountedEnd(WaitFree<Q, R, V> stage, StageCounts.Tally tally) {
        super(stage);
        this.stage = stage;
        this.tally = tally;
    }

    @Override
    public Progress progress() {
        return stage.progress();
    }

    @Override
    public R apply(int process, Q request, @Nullable V inherited) {
        R response = callLast(stage, process, request, inherited);
        tally.commits().increment();
        return response;
    }
}
