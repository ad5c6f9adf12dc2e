package dev.switchback;

import org.jspecify.annotations.Nullable;

/** Counts the outcomes of a stage. */
final class CountedStage<Q, R, V> extends Composite<Q, R, V> {
    private final Abortable<Q, R, V> stage;
    private final StageCounts.Tally tally;

    CountedStage(Abortable<Q, R, V> stage, StageCounts.Tally tally) {
        super(stage);
        this.stage = stage;
        this.tally = tally;
    }

    @Override
    public Progress progress() {
        return stage.progress();
    }

    @Override
    public Outcome<R, V> invoke(int process, Q request, @Nullable V inherited) {
        Outcome<R, V> outcome = call(stage, process, request, inherited);
        (outcome instanceof Commit ? tally.commits() : tally.aborts()).increment();
        return outcome;
    }
}
