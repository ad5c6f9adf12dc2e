package dev.switchback;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A stage with switch values {@code V}, seen from a chain with switch values {@code W}. */
final class TranslatedStage<Q, R, V, W> extends Composite<Q, R, W> {
    private final Abortable<Q, R, V> stage;
    private final Function<? super W, ? extends V> inward;
    private final Function<? super V, ? extends W> outward;

    TranslatedStage(
            Abortable<Q, R, V> stage,
            Function<? super W, ? extends V> inward,
            Function<? super V, ? extends W> outward) {
        super(stage);
        this.stage = stage;
        this.inward = Objects.requireNonNull(inward, "the inward translation is null");
        this.outward = Objects.requireNonNull(outward, "the outward translation is null");
    }

    @Override
    public Progress progress() {
        return stage.progress();
    }

    @Override
    @SuppressWarnings("unchecked") // a commit holds no switch value
    public Outcome<R, W> invoke(int process, Q request, @Nullable W inherited) {
        Outcome<R, V> outcome = call(stage, process, request, inherited == null ? null : convert(inward, inherited));
        return outcome instanceof Abort<R, V> abort
                ? new Abort<>(convert(outward, abort.value()))
                : (Outcome<R, W>) outcome;
    }

    /** A null would pass for "nothing inherited", and the next stage would start afresh. */
    static <A, B> B convert(Function<? super A, ? extends B> translation, A value) {
        return Objects.requireNonNull(translation.apply(value), "the translation of a switch value returned null");
    }
}
