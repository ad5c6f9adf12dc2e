package dev.switchback.agent.internals;

import java.lang.invoke.MethodHandle;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The JDK's methods that are not public, or not exported. The patch makes sure that each exists. */
public final class Jdk {
    private Jdk() {}

    @Calls
    public static native @Nullable Object getClassData(Class<?> type);

    @Calls
    public static native @Nullable ClassLoader getClassLoader0(Class<?> type);

    /** Returns a map that lives as long as the loader does. */
    @Calls
    public static native ConcurrentHashMap<Object, Object> createOrGetClassLoaderValueMap(ClassLoader loader);

    @Calls
    public static native @Nullable MemberName internalMemberName(MethodHandle handle);

    @Calls
    public static native boolean isInvokeSpecial(MethodHandle handle);

    @Calls
    public static native MethodHandle withInternalMemberName(MethodHandle handle, MemberName member, boolean special);

    /** Puts the properties that name the JDK's build into the map. */
    @Calls("java/lang/VersionProps")
    public static native void init(Map<String, String> properties);

    /** Adds a task that runs at exit, after the program's own hooks if the slot is above 1. */
    @Calls("java/lang/Shutdown")
    public static native void add(int slot, boolean evenWhileExiting, Runnable task);

    @Calls("jdk/internal/misc/VM")
    public static native @Nullable String getSavedProperty(String name);

    @Calls("jdk/internal/misc/VM")
    public static native String @Nullable [] getRuntimeArguments();

    /** Makes a thread outside the program's thread groups. */
    @Calls("jdk/internal/misc/InnocuousThread")
    public static native Thread newSystemThread(String name, Runnable task);

    @Calls("jdk/internal/module/Modules")
    public static native void addReads(Module reader, Module read);

    @Calls("java/lang/ClassLoader")
    public static native Class<?> defineClass0(
            @Nullable ClassLoader loader,
            Class<?> lookup,
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            boolean initialize,
            int flags,
            @Nullable Object classData);

    @Calls("java/lang/ClassLoader")
    public static native Class<?> defineClass1(
            @Nullable ClassLoader loader,
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            @Nullable String source);

    @Calls("java/lang/ClassLoader")
    public static native Class<?> defineClass2(
            @Nullable ClassLoader loader,
            @Nullable String name,
            ByteBuffer bytes,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            @Nullable String source);
}
