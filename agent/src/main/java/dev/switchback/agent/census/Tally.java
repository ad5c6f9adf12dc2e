package dev.switchback.agent.census;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries into the monitors of one class. To tell how often a monitor changes threads, each site watches a few objects
 * at a time: hashing every locked object would inflate its monitor. The counts race, and so are a little low.
 */
final class Tally {
    private static final int WATCHED = 4;

    /** A site takes on a new object once in so many entries. */
    private static final int PERIOD = 4096;

    private final Map<String, Site> sites = new ConcurrentHashMap<>();

    /** Shared by the sites, since an object may come to one thread at one site and to the next at another. */
    private volatile Watch[] watches = new Watch[0];

    void count(Object subject, String name) {
        Site site = sites.get(name);
        if (site == null) {
            Site made = new Site();
            site = sites.putIfAbsent(name, made);
            site = site == null ? made : site;
        }
        long before = site.entries++;
        Thread caller = Thread.currentThread();
        for (Watch watch : watches) {
            if (watch.get() == subject) { // refersTo is a native call until the code is fully compiled
                site.watched++;
                if (watch.last.get() != caller) {
                    watch.last = new WeakReference<>(caller);
                    site.moved++;
                }
                return;
            }
        }
        if (before % PERIOD == 0) {
            watch(new Watch(subject, caller));
        }
    }

    private void watch(Watch newest) {
        Watch[] older = watches;
        Watch[] next = new Watch[Math.min(older.length + 1, WATCHED)];
        next[0] = newest;
        System.arraycopy(older, 0, next, 1, next.length - 1);
        watches = next;
    }

    void describe(String prefix, List<String> lines) {
        for (Map.Entry<String, Site> entry : sites.entrySet()) {
            Site site = entry.getValue();
            lines.add(prefix + '\t' + entry.getKey() + '\t' + site.entries + '\t' + site.watched + '\t' + site.moved);
        }
    }

    private static final class Site {
        long entries;

        /** The entries into an object that was being watched. */
        long watched;

        /** Those of them that came from another thread than the entry before. */
        long moved;
    }

    private static final class Watch extends WeakReference<@Nullable Object> {
        WeakReference<Thread> last;

        Watch(Object subject, Thread caller) {
            super(subject);
            last = new WeakReference<>(caller);
        }
    }
}
