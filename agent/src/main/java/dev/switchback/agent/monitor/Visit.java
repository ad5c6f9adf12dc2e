package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.register.Environment;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wait for a biased frame to end. The visitor polls, since the owner's exit must not take the real monitor
 * to wake it: by then the visitor may be inside, and want a lock that the owner holds.
 *
 * <p>This is the visitor's park blocker meanwhile, and names the owner. HotSpot follows blockers when it looks for
 * deadlocks, so thread dumps and {@code ThreadMXBean.findDeadlockedThreads} see a cycle through a biased frame.
 */
@SuppressWarnings("serial") // never serialized
final class Visit extends AbstractOwnableSynchronizer {
    private static final int LONGEST_PAUSE_MILLIS = 16;

    /** A pause lasts one part in this many of the wait so far. */
    private static final int PATIENCE = 8;

    /** Made ahead for visitors on a full heap, which cannot be followed in a thread dump. */
    private static final Visit ANONYMOUS = new Visit();

    private @Nullable Object formerBlocker;
    private int waitedMillis;

    private Visit() {}

    /** Links this class while there is room. */
    static void link() {
        isVisiting(Thread.currentThread());
    }

    @Hidden
    static Visit begin() {
        Visit visit;
        try {
            visit = new Visit();
        } catch (OutOfMemoryError full) {
            return ANONYMOUS;
        }
        visit.formerBlocker = LockSupport.getBlocker(Thread.currentThread());
        LockSupport.setCurrentBlocker(visit);
        return visit;
    }

    static boolean isVisiting(Object candidate) {
        return candidate instanceof Thread thread && LockSupport.getBlocker(thread) instanceof Visit;
    }

    /** Gives up the real monitor for a moment, since the owner may need it. Thread dumps show this frame. */
    @SuppressWarnings("WaitNotInLoop") // the caller loops
    void pause(Object subject, Grant frame, @Nullable Grant found) {
        int millis = 1;
        if (this != ANONYMOUS) {
            Tenure tenure = frame.tenure;
            setExclusiveOwnerThread(tenure == null ? null : tenure.get());
            millis += waitedMillis / PATIENCE;
            if (millis < Environment.setting("monitor.pause", LONGEST_PAUSE_MILLIS)) {
                waitedMillis += millis;
            }
        }
        WaitedOn waited = found instanceof WaitedOn record ? record : null;
        boolean interrupted = Thread.interrupted();
        if (waited != null) {
            waited.visitors++;
        }
        try {
            subject.wait(millis);
        } catch (InterruptedException kept) {
            interrupted = true;
        } finally {
            if (waited != null) {
                waited.visitors--;
            }
            if (interrupted) {
                Threads.restoreInterrupt();
            }
        }
    }

    @Hidden
    void end() {
        if (this != ANONYMOUS) {
            LockSupport.setCurrentBlocker(formerBlocker);
        }
    }
}
