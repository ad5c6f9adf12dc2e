package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A class that a thread is the first to need is initialized as if before the threads start. This notices where that would
 * hide schedules: the initializer uses what the threads change, asks for its thread, throws, or is on a cycle. The search
 * then starts again, and steps through those initializers. The initializers and statics of the JDK and of Switchback are trusted.
 */
final class LateInitializers {
    private final List<GuestClass> running = new ArrayList<>();
    private final Map<Location, GuestClass> users = new HashMap<>();
    private final Set<Location> written = new HashSet<>();

    /** For each class on a cycle of initializers: at which class of that cycle each thread has entered it. */
    private final Map<GuestClass, Map<Integer, GuestClass>> entries = new HashMap<>();

    private final Variant variant;
    private boolean late;

    LateInitializers(Variant variant) {
        this.variant = variant;
    }

    /** Hears that the running initializers could do something else at another time, or on another thread. */
    void dependsOnTheSchedule() {
        if (late) {
            stepThrough(running);
        }
    }

    /** Returns if none of the classes can be stepped through that is not already. */
    private void stepThrough(List<GuestClass> types) {
        Set<Integer> more = types.stream()
                .filter(type -> type.isChecked() && !type.has(Opcodes.ACC_SYNTHETIC) && !variant.steps(type))
                .map(type -> type.name().hashCode())
                .collect(Collectors.toSet());
        if (!more.isEmpty() && !variant.released()) {
            throw new OtherVariant(more);
        }
    }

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
        if (late && from >= 0 && from < running.size() - 1 && type.isChecked()) {
            if (running.subList(from + 1, running.size()).stream()
                            .allMatch(member -> member.simpleName().isEmpty() && member.superclass() == type)
                    && !variant.released()) {
                return; // the body of an enum constant, which no thread can reach by itself
            }
            stepThrough(running);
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
        if (isForeign(holder)) {
            GuestClass user = Objects.requireNonNull(current());
            Location location = new Location(holder, slot);
            users.put(location, user);
            if (written.contains(location)) {
                throw race(user);
            }
        }
    }

    /** Hears that such an access changes its slot. Others could then tell when the initializer has run. */
    void noteChange(HeapObject holder) {
        if (isForeign(holder) && !(holder.payload instanceof Heap.ThreadNumber)) {
            stepThrough(running);
        }
    }

    /** Whether a late initializer of the user's is running, and the object is neither its own nor the JDK's. */
    private boolean isForeign(HeapObject holder) {
        GuestClass user = current();
        return late
                && user != null
                && user.isChecked()
                && holder.origin != user
                && (holder.origin == null || holder.origin.isChecked());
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

    private Unsupported race(GuestClass user) {
        stepThrough(List.of(user));
        return new Unsupported("changes what the initializer of " + user
                + " uses, which is explored only if that class is initialized before the threads start");
    }
}
