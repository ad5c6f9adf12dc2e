package dev.switchback.agent.monitor;

import org.jspecify.annotations.Nullable;

/** A {@code new Object()} that can be biased. Reflection does not show fields with such names. */
public final class PrivateLock {
    public transient @Nullable Grant switchback$bias;
    public transient int switchback$streak;

    /** The class that made the lock, whose family it joins. */
    private final transient @Nullable Class<?> switchback$user;

    PrivateLock(@Nullable Class<?> user) {
        switchback$user = user;
    }

    BiasedClass account(BiasedClass common) {
        BiasedClass user = switchback$user == null ? BiasedClass.NONE : BiasedClasses.of(switchback$user);
        return user == BiasedClass.NONE ? common : user;
    }
}
