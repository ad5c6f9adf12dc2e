package dev.switchback.bias;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link Switchback}'s state while it is in a fast stage, and the way out of that. */
final class Owned<F, S> extends State<F> {
    /*
     *   owner:     run the operation on `stage`;  light fence;  if the tenure is active: done
     *              renew the tenure;  if not closed: done
     *              retire;  if CAS outcome from null to AT_REST, or the copy there has the operation: done
     *              the operation has not counted, so call the fallback
     *   visitor:   closed <- true;  revoke the tenure;  copy the state;  CAS outcome to the copy
     *              if the owner was first, copy the state again
     *
     * After a revocation the owner runs at most one more operation, since it retires when it notices. That one is in doubt,
     * and the first CAS of `outcome` decides it. If it counts, it takes effect just before the copy replaces this object
     * as the state, which the owner has read during its call.
     *
     * With a twin, the owner sets `turn` to TWIN before the light fence. If the operation counts and it has not retired, it
     * goes through the same lines on the twin, and sets `turn` to IDLE. It thus changes an instance only after it has
     * named the other one and confirmed that. So whichever a visitor finds named after its revocation, the owner never
     * touches that one again.
     */

    private static final int IDLE = 0;
    private static final int FIRST = 1;
    private static final int TWIN = 2;

    /** The outcome when all of the owner's operations count, and it makes no more. */
    private static final Object AT_REST = new Object();

    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<Owned<?, ?>> TURN = IntRegister.of(LOOKUP, Owned.class, "turn");
    private static final BooleanRegister<Owned<?, ?>> CLOSED = BooleanRegister.of(LOOKUP, Owned.class, "closed");
    private static final RefRegister<Owned<?, ?>, Object> OUTCOME = RefRegister.of(LOOKUP, Owned.class, "outcome");

    private record Copy(Shared<?, ?> shared, long mark) {}

    final @Nullable F twin;
    private final WaitFreeSwitchback<F, S> object;
    private final long switches;

    /** Which instance the owner is changing, if there are two. Written by the owner, with release. */
    @SuppressWarnings("unused")
    private int turn;

    /** Only ever set, by visitors, before they read {@code tenure}. */
    @SuppressWarnings("unused")
    private boolean closed;

    /** Null, then perhaps AT_REST, then a Copy for good. Changed by CAS. */
    @SuppressWarnings("unused")
    private @Nullable Object outcome;

    Owned(Tenure tenure, F stage, @Nullable F twin, WaitFreeSwitchback<F, S> object, long switches) {
        super(tenure, stage);
        this.twin = twin;
        this.object = object;
        this.switches = switches;
    }

    @Override
    long switches() {
        return switches;
    }

    /** Tells whether the operation that the owner has just run counts. */
    static boolean confirm(State<?> owned, Tenure tenure) {
        Fences.light(); // pairs with the heavy fence in the visitor's revocation
        return tenure.isActive() || Late.confirm((Owned<?, ?>) owned);
    }

    /** Takes a stage of single writes back after an exception, unless a visitor has come. Converting it may need memory. */
    static void resume(State<?> owned, Tenure ended) {
        Late.resume((Owned<?, ?>) owned, ended);
    }

    /** With a twin: tells the owner whether the first instance is whole, and nobody has gone on without it. */
    boolean isCurrent(Tenure tenure) {
        Fences.light(); // pairs with the heavy fence in the visitor's revocation
        return tenure.isActive() && TURN.getPlain(this) == IDLE;
    }

    /** With a twin: the owner is about to change the first instance. */
    void begin() {
        if (TURN.getPlain(this) != IDLE) {
            throw reentered();
        }
        TURN.setRelease(this, FIRST);
    }

    /** With a twin: the owner has changed the first instance. Tells whether that counts. */
    boolean turnToTwin(Tenure tenure) {
        TURN.setRelease(this, TWIN);
        return confirm(this, tenure);
    }

    /** With a twin: the owner has changed both. */
    void finish(Tenure tenure) {
        TURN.setRelease(this, IDLE);
        confirm(this, tenure);
    }

    private static IllegalStateException reentered() {
        return new IllegalStateException("an operation on a Switchback's fast stage has called that Switchback");
    }

    /** What an owner does whose tenure has ended. */
    @SuppressWarnings("serial")
    private static final class Late extends OutOfLine {
        static boolean confirm(Owned<?, ?> owned) {
            Tenure ended = owned.tenure();
            if (ended == NOBODY) { // only a call from inside the operation can have retired
                throw reentered();
            }
            ended.resign();
            if (renew(owned, ended)) {
                return true;
            }
            TENURE.setRelease(owned, NOBODY);
            return OUTCOME.compareAndSet(owned, null, AT_REST)
                    || (OUTCOME.getAcquire(owned) instanceof Copy copy && copy.mark() == owned.mark());
        }

        static void resume(Owned<?, ?> owned, Tenure ended) {
            try {
                if (OUTCOME.getAcquire(owned) == null && !renew(owned, ended)) {
                    TENURE.setRelease(owned, NOBODY);
                }
            } catch (VirtualMachineError error) {
                owned.tenure = NOBODY;
            }
        }

        /** The tenure may have been ended by a visit to another object. */
        private static boolean renew(Owned<?, ?> owned, Tenure ended) {
            Tenure next = CLOSED.getAcquire(owned) ? null : ended.pool.request(Environment.currentThread());
            if (next == null) {
                return false;
            }
            TENURE.setVolatile(owned, next); // either a visitor reads this, or the next line sees the visitor
            return !CLOSED.getVolatile(owned);
        }
    }

    private long mark() {
        return object instanceof SingleWriteSwitchback<F, S> single
                ? single.fastMark.applyAsLong(stage())
                : TURN.getPlain(this);
    }

    /** Ends the fast stage for good. Every caller gets the same successor. */
    Shared<?, ?> close() {
        CLOSED.setVolatile(this, true);
        Objects.requireNonNull(TENURE.getVolatile(this)).revoke();
        while (true) { // at most two copies
            Object found = OUTCOME.getAcquire(this);
            if (found instanceof Copy copy) {
                return copy.shared();
            }
            OUTCOME.compareAndSet(this, found, copy());
        }
    }

    private Copy copy() {
        long start = Streaks.clock();
        int changing = twin == null ? IDLE : TURN.getAcquire(this);
        F whole = twin == null || changing == TWIN ? stage() : twin;
        S fallback =
                Objects.requireNonNull(object.toFallback.apply(whole), "the conversion to the fallback returned null");
        long mark = object instanceof SingleWriteSwitchback<F, S> single
                ? single.fallbackMark.applyAsLong(fallback)
                : changing;
        return new Copy(new Shared<F, S>(fallback, Streaks.clock() - start, switches + 1), mark);
    }
}
