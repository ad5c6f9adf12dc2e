package dev.switchback.examples.queue;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.bias.Bias;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The first stage: a growing ring that the thread which made it uses with no fence until another calls. Every abort
 * carries the same {@link Backlog}.
 */
final class BiasedRing<E> implements Abortable<Request<E>, Optional<E>, Backlog<E>> {
    /*
     * Each operation takes effect with one write, to the head or to the tail. After a revocation the owner makes at most
     * one more before it settles, so a revoker reads a state that the queue really had: with that operation or without.
     */

    private static final LongRegister<BiasedRing<?>> HEAD =
            LongRegister.of(MethodHandles.lookup(), BiasedRing.class, "head");
    private static final LongRegister<BiasedRing<?>> TAIL =
            LongRegister.of(MethodHandles.lookup(), BiasedRing.class, "tail");
    private static final RefRegister<BiasedRing<?>, Ring<?>> RING =
            RefRegister.of(MethodHandles.lookup(), BiasedRing.class, "ring");
    private static final RefRegister<BiasedRing<?>, Backlog<?>> SETTLED =
            RefRegister.of(MethodHandles.lookup(), BiasedRing.class, "settled");

    private final Bias bias = Bias.toCurrentThread();

    /** How many elements were ever removed. Written by the owner alone, with release, as are the next two. */
    @SuppressWarnings("unused")
    private long head;

    /** How many were ever added. */
    @SuppressWarnings("unused")
    private long tail;

    /** Holds the positions from the head up to the tail. */
    @SuppressWarnings("unused")
    private Ring<E> ring;

    /** The final contents. Set once, by compare-and-set. */
    @SuppressWarnings("unused")
    private @Nullable Backlog<E> settled;

    BiasedRing() {
        Environment.created(this);
        ring = new Ring<>(Environment.setting("ring.length", 16));
    }

    @Override
    public Outcome<Optional<E>, Backlog<E>> invoke(int process, Request<E> request, @Nullable Backlog<E> inherited) {
        Backlog<E> backlog = settled();
        if (backlog != null) {
            return Outcome.abort(backlog);
        }
        if (!bias.isOwner()) {
            bias.revoke();
            return Outcome.abort(settle());
        }
        return request instanceof Request.Offer<E> offer ? offer(offer.element()) : poll();
    }

    private Outcome<Optional<E>, Backlog<E>> offer(E element) {
        long first = HEAD.getPlain(this);
        long position = TAIL.getPlain(this);
        Ring<E> slots = ring();
        if (position - first == slots.length()) {
            slots = slots.doubled(first);
            RING.setRelease(this, slots);
        }
        slots.set(position, element);
        TAIL.setRelease(this, position + 1);
        if (bias.confirm() || settle().tail() > position) {
            return Outcome.commit(Optional.empty());
        }
        slots.set(position, null);
        return Outcome.abort(settle());
    }

    private Outcome<Optional<E>, Backlog<E>> poll() {
        long position = HEAD.getPlain(this);
        if (position == TAIL.getPlain(this)) {
            return Outcome.commit(Optional.empty()); // as of when nothing was settled, so nobody else had offered
        }
        HEAD.setRelease(this, position + 1);
        if (bias.confirm() || settle().head() > position) {
            Ring<E> slots = ring();
            E element = Objects.requireNonNull(slots.get(position));
            slots.set(position, null);
            return Outcome.commit(Optional.of(element));
        }
        return Outcome.abort(settle());
    }

    /** Whoever gets here first decides whether the owner's last operation counts. */
    private Backlog<E> settle() {
        long first = HEAD.getAcquire(this);
        long end = TAIL.getAcquire(this);
        SETTLED.compareAndSet(this, null, new Backlog<>(ring(), first, end)); // a ring no older than that tail
        return Objects.requireNonNull(settled());
    }

    @SuppressWarnings("unchecked") // a static register cannot name E
    private Ring<E> ring() {
        return (Ring<E>) Objects.requireNonNull(RING.getAcquire(this));
    }

    @SuppressWarnings("unchecked") // likewise
    private @Nullable Backlog<E> settled() {
        return (Backlog<E>) SETTLED.getVolatile(this);
    }

    @Override
    public Progress progress() {
        return Progress.OWNER_ONLY;
    }
}
