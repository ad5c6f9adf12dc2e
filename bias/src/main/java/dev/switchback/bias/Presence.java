package dev.switchback.bias;

import dev.switchback.bias.threads.ThreadRecord;
import dev.switchback.bias.threads.ThreadTable;

/** A thread's pass for the fallbacks of {@link GuardedSwitchback}s. Only that thread writes it. */
final class Presence extends ThreadRecord {
    static final ThreadTable<Presence> TABLE = new ThreadTable<>(Presence::new);

    /** On average, one call in this many on a fallback is counted towards the way back. */
    static final int SAMPLE = 1024;

    /** Its mark is the tag of the object that the thread is working on. */
    @SuppressWarnings({"unused", "MultiVariableDeclaration"})
    static final class Badge extends Pass {
        /** How many calls are left until the next one that is counted. */
        long uncounted;

        /** False until the thread's first call, which stands only for itself. */
        boolean sampled;

        /** Keep other threads' badges off this one's cache line. */
        private long after1, after2, after3, after4, after5, after6, after7, after8;
    }

    /** Keep whatever lies before this record off the cache line of the badge, which is made next. */
    @SuppressWarnings({"unused", "MultiVariableDeclaration"})
    private long before1, before2, before3, before4, before5, before6, before7;

    final Badge badge = new Badge();

    private Presence(Thread owner) {
        super(owner);
    }

    /** Tells whether any thread shows the tag. Objects that share one only delay each other's way back. */
    static boolean isShown(int tag) {
        for (int place = 0; place < TABLE.size(); place++) {
            Presence presence = TABLE.at(place);
            if (presence != null && presence.badge.mark == tag) {
                return true;
            }
        }
        return false;
    }
}
