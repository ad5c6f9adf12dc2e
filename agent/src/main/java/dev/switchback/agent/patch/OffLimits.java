package dev.switchback.agent.patch;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's classes that are not to be chosen, and those that are not to be touched at all. Names are internal ones. */
final class OffLimits {
    /** On JDK 21 the streams, readers and writers lock a {@code ReentrantLock} in one of these. */
    static final String INTERNAL_LOCK = "jdk/internal/misc/InternalLock";

    /**
     * The JVM checks the fields of these before it runs any Java code, and they differ between releases. With one of them
     * in the patch, another JDK would fail before it could be told why. Each locks only itself and objects that it has
     * made for that, none of which can be chosen.
     */
    private static final Set<String> NEVER_PATCHED = Set.of(
            "java/lang/Object",
            "java/lang/Class",
            "java/lang/System",
            "java/lang/Thread",
            "java/lang/ThreadGroup",
            "java/lang/VirtualThread");

    private static final List<String> UNDER_THE_RUN_TIME = List.of(
            "java/lang/",
            "java/util/concurrent/ConcurrentHashMap",
            "java/util/concurrent/ForkJoin",
            "java/util/concurrent/atomic/",
            "java/util/concurrent/locks/",
            "jdk/internal/",
            "sun/invoke/");

    private static final Set<String> EXCEPTIONS = Set.of("java/lang/StringBuffer", INTERNAL_LOCK);

    private static final Set<String> MODULES_THAT_LOCK_NATIVELY = Set.of("java.desktop", "jdk.jfr");

    private OffLimits() {}

    static boolean isNeverPatched(String name) {
        return NEVER_PATCHED.contains(name);
    }

    /** Returns why a class cannot be chosen, or null if it can. */
    static @Nullable String reason(JdkImage.JdkClass entry) {
        String name = entry.scan().name();
        if (MODULES_THAT_LOCK_NATIVELY.contains(entry.module())) {
            return "native code takes monitors of the module " + entry.module();
        }
        return !EXCEPTIONS.contains(name) && UNDER_THE_RUN_TIME.stream().anyMatch(name::startsWith)
                ? "the JVM, or the bias itself, depends on its monitors"
                : null;
    }
}
