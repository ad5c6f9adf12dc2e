package dev.switchback.universal;

import dev.switchback.bias.BiasPolicy;
import dev.switchback.bias.platform.Fences;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A long-lived, wait-free state machine over immutable states: the core of {@link Atom} and {@link Replicated}. */
final class Machine<S> {
    /*
     * The object is a succession of rounds. A round holds the fast stages of the chain. The last stage is the
     * compare-and-set that installs the next round: its caller inherits the state in which the round ended, applies its
     * request, and so commits. That one step also trims and leads back. The new round starts from a state, not from a
     * history, and nothing points from an old round to a newer one, so a thread that stops keeps one round alive at
     * most. And the installer chooses whether the new round has fast stages.
     *
     * Helping is that of P-Sim (Fatourou and Kallimanis), entered late as Kogan and Petrank do. A caller that keeps
     * losing announces its call, and every installer also runs the announced calls. An installer looks for them after
     * it has read the round, so the second round installed after an announcement has the call. A call runs in only one
     * installed round: its result is delivered before that round is replaced, and helpers skip calls with a result.
     */

    /** Tries before a call is announced. */
    private static final int ATTEMPTS = 6;

    /** Spins after the first lost try; each further one doubles it. The winner meanwhile keeps its cache lines. */
    private static final int BACKOFF = 16;

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final RefRegister<Machine<?>, Round<?>> ROUND = RefRegister.of(LOOKUP, Machine.class, "round");
    private static final IntRegister<Machine<?>> WAITING = IntRegister.of(LOOKUP, Machine.class, "waiting");

    private final Chain chain;
    private final Slots<S> announced;

    /** Replaced by CAS, and only when it is closed and its results are delivered. */
    @SuppressWarnings("unused")
    private Round<S> round;

    /** How many calls are announced. It spares installers the scan. */
    @SuppressWarnings("unused")
    private int waiting;

    Machine(S initial, Options options) {
        Environment.created(this);
        chain = options.chain();
        if (chain.isBiased()) {
            Fences.prepare(); // sets the fence up now, not in some caller's operation
        }
        announced = new Slots<>(options.callers());
        round = chain.start(initial, options.callers());
    }

    S read() {
        return round().read();
    }

    boolean isOnFastStage() {
        return round().isOpen();
    }

    /**
     * Applies an operation atomically, and returns the response that the form selects.
     *
     * @param first what {@link #round} returned during this call
     */
    Object update(Round<S> first, Function<? super S, ?> operation, Form form) {
        Object response = first instanceof BiasedRound<S> biased ? biased.tryUpdate(operation, form) : null;
        return response != null ? response : contend(first, operation, form);
    }

    private Object contend(Round<S> first, Function<? super S, ?> operation, Form form) {
        int attempts = Environment.setting("universal.attempts", ATTEMPTS);
        int lost = 0;
        for (Round<S> current = first; ; current = round()) {
            Object response = lost < attempts ? null : announce(new Call<>(operation, form));
            if (response == null) {
                response = attempt(current, operation, form); // past the last only if there are too many callers
            }
            if (response != null) {
                return response;
            }
            backOff(lost);
            lost = Math.min(lost + 1, attempts);
        }
    }

    private static void backOff(int lost) {
        for (int spins = Environment.setting("universal.backoff", BACKOFF) << lost; spins > 0; spins--) {
            Environment.onSpinWait();
        }
    }

    /** Tries the chain once. Returns null, with no effect, if another caller got ahead. */
    private @Nullable Object attempt(Round<S> current, Function<? super S, ?> operation, Form form) {
        if (current instanceof StagedRound<S> staged) {
            Result<S> result = staged.offer(new Call<>(operation, form));
            if (result != null) {
                return result.respond();
            }
        }
        S state = current.close();
        Object output = operation.apply(state); // if it throws, the call was a read of that state
        return replace(current, form.next(output), chain.speculates()) ? form.response(state, output) : null;
    }

    /** Gets a call done within two rounds. Returns null, with no effect, if every slot is taken. */
    private @Nullable Object announce(Call<S> call) {
        int slot = announced.claim(call);
        if (slot == Slots.FULL) {
            return null;
        }
        WAITING.getAndAdd(this, 1);
        try {
            while (true) {
                Round<S> current = round();
                current.deliver();
                Result<?> result = call.result();
                if (result != null) {
                    return result.respond();
                }
                // No new stages: making them can throw, and a helper may be completing this call.
                replace(current, current.close(), false);
            }
        } finally {
            announced.release(slot);
            WAITING.getAndAdd(this, -1);
        }
    }

    /** The last stage: installs a round that starts from the given state plus the announced calls. */
    private boolean replace(Round<S> closed, S from, boolean maySpeculate) {
        closed.deliver();
        S state = from;
        Delivery<S> deliveries = null;
        if (WAITING.getVolatile(this) > 0) {
            for (int slot = 0; slot < announced.size(); slot++) {
                Call<S> call = announced.get(slot);
                if (call != null && call.result() == null) {
                    deliveries = new Delivery<>(call, call.run(state), deliveries);
                    state = deliveries.result().state();
                }
            }
        }
        Round<S> next = maySpeculate ? successor(closed, state, deliveries) : new CasRound<>(state, deliveries, 0, 0);
        return ROUND.compareAndSet(this, closed, next); // takes effect here
    }

    /** The way back. A streak lasts several times as long as the heavy fence that may end it, so it cannot thrash. */
    private Round<S> successor(Round<S> closed, S state, @Nullable Delivery<S> deliveries) {
        long caller = Environment.currentThread().getId();
        int streak = 1 + (closed instanceof CasRound<S> previous ? previous.streakOf(caller) : 0);
        boolean earned = streak >= BiasPolicy.streak();
        return (earned && BiasPolicy.admitsGrant()) || closed.ranOut()
                ? chain.speculate(state, deliveries, announced.size())
                : new CasRound<>(state, deliveries, caller, earned ? 0 : streak);
    }

    @SuppressWarnings("unchecked") // the static register cannot name S
    Round<S> round() {
        return (Round<S>) Objects.requireNonNull(ROUND.getVolatile(this));
    }
}
