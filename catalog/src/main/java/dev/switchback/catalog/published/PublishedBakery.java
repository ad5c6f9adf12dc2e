package dev.switchback.catalog.published;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.register.ArrayRegister;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * AbortableBakery as printed (Algorithm 4, lines 4 to 23). It reads Quit before it writes Dec, so one process can
 * commit while another aborts without seeing the decision.
 */
public final class PublishedBakery implements Abortable<String, String, String> {
    private record Stamped(int timestamp, String value) {}

    private static final ArrayRegister<Stamped> A = ArrayRegister.of("a");
    private static final ArrayRegister<Stamped> B = ArrayRegister.of("b");
    private static final BooleanRegister<PublishedBakery> QUIT =
            BooleanRegister.of(MethodHandles.lookup(), PublishedBakery.class, "quit");
    private static final RefRegister<PublishedBakery, String> DEC =
            RefRegister.of(MethodHandles.lookup(), PublishedBakery.class, "dec");

    private final @Nullable Object[] a;
    private final @Nullable Object[] b;

    @SuppressWarnings("unused")
    private boolean quit;

    @SuppressWarnings("unused")
    private @Nullable String dec;

    /**
     * Makes a stage with nothing decided.
     *
     * @param processes how many process numbers it accepts
     */
    public PublishedBakery(int processes) {
        Environment.created(this);
        a = A.newArray(processes);
        b = B.newArray(processes);
    }

    @Override
    public Outcome<String, String> invoke(int process, String request, @Nullable String inherited) {
        String proposal = inherited == null ? request : inherited;
        Stamped own = estimate(proposal);
        A.setVolatile(a, process, own);
        if (leads(own, collect(A, a))) {
            B.setVolatile(b, process, own);
            if (leads(own, collect(A, a)) && !QUIT.getVolatile(this)) {
                DEC.setVolatile(this, own.value()); // the fault: lines 19 and 20 are in the wrong order
                return new Commit<>(own.value());
            }
        }
        QUIT.setVolatile(this, true);
        String seen = DEC.getVolatile(this);
        return new Abort<>(seen == null ? proposal : seen);
    }

    /** Lines 5 to 12. */
    private Stamped estimate(String proposal) {
        List<Stamped> seen = collect(A, a);
        Stamped top = highest(seen);
        if (top != null && leads(top, seen)) {
            return top;
        }
        Stamped confirmed = highest(collect(B, b));
        return new Stamped(top == null ? 0 : top.timestamp() + 1, confirmed == null ? proposal : confirmed.value());
    }

    private static List<Stamped> collect(ArrayRegister<Stamped> register, @Nullable Object[] array) {
        List<Stamped> seen = new ArrayList<>();
        for (int process = 0; process < array.length; process++) {
            Stamped entry = register.getVolatile(array, process);
            if (entry != null) {
                seen.add(entry);
            }
        }
        return seen;
    }

    private static @Nullable Stamped highest(List<Stamped> seen) {
        return seen.stream()
                .reduce((one, other) -> other.timestamp() > one.timestamp() ? other : one)
                .orElse(null);
    }

    private static boolean leads(Stamped own, List<Stamped> seen) {
        return seen.stream().allMatch(other -> other.timestamp() < own.timestamp() || other.equals(own));
    }

    @Override
    public Progress progress() {
        return Progress.NO_STEP_CONTENTION;
    }

    @Override
    public int capacity() {
        return a.length;
    }
}
