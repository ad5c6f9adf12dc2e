package dev.switchback.agent.explored;

/** An ordinary class with monitors. The explorer sees it as the rewriter leaves it. */
@SuppressWarnings("WaitNotInLoop")
public final class Mailbox extends Counter {
    private final Object ticketLock = new Object();

    private int tickets;
    private int letters;

    synchronized int next() {
        return count++;
    }

    /** Enters once on its bias, and once through the real monitor. */
    synchronized int nextNested() {
        return nextInherited();
    }

    synchronized int nextTwice() {
        int first = next();
        return 10 * first + count++;
    }

    int nextOrThrow() {
        try {
            synchronized (this) {
                throw new IllegalStateException(Integer.toString(count++));
            }
        } catch (IllegalStateException expected) {
            return Integer.parseInt(expected.getMessage());
        }
    }

    int ticket() {
        synchronized (ticketLock) {
            return tickets++;
        }
    }

    int nextWithinTicketLock() {
        synchronized (ticketLock) {
            return next();
        }
    }

    int nextThenTicketLock() {
        int number = next();
        synchronized (ticketLock) {
            return number;
        }
    }

    synchronized int put() {
        return putLocked(1);
    }

    int putLocked(int more) {
        letters += more;
        if (more == 1) {
            notify();
        } else {
            notifyAll();
        }
        return count++;
    }

    synchronized int take() throws InterruptedException {
        return takeLocked();
    }

    int takeLocked() throws InterruptedException {
        while (letters == 0) {
            wait();
        }
        letters--;
        return count++;
    }

    synchronized int relay() throws InterruptedException {
        return take() + put();
    }

    synchronized boolean isHeld() {
        return Thread.holdsLock(this);
    }

    /** Tells whether an interrupt outlasts an entry. */
    boolean keepsInterrupt() {
        Thread.currentThread().interrupt();
        synchronized (this) {
            return Thread.interrupted();
        }
    }
}
