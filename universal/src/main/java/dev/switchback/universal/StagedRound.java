package dev.switchback.universal;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.register.ArrayRegister;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Any chain of Abstracts, followed by CAS consensus on the history with which the round ends.
 *
 * <p>Stages answer only requests, and only from callers with a process number. Readers add no request, and a caller
 * beyond the limit gets no number. So each committer posts its history, and then looks at {@code closed}; a closer sets
 * {@code closed}, and then collects the posts. The longest post extends every commit that was returned, and so does any
 * abort history. Either can end the round.
 */
final class StagedRound<S> extends Round<S> {
    private static final int LENGTH = 32;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final ArrayRegister<History<Object>> POSTS = ArrayRegister.of("posts");
    private static final BooleanRegister<StagedRound<?>> CLOSED =
            BooleanRegister.of(LOOKUP, StagedRound.class, "closed");
    private static final RefRegister<StagedRound<?>, History<Object>> END =
            RefRegister.of(LOOKUP, StagedRound.class, "end");

    private final Abortable<Object, History<Object>, History<Object>> stages;
    private final History<Object> start;
    private final Slots<S> numbers;
    private final int length;

    /** The last commit history of each process number, written by its holder. */
    private final @Nullable Object[] posts;

    /** Set before {@code end}. */
    @SuppressWarnings("unused")
    private boolean closed;

    /** The final history: set once, by CAS. */
    @SuppressWarnings("unused")
    private @Nullable History<Object> end;

    StagedRound(
            S initial,
            @Nullable Delivery<S> deliveries,
            Abortable<Object, History<Object>, History<Object>> stages,
            int callers) {
        super(deliveries);
        Environment.created(this);
        this.stages = Objects.requireNonNull(stages, "the chain's function returned null");
        if (stages.capacity() < callers) {
            throw new IllegalArgumentException("the stages accept " + stages.capacity() + " processes, not " + callers);
        }
        start = new History<>(new Result<>(initial, initial, null));
        numbers = new Slots<>(callers);
        length = Environment.setting("universal.round", LENGTH);
        posts = POSTS.newArray(callers);
    }

    /** Runs a call through the stages. Returns null if it is certain never to take effect in this round. */
    @Nullable
    Result<S> offer(Call<S> call) {
        int process = isOpen() ? numbers.claim(call) : Slots.FULL;
        if (process == Slots.FULL) {
            return null;
        }
        History<Object> history;
        try {
            history = order(process, call);
        } finally {
            numbers.release(process);
        }
        return history.contains(call) ? summary(history.upTo(call)) : null;
    }

    private History<Object> order(int process, Call<S> call) {
        Outcome<History<Object>, History<Object>> outcome = stages.invoke(process, call, start);
        if (outcome instanceof Abort<History<Object>, History<Object>> abort) {
            CLOSED.setVolatile(this, true);
            return decide(checked(abort.value()));
        }
        History<Object> history = checked(((Commit<History<Object>, History<Object>>) outcome).response());
        POSTS.setVolatile(posts, process, history);
        if (!isOpen()) {
            return finish();
        }
        if (history.size() >= length) {
            CLOSED.setVolatile(this, true);
        }
        return history;
    }

    @Override
    S read() {
        History<Object> longest = longestPost();
        return isOpen() ? summary(longest).state() : close();
    }

    @Override
    S close() {
        return summary(finish()).state();
    }

    @Override
    boolean isOpen() {
        return !CLOSED.getVolatile(this);
    }

    @Override
    boolean ranOut() {
        return finish().size() >= length;
    }

    private History<Object> finish() {
        History<Object> decided = END.getVolatile(this);
        if (decided != null) {
            return decided;
        }
        CLOSED.setVolatile(this, true);
        return decide(longestPost());
    }

    private History<Object> decide(History<Object> proposal) {
        return END.compareAndSet(this, null, proposal) ? proposal : Objects.requireNonNull(END.getVolatile(this));
    }

    private History<Object> longestPost() {
        History<Object> longest = start;
        for (int process = 0; process < posts.length; process++) {
            History<Object> post = POSTS.getVolatile(posts, process);
            longest = post != null && post.size() > longest.size() ? post : longest;
        }
        return longest;
    }

    private static History<Object> checked(History<Object> history) {
        if (history.summary() == null) {
            throw new IllegalStateException("a stage returned a history that does not extend the one it inherited");
        }
        return history;
    }

    @SuppressWarnings("unchecked") // every history here extends start
    private Result<S> summary(History<Object> history) {
        return (Result<S>) Objects.requireNonNull(history.summary());
    }
}
