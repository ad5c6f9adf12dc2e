package dev.switchback.universal;

import dev.switchback.bias.platform.OutOfLine;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A reference to immutable state, updated atomically by functions. It is like {@link
 * java.util.concurrent.atomic.AtomicReference#updateAndGet}, but no caller can starve, and a thread that has it to
 * itself pays for no atomic instruction.
 *
 * <p><b>An operation may run more than once, and on other threads.</b> It must be deterministic, have no side effect,
 * and leave the state that it is given unchanged.
 *
 * <pre>{@code
 * Atom<BigInteger> balance = Atom.of(BigInteger.TEN);
 * balance.updateAndGet(b -> b.add(deposit));
 * boolean paid = balance.modify(
 *         b -> b.compareTo(price) >= 0 ? new Update<>(b.subtract(price), true) : new Update<>(b, false));
 * }</pre>
 *
 * <p><b>Progress.</b> Every method is linearizable, and any thread may call it. Reads are wait-free. Updates are
 * wait-free up to {@link Options#callers()} simultaneous callers, and lock-free beyond. A caller that is suspended,
 * even inside its operation, holds up nobody. An operation that never returns on any thread stops its caller, and,
 * once it has been offered for help under contention, every later update. The first call by another thread on a biased
 * atom runs a heavy fence, which on some platforms waits for a safepoint.
 *
 * <p><b>Failures.</b> Whatever an operation throws, an {@link Error} too, reaches its own caller alone, and the state
 * stays as it was. An operation that updates its own atom gets an {@link IllegalStateException}.
 *
 * <p><b>Memory effects.</b> What a thread did before an update happens before the return of every call that sees that
 * update or a later one. A call that begins after an update has returned sees it.
 *
 * @param <S> the state: immutable, and never null
 */
public final class Atom<S> {
    private final Machine<S> machine;
    private final long number = Reentry.newNumber();

    private Atom(S initial, Options options) {
        machine = new Machine<>(initial, options);
    }

    /**
     * Makes an atom with the {@linkplain Options#defaults() default options}.
     *
     * @param <S> the state
     * @param initial the first state, not null
     * @return the atom
     */
    public static <S> Atom<S> of(S initial) {
        return of(initial, Options.defaults());
    }

    /**
     * Makes an atom.
     *
     * @param <S> the state
     * @param initial the first state, not null
     * @param options its chain and its number of callers
     * @return the atom
     * @throws IllegalArgumentException if the chain's stages accept fewer processes than there are callers
     */
    public static <S> Atom<S> of(S initial, Options options) {
        return new Atom<>(
                Objects.requireNonNull(initial, "the initial state is null"),
                Objects.requireNonNull(options, "the options are null"));
    }

    /**
     * Reads the state. A read by anyone but its owner ends a bias, as an update does.
     *
     * @return the current state
     */
    public S get() {
        return machine.read();
    }

    /**
     * Replaces the state.
     *
     * @param state the next state, not null
     */
    public void set(S state) {
        Objects.requireNonNull(state, "the next state is null");
        update(previous -> state, Form.UPDATE_AND_GET);
    }

    /**
     * Replaces the state by a function of it.
     *
     * @param operation deterministic and free of side effects
     * @return the new state
     * @throws NullPointerException if the operation returns null; the state stays as it was
     */
    @SuppressWarnings("unchecked") // the response of this form is a state
    public S updateAndGet(UnaryOperator<S> operation) {
        return (S) update(operation, Form.UPDATE_AND_GET);
    }

    /**
     * Replaces the state by a function of it.
     *
     * @param operation deterministic and free of side effects
     * @return the previous state
     * @throws NullPointerException if the operation returns null; the state stays as it was
     */
    @SuppressWarnings("unchecked") // the response of this form is a state
    public S getAndUpdate(UnaryOperator<S> operation) {
        return (S) update(operation, Form.GET_AND_UPDATE);
    }

    /**
     * Replaces the state and computes a result, in one atomic step.
     *
     * @param <R> the result
     * @param operation deterministic and free of side effects
     * @return the result from the same run of the operation as the new state
     * @throws NullPointerException if the operation returns null; the state stays as it was
     */
    @SuppressWarnings("unchecked") // the response of this form is what the operation returned
    public <R extends @Nullable Object> R modify(Function<? super S, Update<S, R>> operation) {
        return ((Update<S, R>) update(operation, Form.MODIFY)).result();
    }

    /**
     * Tells whether the chain's fast stages are in use. This is for monitoring, and ends no bias.
     *
     * @return false while updates go straight to compare-and-set
     */
    public boolean isOnFastStage() {
        return machine.isOnFastStage();
    }

    private Object update(Function<? super S, ?> operation, Form form) {
        Objects.requireNonNull(operation, "the operation is null");
        Round<S> round = machine.round();
        if (round instanceof BiasedRound<S> biased) {
            long[] mark = biased.ownersMark();
            if (mark != null && mark[0] == 0) {
                mark[0] = number;
                try {
                    Object response = biased.tryUpdateAsOwner(operation, form);
                    if (response != null) {
                        return response;
                    }
                } finally {
                    mark[0] = 0;
                }
            }
        }
        return updateSlowly(round, operation, form);
    }

    private Object updateSlowly(Round<S> round, Function<? super S, ?> operation, Form form) {
        return Unbiased.update(this, round, operation, form);
    }

    /** The path of every thread but an owner. */
    @SuppressWarnings("serial")
    private static final class Unbiased extends OutOfLine {
        static <S> Object update(Atom<S> atom, Round<S> round, Function<? super S, ?> operation, Form form) {
            if (round instanceof BiasedRound<S> biased) {
                biased.keepOwnersMark();
            }
            long[] mark = Reentry.enter(atom.number);
            try {
                return atom.machine.update(round, operation, form);
            } finally {
                mark[0] = 0;
            }
        }
    }

    /**
     * Shows the state, which it reads as {@link #get} does.
     *
     * @return the state's own text
     */
    @Override
    public String toString() {
        return get().toString();
    }
}
