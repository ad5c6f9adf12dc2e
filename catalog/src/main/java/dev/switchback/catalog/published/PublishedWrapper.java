package dev.switchback.catalog.published;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The printed wrapper that makes a consensus stage composable (Algorithm 3, lines 18 to 23; Algorithm 4, lines 27 to
 * 32). It proposes what it inherited, even if that is {@link #EMPTY}, and then its own value if the answer was empty.
 * It has two faults:
 *
 * <ul>
 *   <li>An abort in the first proposal drops the value that it saw, so the next stage can decide another. Two processes
 *       show it.
 *   <li>The bakery takes empty for a value like any other, so a lone caller with nothing inherited decides it.
 * </ul>
 */
public final class PublishedWrapper implements Abortable<String, String, String> {
    /** The paper's bottom: the content of a register that nobody has written. */
    public static final String EMPTY = "empty";

    private final Abortable<String, String, String> propose;

    /**
     * Wraps a stage.
     *
     * @param propose the stage, which each call may invoke twice
     */
    public PublishedWrapper(Abortable<String, String, String> propose) {
        this.propose = propose;
    }

    @Override
    public Outcome<String, String> invoke(int process, String request, @Nullable String inherited) {
        Outcome<String, String> first = propose.invoke(process, inherited == null ? EMPTY : inherited, null);
        if (first instanceof Commit<String, String> commit) {
            return commit.response().equals(EMPTY) ? propose.invoke(process, request, null) : commit;
        }
        // The paper aborts with "old". If that is empty, the next stage proposes the caller's own value.
        return new Abort<>(inherited == null ? request : inherited);
    }

    @Override
    public Progress progress() {
        return propose.progress();
    }

    @Override
    public int capacity() {
        return propose.capacity();
    }
}
