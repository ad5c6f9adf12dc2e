package dev.switchback.examples.queue;

import dev.switchback.Progress;
import dev.switchback.WaitFree;
import dev.switchback.register.Environment;
import dev.switchback.register.LongRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The last stage: it hands out the inherited backlog, and behind that runs Michael and Scott's lock-free list. */
final class LinkedEnd<E> implements WaitFree<Request<E>, Optional<E>, Backlog<E>> {
    private static final LongRegister<LinkedEnd<?>> TAKEN =
            LongRegister.of(MethodHandles.lookup(), LinkedEnd.class, "taken");
    private static final RefRegister<LinkedEnd<?>, Node> FIRST =
            RefRegister.of(MethodHandles.lookup(), LinkedEnd.class, "first");
    private static final RefRegister<LinkedEnd<?>, Node> LAST =
            RefRegister.of(MethodHandles.lookup(), LinkedEnd.class, "last");
    private static final RefRegister<Node, Node> NEXT = RefRegister.of(MethodHandles.lookup(), Node.class, "next");
    private static final RefRegister<Node, Object> ELEMENT =
            RefRegister.of(MethodHandles.lookup(), Node.class, "element");

    private static final class Node {
        /** Read and cleared by the one caller that makes this node the first. */
        @SuppressWarnings("unused")
        private @Nullable Object element;

        /** Set once, by compare-and-set. */
        @SuppressWarnings("unused")
        private @Nullable Node next;

        Node(@Nullable Object element) {
            Environment.created(this);
            this.element = element;
        }
    }

    /** How many places in the backlog have been claimed, by fetch-and-add. It may overshoot. */
    @SuppressWarnings("unused")
    private long taken;

    /** The node before the oldest element. Moved on by compare-and-set. */
    @SuppressWarnings("unused")
    private Node first;

    /** The newest node, or the one before it. Moved on by compare-and-set. */
    @SuppressWarnings("unused")
    private Node last;

    LinkedEnd() {
        Environment.created(this);
        Node empty = new Node(null);
        first = empty;
        last = empty;
    }

    @Override
    public Optional<E> apply(int process, Request<E> request, @Nullable Backlog<E> backlog) {
        if (request instanceof Request.Offer<E> offer) {
            append(new Node(offer.element()));
            return Optional.empty();
        }
        if (backlog != null && TAKEN.getVolatile(this) < backlog.size()) {
            long index = TAKEN.getAndAdd(this, 1);
            if (index < backlog.size()) {
                return Optional.of(backlog.take(index));
            }
        }
        return removeFirst();
    }

    private void append(Node node) {
        while (true) {
            Node end = Objects.requireNonNull(LAST.getVolatile(this));
            if (NEXT.compareAndSet(end, null, node)) { // takes effect here
                LAST.compareAndSet(this, end, node);
                return;
            }
            LAST.compareAndSet(this, end, NEXT.getVolatile(end)); // finish the other caller's append
        }
    }

    @SuppressWarnings("unchecked") // nodes hold only elements
    private Optional<E> removeFirst() {
        while (true) {
            Node before = Objects.requireNonNull(FIRST.getVolatile(this));
            Node oldest = NEXT.getVolatile(before);
            if (oldest == null) {
                return Optional.empty();
            }
            if (FIRST.compareAndSet(this, before, oldest)) { // takes effect here
                E element = (E) Objects.requireNonNull(ELEMENT.getPlain(oldest));
                ELEMENT.setPlain(oldest, null);
                return Optional.of(element);
            }
        }
    }

    @Override
    public Progress progress() {
        return Progress.LOCK_FREE;
    }
}
