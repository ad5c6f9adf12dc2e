package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;

/** Whether this JVM gives biases at all: not before it has started, and not after they have been ended for good. */
public final class Admission {
    /** Not 0 once no thread may enter a biased frame any more. An owner tests it together with its tenure. */
    static volatile int ended;

    /** Set before the program starts, and then only cleared. A late reader finds {@link #ended} set. */
    private static boolean open;

    private static boolean virtualThreads;

    private Admission() {}

    /**
     * Links the protocol, which takes memory and stack that its first real use may not have, and begins to give biases.
     *
     * @param toVirtualThreads whether those get them too
     */
    public static void open(boolean toVirtualThreads) {
        Fences.prepare();
        Streaks.step();
        Visit.link();
        new Family().demand(Thread.currentThread()).revoke();
        virtualThreads = toVirtualThreads;
        open = ended == 0;
    }

    /** From now on no thread enters a biased frame, except by re-entry. Those that are inside stay. */
    public static void end() {
        ended = 1;
        open = false;
    }

    /** Tells whether biases are being given. */
    @ForceInline
    public static boolean isOpen() {
        return open;
    }

    @ForceInline
    static boolean admits(Thread caller, long id) {
        return open && ended == 0 && id != 0 && (virtualThreads || !Threads.isVirtual(caller));
    }
}
