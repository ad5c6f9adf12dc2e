package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockKind;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * For each location, the locks that were held at every access so far, as in Eraser (Savage et al., 1997). While one is
 * left, no two accesses can be next to each other. A thread counts as a lock that it always holds.
 *
 * <p>Each node is entered when it is made, before any search takes its step. A search that has relied on a guard is out of
 * date once a node lacks it. One that ends up to date has missed nothing: up to the first access without the guard, any
 * schedule can be reordered into one that it has tried.
 */
final class Guards {
    /** The monitor of whichever object is accessed. */
    private static final Object OWN_MONITOR = new Object();

    /** What holds of a group of locations until a node shows otherwise. */
    final class Guard {
        private @Nullable Set<Object> locks;
        private boolean broken;
        private boolean reliedOn;

        boolean relyOn() {
            reliedOn |= !broken;
            return !broken;
        }

        private void narrow(Set<Object> held) {
            if (locks == null) {
                locks = held;
            } else {
                locks.retainAll(held);
            }
            if (locks.isEmpty()) {
                breakIt();
            }
        }

        private void breakIt() {
            outdated |= reliedOn && !broken;
            broken = true;
        }
    }

    private final Map<Object, Guard> groups = new HashMap<>();

    /** No step has a deadline or polls the clock, so it never matters that no thread can go on. */
    final Guard untimed = new Guard();

    /** No thread interrupts another. */
    final Guard uninterrupted = new Guard();

    private boolean outdated;

    void begin() {
        outdated = false;
        groups.values().forEach(guard -> guard.reliedOn = false);
        untimed.reliedOn = false;
        uninterrupted.reliedOn = false;
    }

    boolean isOutdated() {
        return outdated;
    }

    /**
     * Enters the access before which a thread stands, and returns its guard. That of a lock says that nobody looks at the
     * lock without waiting for it.
     */
    @Nullable
    Guard enter(GuestThread thread, Access access) {
        if (access.deadline() != Access.NO_DEADLINE || access.kind() == Access.Kind.POLL) {
            untimed.breakIt();
        }
        Location location = access.location();
        if (location == null || location.isClock()) {
            return null;
        }
        if (interrupts(access, location.field())) {
            uninterrupted.breakIt();
        }
        Guard guard = groups.computeIfAbsent(location.group(), same -> new Guard());
        if (location.slot() != HeapObject.MONITOR) {
            Set<Object> held = LockKind.guarding(thread, access.kind() == Access.Kind.READ);
            if (thread.holds(location.holder()) > 0) {
                held.add(OWN_MONITOR);
            }
            held.add(thread.number());
            guard.narrow(held);
        } else if (access.kind() != Access.Kind.WRITE && !access.waits()) {
            guard.breakIt();
        }
        return guard;
    }

    private static boolean interrupts(Access access, @Nullable GuestField field) {
        return access.kind() == Access.Kind.OR
                && field != null
                && field.name().equals("interrupted")
                && access.operand() instanceof Integer bits
                && (bits & Signals.INTERRUPTED) != 0;
    }
}
