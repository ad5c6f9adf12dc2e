package dev.switchback.universal;

import dev.switchback.register.Environment;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Makes an ordinary mutable object, such as a {@code TreeMap}, safe for any number of threads without a lock. Updates
 * are put in one order, and each caller replays them on a replica that it has to itself.
 *
 * <p><b>An update runs once on each replica, on any thread, and possibly long after its call has returned.</b> So:
 *
 * <ul>
 *   <li>It must be deterministic, and change nothing but the state.
 *   <li>What it captures must never change. Create a mutable object that goes into the state inside the operation, or
 *       all replicas will share it.
 *   <li>No operation may leak the state. Return values or copies, never a view, an iterator or a mutable part.
 * </ul>
 *
 * <pre>{@code
 * Replicated<TreeMap<String, Integer>> scores = Replicated.of(new TreeMap<>(), TreeMap::new);
 * scores.apply(map -> map.merge(player, points, Integer::sum));
 * String first = scores.read(TreeMap::firstKey);
 * }</pre>
 *
 * <p><b>Progress.</b> Every method is linearizable, and any thread may call it. It is wait-free up to {@link
 * Options#callers()} simultaneous callers; further ones may wait for a replica. Up to that many callers can be suspended
 * at any point, even inside their operations, and the others go on. An update that never returns on any thread stops
 * every later call. A call may have to copy the state and replay the log since the last checkpoint. Biasing is as in
 * {@link Atom}.
 *
 * <p><b>Failures.</b> What an operation throws reaches its own caller alone. After an exception, the changes that the
 * update had already made stand, as on a plain object. After an {@link Error} they are undone. If the copy function
 * fails, the call that needed the copy throws that failure and has no effect. An operation or a copy function that
 * calls its own object gets an {@link IllegalStateException}. So does a call that has to replay an update which threw on
 * one replica and not on another.
 *
 * <p><b>Memory.</b> One checkpoint, the updates since (see {@link Options#withLogLimit}), and one replica for each
 * caller that recently overlapped with others, up to {@code callers + 1}. Each caller that is stuck keeps one more
 * checkpoint and its updates alive.
 *
 * <p><b>Memory effects.</b> What a thread did before an update happens before every run of that update, and before the
 * return of every later call.
 *
 * @param <S> the state
 */
public final class Replicated<S> {
    /*
     * The log is the state of a Machine: an update appends an entry, and takes effect there. Replicas catch up along
     * the log, as in CX (Correia, Ramalhete and Felber). Unlike there, they are copied from a frozen checkpoint, never
     * from each other, so a caller that is stuck in the only replica takes nothing from the others.
     */

    private final Machine<LogEntry<S>> log;
    private final Checkpoints<S> checkpoints;
    private final Replicas<S> replicas;
    private final long number = Reentry.newNumber();

    private Replicated(S initial, UnaryOperator<S> copy, Options options) {
        long start = Environment.nanoTime();
        S first = Checkpoints.copy(initial, copy);
        checkpoints = new Checkpoints<>(copy, options.logLimit(), Environment.nanoTime() - start);
        replicas = new Replicas<>(options.callers() + 1, checkpoints);
        log = new Machine<>(LogEntry.first(new Past.Checkpoint<>(first)), options);
    }

    /**
     * Makes an object with the {@linkplain Options#defaults() default options}.
     *
     * @param <S> the state
     * @param initial the first state; it is copied, and not kept
     * @param copy see {@link #of(Object, UnaryOperator, Options)}
     * @return the object
     * @throws IllegalArgumentException if {@code copy} returns its argument
     */
    public static <S> Replicated<S> of(S initial, UnaryOperator<S> copy) {
        return of(initial, copy, Options.defaults());
    }

    /**
     * Makes an object.
     *
     * @param <S> the state
     * @param initial the first state; it is copied, and not kept
     * @param copy returns a state that behaves like its argument and shares nothing mutable with it. It must only read
     *     its argument, which several threads may copy at once.
     * @param options its chain, its number of callers and its log limit
     * @return the object
     * @throws IllegalArgumentException if {@code copy} returns its argument, or the chain's stages accept fewer
     *     processes than there are callers
     */
    public static <S> Replicated<S> of(S initial, UnaryOperator<S> copy, Options options) {
        return new Replicated<>(
                Objects.requireNonNull(initial, "the initial state is null"),
                Objects.requireNonNull(copy, "the copy function is null"),
                Objects.requireNonNull(options, "the options are null"));
    }

    /**
     * Runs an operation that may change the state, atomically.
     *
     * @param <R> the result
     * @param operation deterministic, with no effect outside the state; it must not leak the state
     * @return what the operation returned, which may be null
     */
    @SuppressWarnings({"unchecked", "NullAway"}) // the verdict holds what this very operation returned
    public <R extends @Nullable Object> R apply(Function<? super S, ? extends R> operation) {
        Objects.requireNonNull(operation, "the operation is null");
        long[] mark = Reentry.enter(number);
        try {
            Replica<S> replica = replicas.hold();
            try {
                return (R) run(append(operation), replica).respond();
            } finally {
                replica.release();
            }
        } finally {
            mark[0] = 0;
        }
    }

    /**
     * Runs an operation that may change the state and has no result, atomically.
     *
     * @param operation deterministic, with no effect outside the state; it must not leak the state
     */
    public void update(Consumer<? super S> operation) {
        Objects.requireNonNull(operation, "the operation is null");
        apply(state -> {
            operation.accept(state);
            return Boolean.TRUE;
        });
    }

    /**
     * Looks at the state, atomically. The query runs exactly once, on the calling thread, and does not enter the log.
     *
     * @param <R> the result
     * @param query must neither change nor leak the state; {@code get} on an access-ordered map is a change
     * @return what the query returned, which may be null
     */
    public <R extends @Nullable Object> R read(Function<? super S, ? extends R> query) {
        Objects.requireNonNull(query, "the query is null");
        long[] mark = Reentry.enter(number);
        try {
            Replica<S> replica = replicas.hold();
            try {
                LogEntry<S> newest = log.read(); // takes effect here
                return query.apply(replica.advance(newest, newest.index));
            } finally {
                replica.release();
            }
        } finally {
            mark[0] = 0;
        }
    }

    /**
     * Tells whether the chain's fast stages are in use. This is for monitoring, and ends no bias.
     *
     * @return false while updates go straight to compare-and-set
     */
    public boolean isOnFastStage() {
        return log.isOnFastStage();
    }

    @SuppressWarnings("unchecked") // the response of this form is a state
    private LogEntry<S> append(Function<? super S, ?> operation) {
        return (LogEntry<S>) log.update(log.round(), newest -> newest.followedBy(operation), Form.UPDATE_AND_GET);
    }

    private Verdict run(LogEntry<S> entry, Replica<S> replica) {
        S state;
        try {
            state = replica.advance(entry, entry.index - 1);
            if (checkpoints.trimIfDue(entry, state)) {
                replicas.dropBefore(entry.index - 1); // the log no longer reaches them;
            }
        } catch (Throwable failure) {
            // Withdraw the update. If a helper has already run it, it stands, and the helper's result is ours.
            return entry.collect(new Verdict(Verdict.Kind.CANCELLED, failure));
        }
        return replica.runOwn(entry, state);
    }
}
