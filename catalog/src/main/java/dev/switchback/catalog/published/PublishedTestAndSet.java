package dev.switchback.catalog.published;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import dev.switchback.tas.Attempt;
import dev.switchback.tas.Standing;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * A1 as printed (Algorithm 1). A caller that finds the stage aborted and not taken may go on to win the next stage,
 * although a loser can have finished before it began. That takes three calls.
 */
public final class PublishedTestAndSet implements Abortable<Attempt, Boolean, Standing> {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<PublishedTestAndSet, Thread> P =
            RefRegister.of(LOOKUP, PublishedTestAndSet.class, "p");
    private static final RefRegister<PublishedTestAndSet, Thread> S =
            RefRegister.of(LOOKUP, PublishedTestAndSet.class, "s");
    private static final BooleanRegister<PublishedTestAndSet> V =
            BooleanRegister.of(LOOKUP, PublishedTestAndSet.class, "v");
    private static final BooleanRegister<PublishedTestAndSet> ABORTED =
            BooleanRegister.of(LOOKUP, PublishedTestAndSet.class, "aborted");

    @SuppressWarnings("unused")
    private @Nullable Thread p;

    @SuppressWarnings("unused")
    private @Nullable Thread s;

    @SuppressWarnings("unused")
    private boolean v;

    @SuppressWarnings("unused")
    private boolean aborted;

    /** Makes a stage that nobody has called. */
    public PublishedTestAndSet() {
        Environment.created(this);
    }

    @Override
    public Outcome<Boolean, Standing> invoke(int process, Attempt request, @Nullable Standing inherited) {
        Thread caller = Environment.currentThread();
        if (ABORTED.getVolatile(this)) {
            return new Abort<>(V.getVolatile(this) ? Standing.LOST : Standing.MAY_WIN); // the fault: lines 4 to 6
        }
        if (V.getVolatile(this) || inherited == Standing.LOST || P.getVolatile(this) != null) {
            return new Commit<>(false);
        }
        P.setVolatile(this, caller);
        if (S.getVolatile(this) != null) {
            return new Commit<>(false);
        }
        S.setVolatile(this, caller);
        if (P.getVolatile(this) == caller) {
            V.setVolatile(this, true);
            return ABORTED.getVolatile(this) ? new Abort<>(Standing.MAY_WIN) : new Commit<>(true);
        }
        ABORTED.setVolatile(this, true);
        return V.getVolatile(this) ? new Commit<>(false) : new Abort<>(Standing.MAY_WIN);
    }

    @Override
    public Progress progress() {
        return Progress.NO_STEP_CONTENTION;
    }
}
