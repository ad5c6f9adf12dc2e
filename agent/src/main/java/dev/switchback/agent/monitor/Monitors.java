package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Hidden;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.tenure.Tenure;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls around a monitor. A biased class has a field that holds a {@link Grant}, in front of the
 * object's real monitor:
 *
 * <pre>
 * first use:     CAS the field from null to a new grant that is held
 * owner enters:  if held: a re-entry.  held &lt;- true;  light fence;  if the tenure is active: run the body
 *                held &lt;- false;  CAS the field to a new grant (a renewal), or enter as the others do
 * owner leaves:  held &lt;- false, a release
 * others:        monitorenter;  settle;  run the body;  monitorexit
 * settle:        while another thread has the grant:
 *                    end its tenure;  heavy fence, unless one has completed since
 *                    if not held, and CAS the field to ORDINARY: done
 *                    else give up the real monitor for a moment
 * streak:        a thread that holds the real monitor of an ORDINARY object stores a new grant
 * </pre>
 *
 * <p>The fences make sure that the owner sees the end or the visitor sees the hold. Once a thread has settled, the field
 * holds a mark or its own grant, and no other thread changes either without the real monitor. So a thread never waits in
 * a nested {@code settle}, and the real monitor excludes as it always did. {@link Waits} adds {@code wait}.
 */
public final class Monitors {
    private Monitors() {}

    /**
     * Tries to enter without the real monitor.
     *
     * @param found the object's field, from a plain load; an old value leads to an ended tenure or a failing CAS
     * @return what to pass to {@link #exit}, or null if the caller has to take the real monitor
     */
    @ForceInline
    @Hidden
    @SuppressWarnings("NullAway") // a grant with an owner has a tenure
    public static @Nullable Grant enter(Object subject, @Nullable Grant found) {
        if (found != null && found.owner == Threads.currentId() && found.subject == subject) {
            Tenure tenure = found.tenure;
            if (found.held) {
                return Grant.REENTERED;
            }
            try {
                found.announce();
                Fences.light(); // pairs with the heavy fence in Tenure.revoke
            } catch (VirtualMachineError error) {
                found.held = false;
                throw error;
            }
            if ((tenure.phase | Admission.ended) == Tenure.ACTIVE) {
                return found;
            }
            found.held = false;
        }
        return found == Grant.ORDINARY ? null : Claims.claim(subject, found);
    }

    /** Leaves a biased frame. If this call fails for want of stack, the caller clears {@link Grant#held} itself. */
    @ForceInline
    @Hidden
    public static void exit(Grant grant) {
        if (grant != Grant.REENTERED) {
            grant.release();
        }
    }

    /** Loads the field of an object whose class the caller does not know. One that has none counts as ordinary. */
    @ForceInline
    @Hidden
    public static @Nullable Grant biasOf(@Nullable Object subject) {
        if (subject == null) {
            return Grant.ORDINARY;
        }
        BiasedClass type = BiasedClasses.of(subject.getClass());
        return type == BiasedClass.NONE ? Grant.ORDINARY : type.peek(subject);
    }

    /**
     * Tells whether an object can have a bias. Each site branches on this itself: with one profile for all of them, every
     * object would seem to escape, and the JIT would no longer remove any lock.
     */
    @ForceInline
    @Hidden
    public static boolean isBiasable(@Nullable Object subject) {
        return subject != null
                && mayBeOfChosenClass(subject)
                && BiasedClasses.of(subject.getClass()) != BiasedClass.NONE;
    }

    /** Any object may be. A patch whose classes can all be named here has their type tests in place of this body. */
    @ForceInline
    @Hidden
    @SuppressWarnings("unused")
    private static boolean mayBeOfChosenClass(Object subject) {
        return true;
    }

    /** Follows each real {@code monitorenter}, and returns once no other thread is in a biased frame or can enter one. */
    @Hidden
    public static void settle(Object subject) {
        BiasedClass type = BiasedClasses.of(subject.getClass());
        if (type == BiasedClass.NONE) {
            return;
        }
        Grant found = type.read(subject);
        if (found == Grant.ORDINARY) {
            Claims.countEntry(type, subject);
        } else if (found != Grant.WAITED) {
            Visits.settle(type, subject);
        }
    }

    /** Hides from HotSpot that a nested block locks the same object. It refuses to compile a method that shows it. */
    @ForceInline
    @Hidden
    public static Object same(Object subject) {
        return subject;
    }

    /** Replaces a {@code new Object()} that serves only as a lock of the given class. */
    @Hidden
    public static Object newLock(@Nullable Class<?> user) {
        return new PrivateLock(user);
    }

    /** Corrects {@link Thread#getState} for a thread that waits out a biased frame. */
    @Hidden
    public static Thread.State stateOf(Object thread, Thread.State state) {
        return state == Thread.State.TIMED_WAITING && Visit.isVisiting(thread) ? Thread.State.BLOCKED : state;
    }
}
