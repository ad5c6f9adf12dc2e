package dev.switchback.agent.monitor;

/**
 * Takes the place of a grant whose owner has called {@code wait} from a biased frame. That frame holds no real monitor,
 * so it goes on excluding others through its grant whenever it is not waiting. The object is never biased again.
 *
 * <p>The real monitor guards the fields.
 */
final class WaitedOn extends Grant {
    /** The grant that the frame will release. */
    final Grant frame;

    /** Whether the frame is waiting or has ended, so that others may enter. */
    boolean aside;

    /** How many visitors are in the object's wait set only to wait for the frame. One could swallow a {@code notify}. */
    int visitors;

    WaitedOn(Object subject, Grant frame) {
        super(subject);
        this.frame = frame;
    }

    /** Tells whether a thread that holds the real monitor may go on. */
    boolean admits(long thread) {
        if (!aside && !frame.held) {
            aside = true;
        }
        return aside || frame.owner == thread;
    }
}
