package dev.switchback.check.bytecode.vm;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A class that a thread is the first to need is initialized as if before the threads start. This refuses the two cases in
 * which that would hide schedules: the initializer uses what the threads change, or two threads can each begin one of two
 * initializers that wait for each other. The JDK's own initializers and statics are trusted.
 */
final class LateInitializers {
    private final List<GuestClass> running = new ArrayList<>();
    private final Map<Location, GuestClass> users = new HashMap<>();
    private final Set<Location> written = new HashSet<>();

    /** For each class on a cycle of initializers: at which class of that cycle each thread has entered it. */
    private final Map<GuestClass, Map<Integer, GuestClass>> entries = new HashMap<>();

    private boolean late;

    /** The class whose initializer runs, innermost. */
    @Nullable
    GuestClass current() {
        return running.isEmpty() ? null : running.get(running.size() - 1);
    }

    void begin(GuestClass type, boolean inSearch) {
        late = running.isEmpty() ? inSearch : late;
        running.add(type);
    }

    void end() {
        running.remove(running.size() - 1);
    }

    /** Hears that a class is needed whose initialization has at least begun. */
    void neededAgain(GuestClass type) {
        int from = running.indexOf(type);
        if (late && from >= 0 && from < running.size() - 1 && isChecked(type)) {
            Map<Integer, GuestClass> cycle = entries.getOrDefault(type, new HashMap<>());
            running.subList(from, running.size()).forEach(member -> entries.put(member, cycle));
        }
    }

    void neededBy(GuestThread thread, GuestClass type) {
        Map<Integer, GuestClass> cycle = thread.alone ? null : entries.get(type);
        if (cycle != null) {
            GuestClass entry = cycle.computeIfAbsent(thread.number, same -> type);
            for (GuestClass other : cycle.values()) {
                if (other != entry) {
                    throw new Unsupported("initializes " + entry + " and " + other
                            + " on two threads; each needs the other, which can deadlock and is not explored");
                }
            }
        }
    }

    /** Hears of an access by a thread that runs alone. */
    void noteUse(HeapObject holder, int slot) {
        GuestClass user = current();
        if (late
                && user != null
                && isChecked(user)
                && holder.origin != user
                && (holder.origin == null || isChecked(holder.origin))) {
            Location location = new Location(holder, slot);
            users.put(location, user);
            if (written.contains(location)) {
                throw race(user);
            }
        }
    }

    /** Hears of a write by a thread of the search. */
    void noteWrite(Location location) {
        GuestClass user = users.get(location);
        if (user != null) {
            throw race(user);
        }
        if (location.holder().maker == null) {
            written.add(location);
        }
    }

    private static boolean isChecked(GuestClass type) {
        return !type.isJdk() && !type.packageName().equals(Vm.GUEST_PACKAGE);
    }

    private static Unsupported race(GuestClass user) {
        return new Unsupported("changes what the initializer of " + user
                + " uses, which is explored only if that class is initialized before the threads start");
    }
}
