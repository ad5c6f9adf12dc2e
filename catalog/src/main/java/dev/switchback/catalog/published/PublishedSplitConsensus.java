package dev.switchback.catalog.published;

import static dev.switchback.catalog.published.PublishedWrapper.EMPTY;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * SplitConsensus as printed (Algorithm 3, lines 5 to 17). Only the first caller resets the splitter, so of three
 * callers in a row the third aborts with no contention at all.
 */
public final class PublishedSplitConsensus implements Abortable<String, String, String> {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<PublishedSplitConsensus> X =
            IntRegister.of(LOOKUP, PublishedSplitConsensus.class, "x");
    private static final BooleanRegister<PublishedSplitConsensus> Y =
            BooleanRegister.of(LOOKUP, PublishedSplitConsensus.class, "y");
    private static final RefRegister<PublishedSplitConsensus, String> V =
            RefRegister.of(LOOKUP, PublishedSplitConsensus.class, "v");
    private static final BooleanRegister<PublishedSplitConsensus> C =
            BooleanRegister.of(LOOKUP, PublishedSplitConsensus.class, "c");

    /** With {@code y}, the splitter. The shipped one cannot be reset. */
    @SuppressWarnings("unused")
    private int x;

    @SuppressWarnings("unused")
    private boolean y;

    @SuppressWarnings("unused")
    private String v = EMPTY;

    @SuppressWarnings("unused")
    private boolean c;

    /** Makes a stage with nothing decided. */
    public PublishedSplitConsensus() {
        Environment.created(this);
    }

    @Override
    public Outcome<String, String> invoke(int process, String request, @Nullable String inherited) {
        String proposal = inherited == null ? request : inherited;
        if (stops(process)) {
            String seen = Objects.requireNonNull(V.getVolatile(this));
            if (!seen.equals(EMPTY)) {
                return C.getVolatile(this) ? new Abort<>(seen) : new Commit<>(seen); // the fault: no reset on line 8
            }
            V.setVolatile(this, proposal);
            if (!C.getVolatile(this)) {
                Y.setVolatile(this, false);
                return new Commit<>(proposal);
            }
        }
        C.setVolatile(this, true);
        String seen = Objects.requireNonNull(V.getVolatile(this));
        return new Abort<>(seen.equals(EMPTY) ? proposal : seen);
    }

    private boolean stops(int process) {
        X.setVolatile(this, process);
        if (Y.getVolatile(this)) {
            return false;
        }
        Y.setVolatile(this, true);
        return X.getVolatile(this) == process;
    }

    @Override
    public Progress progress() {
        return Progress.NO_INTERVAL_CONTENTION;
    }
}
