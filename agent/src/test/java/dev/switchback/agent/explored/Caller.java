package dev.switchback.agent.explored;

/** Code that is not chosen, with blocks of its own on a mailbox. */
final class Caller {
    private Caller() {}

    static int next(Mailbox mailbox) {
        synchronized (mailbox) {
            return mailbox.count++;
        }
    }

    static int put(Mailbox mailbox, int letters) {
        synchronized (mailbox) {
            return mailbox.putLocked(letters);
        }
    }

    static int relay(Mailbox mailbox) throws InterruptedException {
        synchronized (mailbox) {
            return mailbox.takeLocked() + mailbox.putLocked(1);
        }
    }

    static int take(Mailbox mailbox) throws InterruptedException {
        synchronized (mailbox) {
            return mailbox.takeLocked();
        }
    }
}
