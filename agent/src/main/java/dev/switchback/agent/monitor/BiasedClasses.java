package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.DontInline;
import dev.switchback.agent.internals.ForceInline;
import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.internals.Jdk;
import dev.switchback.agent.internals.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * Finds any class's {@link BiasedClass} in four loads. The answer is kept in the field {@code Class.classData}, which
 * the JDK uses only for some hidden classes, and never changes once it is given.
 */
public final class BiasedClasses {
    private static final Unsafe UNSAFE = Unsafe.getUnsafe();
    private static final long CLASS_DATA = UNSAFE.objectFieldOffset(Class.class, "classData");

    /** Set before any code of the program runs. Until then only the JVM's own threads lock, and nothing of a program's. */
    private static boolean started;

    private BiasedClasses() {}

    /** Begins to tell classes apart, once the notes on the JDK's are there. */
    public static void start() {
        started = true;
    }

    /** Returns what the JDK should see in a class's {@code classData}. */
    public static @Nullable Object withoutOurs(@Nullable Object classData) {
        return classData instanceof BiasedClass ? null : classData;
    }

    @ForceInline
    @Hidden
    static BiasedClass of(Class<?> type) {
        Object known = Jdk.getClassData(type);
        if (known == BiasedClass.NONE) {
            return BiasedClass.NONE;
        }
        return known instanceof BiasedClass biased ? biased : find(type);
    }

    @DontInline
    @Hidden
    private static BiasedClass find(Class<?> type) {
        if (!started) {
            return BiasedClass.NONE;
        }
        if (UNSAFE.getReferenceAcquire(type, CLASS_DATA) != null) {
            return kept(type);
        }
        BiasedClass found;
        try {
            found = workOut(type);
        } catch (OutOfMemoryError full) {
            found = BiasedClass.NONE; // no object of the class is biased without this answer, so it is a safe one
        }
        return UNSAFE.compareAndSetReference(type, CLASS_DATA, null, found) ? found : kept(type);
    }

    /** A hidden class with data of its own has no room for an answer, so its objects are never biased. */
    private static BiasedClass kept(Class<?> type) {
        return UNSAFE.getReferenceAcquire(type, CLASS_DATA) instanceof BiasedClass biased ? biased : BiasedClass.NONE;
    }

    @Hidden
    private static BiasedClass workOut(Class<?> type) {
        if (type == PrivateLock.class) {
            return new BiasedClass(type, null);
        }
        ClassNotes notes = ClassNotes.of(type);
        Class<?> parent = type.getSuperclass();
        if (parent == null || notes.hasNativeMethod()) {
            return BiasedClass.NONE;
        }
        if (!notes.hasFields()) {
            return of(parent);
        }
        try {
            return new BiasedClass(type, Counts.of(type.getName()));
        } catch (InternalError noField) {
            return BiasedClass.NONE; // the notes are those of another definition with this name, which failed
        }
    }
}
