package dev.switchback.agent.internals;

import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;

/** What a {@code VarHandle} calls in the end. The interpreter is many times faster without the handle in between. */
@StandsFor("jdk/internal/misc/Unsafe")
public final class Unsafe {
    private Unsafe() {}

    public static native Unsafe getUnsafe();

    /** Throws an {@link InternalError} if the class itself declares no such field. */
    public native long objectFieldOffset(Class<?> type, String name);

    public native @Nullable Object getReference(Object holder, long offset);

    public native @Nullable Object getReferenceAcquire(Object holder, long offset);

    public native void putReferenceRelease(Object holder, long offset, Object value);

    public native boolean compareAndSetReference(Object holder, long offset, @Nullable Object expected, Object value);

    public native int getInt(Object holder, long offset);

    public native void putInt(Object holder, long offset, int value);

    public native long getLong(Object holder, long offset);

    public native void putBoolean(Object holder, long offset, boolean value);

    public native void putBooleanOpaque(Object holder, long offset, boolean value);

    public native void putBooleanRelease(Object holder, long offset, boolean value);

    public native Class<?> defineClass0(
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ClassLoader loader,
            @Nullable ProtectionDomain domain);
}
