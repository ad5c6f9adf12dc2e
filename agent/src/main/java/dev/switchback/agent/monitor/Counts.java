package dev.switchback.agent.monitor;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What has happened to the biases of one class, for the report. */
public final class Counts {
    private static final Map<String, Counts> BY_CLASS = new ConcurrentHashMap<>();

    private static volatile boolean wanted;

    public final AtomicLong grants = new AtomicLong();

    /** How many of the grants another thread came to end. */
    public final AtomicLong revocations = new AtomicLong();

    public final AtomicLong heavyFences = new AtomicLong();
    public final AtomicLong fenceNanos = new AtomicLong();

    private Counts() {}

    /** Starts the counting, before any object is locked. */
    public static void start() {
        wanted = true;
    }

    /** Returns the counts of the classes with this name, or null if nobody will ask for them. */
    public static @Nullable Counts of(String className) {
        if (!wanted) {
            return null;
        }
        BY_CLASS.putIfAbsent(className, new Counts());
        return BY_CLASS.get(className);
    }
}
