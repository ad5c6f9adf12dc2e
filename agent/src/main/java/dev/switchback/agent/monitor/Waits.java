package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.Hidden;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls for {@code wait}, {@code notify} and {@code holdsLock}, which a biased frame cannot call
 * itself: it holds no real monitor. Each takes any object.
 *
 * <p>The first {@code wait} on an object ends its bias for good, and wakes the visitors in its wait set. So where the
 * field holds a grant nobody is waiting, and a visitor shares the wait set with real waiters only behind a {@link
 * WaitedOn}. Only there can a {@code notify} wake more threads than one, as the specification allows.
 */
public final class Waits {
    private Waits() {}

    /** Which of {@code Object}'s three methods was called, since a stack trace shows that. */
    private enum Form {
        UNTIMED,
        MILLIS,
        NANOS
    }

    /** Is {@link Object#wait()}. */
    @Hidden
    public static void wait(Object subject) throws InterruptedException {
        await(subject, Form.UNTIMED, 0, 0);
    }

    /** Is {@link Object#wait(long)}. */
    @Hidden
    public static void wait(Object subject, long millis) throws InterruptedException {
        await(subject, Form.MILLIS, millis, 0);
    }

    /** Is {@link Object#wait(long, int)}. */
    @Hidden
    public static void wait(Object subject, long millis, int nanos) throws InterruptedException {
        await(subject, Form.NANOS, millis, nanos);
    }

    /** Is {@link Object#notify}. */
    @Hidden
    public static void notify(Object subject) {
        signal(subject, false);
    }

    /** Is {@link Object#notifyAll}. */
    @Hidden
    public static void notifyAll(Object subject) {
        signal(subject, true);
    }

    /** Is {@link Thread#holdsLock}. */
    @Hidden
    public static boolean holdsLock(Object subject) {
        return Thread.holdsLock(subject) || isInBiasedFrame(subject);
    }

    /**
     * Corrects the answer of a static method that is named {@code holdsLock}.
     *
     * @param named the class that the call names, which may inherit the method from {@code Thread}; null for that class
     */
    @Hidden
    public static boolean holdsLock(Object subject, boolean answer, @Nullable Class<?> named) {
        return answer || ((named == null || Thread.class.isAssignableFrom(named)) && isInBiasedFrame(subject));
    }

    private static boolean isInBiasedFrame(Object subject) {
        return ownFrame(found(subject), subject) != null;
    }

    private static @Nullable Grant found(Object subject) {
        BiasedClass type = BiasedClasses.of(subject.getClass());
        return type == BiasedClass.NONE ? Grant.WAITED : type.read(subject);
    }

    /** Returns the grant of the caller's biased frame, if it is in one. */
    private static @Nullable Grant ownFrame(@Nullable Grant found, Object subject) {
        Grant grant = found instanceof WaitedOn waited ? waited.frame : found;
        return grant != null && grant.owner == Threads.currentId() && grant.subject == subject && grant.held
                ? grant
                : null;
    }

    @Hidden
    private static void await(Object subject, Form form, long millis, int nanos) throws InterruptedException {
        BiasedClass type = BiasedClasses.of(subject.getClass());
        Grant found = found(subject);
        Grant frame = ownFrame(found, subject);
        if (frame != null) {
            awaitFromBiasedFrame(type, subject, frame, form, millis, nanos);
        } else if (found == Grant.WAITED || !Thread.holdsLock(subject)) {
            call(subject, form, millis, nanos);
        } else {
            if (!(found instanceof WaitedOn)) {
                subject.notifyAll();
                type.write(subject, Grant.WAITED);
            }
            try {
                call(subject, form, millis, nanos);
            } finally {
                Visits.settle(type, subject);
            }
        }
    }

    @Hidden
    private static void awaitFromBiasedFrame(
            BiasedClass type, Object subject, Grant frame, Form form, long millis, int nanos)
            throws InterruptedException {
        synchronized (subject) {
            WaitedOn waited;
            if (type.read(subject) instanceof WaitedOn earlier) {
                waited = earlier;
            } else {
                waited = new WaitedOn(subject, frame);
                subject.notifyAll();
                type.write(subject, waited);
            }
            waited.aside = true;
            try {
                call(subject, form, millis, nanos);
            } finally {
                waited.aside = false;
            }
        }
    }

    @Hidden
    @SuppressWarnings("WaitNotInLoop") // the program's call, passed on
    private static void call(Object subject, Form form, long millis, int nanos) throws InterruptedException {
        if (form == Form.UNTIMED) {
            subject.wait();
        } else if (form == Form.MILLIS) {
            subject.wait(millis);
        } else {
            subject.wait(millis, nanos);
        }
    }

    @Hidden
    private static void signal(Object subject, boolean all) {
        Grant found = found(subject);
        if (ownFrame(found, subject) == null) {
            wake(subject, found, all);
        } else if (found instanceof WaitedOn) {
            synchronized (subject) {
                wake(subject, found, all);
            }
        }
    }

    @Hidden
    private static void wake(Object subject, @Nullable Grant found, boolean all) {
        if (all || (found instanceof WaitedOn waited && waited.visitors > 0 && Thread.holdsLock(subject))) {
            subject.notifyAll();
        } else {
            subject.notify();
        }
    }
}
