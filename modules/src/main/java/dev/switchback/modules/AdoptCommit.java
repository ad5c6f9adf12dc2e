package dev.switchback.modules;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import org.jspecify.annotations.Nullable;

/**
 * One round of agreement from reads and writes (Gafni's adopt-commit). Each caller commits a proposed value, or aborts
 * with one that it is to adopt. If any caller commits, every caller gets that value. While all proposals are equal, all
 * commit. It cannot be reset.
 *
 * <p>Wait-free, in at most n + 3 steps for n process numbers.
 *
 * @param <T> the values: never null, immutable, and compared with {@code equals}
 */
public final class AdoptCommit<T> {
    /*
     * All who pass the detector have equal values. They write "candidate" and read "disputed"; the rest write "disputed"
     * and read "candidate". So either the first kind does not commit, or the second adopts its value.
     */

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<AdoptCommit<?>, Object> CANDIDATE =
            RefRegister.of(LOOKUP, AdoptCommit.class, "candidate");
    private static final BooleanRegister<AdoptCommit<?>> DISPUTED =
            BooleanRegister.of(LOOKUP, AdoptCommit.class, "disputed");

    private final ConflictDetector<T> detector;

    /** Written, volatile, by those who saw no conflict. */
    @SuppressWarnings("unused")
    private @Nullable T candidate;

    /** Written, volatile, by those who saw one. */
    @SuppressWarnings("unused")
    private boolean disputed;

    /**
     * Makes an object to which nothing has been proposed.
     *
     * @param processes how many process numbers it accepts, from 1 to {@link ConflictDetector#MAX_PROCESSES}
     * @throws IllegalArgumentException if that is out of range
     */
    public AdoptCommit(int processes) {
        Environment.created(this);
        detector = new ConflictDetector<>(processes);
    }

    /**
     * Proposes a value.
     *
     * @param process the caller's number, below {@link #capacity()}; no two callers use one at the same time
     * @param value the proposal
     * @return a {@link Commit} of the value agreed on, or an {@link Abort} with the value to adopt
     * @throws IllegalArgumentException if the process number is out of range
     */
    @SuppressWarnings("unchecked") // the static register cannot name T
    public Outcome<T, T> propose(int process, T value) {
        if (detector.conflicts(process, value)) {
            DISPUTED.setVolatile(this, true);
            T seen = (T) CANDIDATE.getVolatile(this);
            return new Abort<>(seen == null ? value : seen);
        }
        CANDIDATE.setVolatile(this, value);
        return DISPUTED.getVolatile(this) ? new Abort<>(value) : new Commit<>(value);
    }

    /**
     * Tells how many process numbers it accepts.
     *
     * @return one more than the highest
     */
    public int capacity() {
        return detector.capacity();
    }
}
