package dev.switchback;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A last stage that inherits {@code V}, seen from a chain with switch values {@code W}. */
final class TranslatedEnd<Q, R, V, W> extends Composite<Q, R, W> implements WaitFree<Q, R, W> {
    private final WaitFree<Q, R, V> stage;
    private final Function<? super W, ? extends V> inward;

    TranslatedEnd(WaitFree<Q, R, V> stage, Function<? super W, ? extends V> inward) {
        super(stage);
        this.stage = stage;
        this.inward = Objects.requireNonNull(inward, "the inward translation is null");
    }

    @Override
    public Progress progress() {
        return stage.progress();
    }

    @Override
    public R apply(int process, Q request, @Nullable W inherited) {
        return callLast(stage, process, request, inherited == null ? null : TranslatedStage.convert(inward, inherited));
    }
}
