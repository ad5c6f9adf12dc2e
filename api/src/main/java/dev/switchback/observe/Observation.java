package dev.switchback.observe;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.jspecify.annotations.Nullable;

/**
 * The switch that every register access asks first.
 *
 * <p>The JIT treats the target of a call site as a constant, and recompiles when it changes. So while the switch is
 * off, {@link #current} is a constant null and the observed branches vanish. The first {@link #attach} turns it on for
 * good; from then on an access costs a thread-local look-up, and threads without an observer run as before.
 */
public final class Observation {
    private static final MethodHandle OFF = target();
    private static final MutableCallSite SWITCH = new MutableCallSite(OFF);
    private static final ThreadLocal<@Nullable Observer> OBSERVER = new ThreadLocal<>();

    private Observation() {}

    /** Returns the calling thread's observer, or null. */
    public static @Nullable Observer current() {
        return isOn() ? OBSERVER.get() : null;
    }

    /** Sends the calling thread's steps to {@code observer} until {@link #detach}. */
    public static void attach(Observer observer) {
        if (!isOn()) {
            turnOn();
        }
        OBSERVER.set(observer);
    }

    /** Lets the calling thread run unobserved. */
    public static void detach() {
        OBSERVER.remove();
    }

    /** Runs a class's set-up, whose steps are no part of the scenario that happens to load that class. */
    public static void unobserved(Runnable setUp) {
        Observer observer = current();
        if (observer == null) {
            setUp.run();
            return;
        }
        detach();
        try {
            setUp.run();
        } finally {
            attach(observer);
        }
    }

    private static synchronized void turnOn() {
        SWITCH.setTarget(MethodHandles.empty(OFF.type()));
        MutableCallSite.syncAll(new MutableCallSite[] {SWITCH});
    }

    /** Any handle will do, and the JDK ships the code for a direct one of this shape into an initialized class. */
    private static MethodHandle target() {
        try {
            return MethodHandles.lookup()
                    .findStatic(String.class, "valueOf", MethodType.methodType(String.class, Object.class));
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("String.valueOf", impossible);
        }
    }

    /** Compares the target rather than calling it: a call folds too, but uses up the JIT's inlining budget first. */
    private static boolean isOn() {
        return SWITCH.getTarget() != OFF;
    }
}
