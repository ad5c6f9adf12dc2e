package dev.switchback.agent.monitor;

import dev.switchback.agent.internals.Jdk;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What the run time has to know of a class and cannot see in it. The notes are made before the class is defined, and live
 * as long as its loader.
 *
 * @param hasFields whether the class was given the two fields
 * @param hasNativeMethod whether it has one, so that native code might lock its objects
 * @param unflagged the methods that have lost their {@code synchronized} flag, each as its name and descriptor
 * @param twoWay the names of the methods that have a biased path
 */
public record ClassNotes(boolean hasFields, boolean hasNativeMethod, Set<String> unflagged, Set<String> twoWay) {
    /** The notes on most classes. */
    public static final ClassNotes NONE = new ClassNotes(false, false, Set.of(), Set.of());

    private static final Map<String, ClassNotes> OF_BOOT_LOADER = new ConcurrentHashMap<>();

    /** Every method with a biased path, in any loader, as a stack trace names it. */
    private static final Set<String> ALL_TWO_WAY = ConcurrentHashMap.newKeySet();

    /** Returns the notes on a class that has been defined. */
    public static ClassNotes of(Class<?> type) {
        return type.isHidden() ? NONE : of(Jdk.getClassLoader0(type), type.getName());
    }

    /** Returns the notes on a class by its binary name. */
    public static ClassNotes of(@Nullable ClassLoader loader, String className) {
        return ofLoader(loader).getOrDefault(className, NONE);
    }

    /** Tells whether a frame can be a biased one. */
    public static boolean isTwoWay(StackTraceElement frame) {
        return ALL_TWO_WAY.contains(key(frame.getClassName(), frame.getMethodName()));
    }

    /**
     * Uses no {@code StringBuilder}. So many calls as the JVM starts would shape that class's profile, and the JIT would then
     * compile the program's own buffers worse.
     */
    private static String key(String className, String method) {
        return className.concat(" ").concat(method);
    }

    /** Adds these notes to what is known. Nothing is ever taken back, since a second definition of a name fails. */
    public void record(@Nullable ClassLoader loader, String className) {
        if (!hasFields && !hasNativeMethod && twoWay.isEmpty()) {
            return;
        }
        for (String method : twoWay) {
            ALL_TWO_WAY.add(key(className, method));
        }
        Map<String, ClassNotes> all = ofLoader(loader);
        ClassNotes earlier = all.putIfAbsent(className, this);
        if (earlier != null) {
            Set<String> methods = new HashSet<>(earlier.unflagged);
            methods.addAll(unflagged);
            boolean anyNative = hasNativeMethod || earlier.hasNativeMethod;
            all.put(className, new ClassNotes(hasFields || earlier.hasFields, anyNative, methods, twoWay));
        }
    }

    @SuppressWarnings("unchecked") // only this method uses the key
    private static Map<String, ClassNotes> ofLoader(@Nullable ClassLoader loader) {
        if (loader == null) {
            return OF_BOOT_LOADER;
        }
        Map<Object, Object> values = Jdk.createOrGetClassLoaderValueMap(loader);
        Object known = values.get(ClassNotes.class);
        if (known == null) {
            Object made = new ConcurrentHashMap<String, ClassNotes>();
            known = values.putIfAbsent(ClassNotes.class, made);
            known = known == null ? made : known;
        }
        return (Map<String, ClassNotes>) known;
    }
}
