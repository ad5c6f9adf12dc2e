package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.lock.BiasedReentrantLock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What rewritten code calls in place of {@code new ReentrantLock()}. */
public final class ReentrantLocks {
    private ReentrantLocks() {}

    /** Makes a lock in the family of the class that uses it. While the JVM starts, that is a plain one. */
    @Hidden
    public static ReentrantLock create(@Nullable Class<?> user) {
        return Admission.isOpen() ? Biased.create(user == null ? ReentrantLocks.class : user) : new ReentrantLock();
    }

    /** A class of its own, which a JVM that is starting does not load. */
    private static final class Biased {
        static ReentrantLock create(Class<?> user) {
            return new BiasedReentrantLock(user);
        }
    }
}
