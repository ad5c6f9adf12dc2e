package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.internals.Jdk;
import dev.switchback.agent.internals.Unsafe;
import java.nio.ByteBuffer;
import java.security.ProtectionDomain;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the four native methods through which Java code defines a class. So it sees every class of every loader,
 * hidden ones too. An instrumentation agent would miss those, and the JVM would go on in silence if it failed.
 */
public final class Definitions {
    /** The flag of {@code defineClass0} for a hidden class. */
    private static final int HIDDEN = 2;

    /** Null until the JVM is ready, and if bias is switched off. */
    private static @Nullable LateRewriter rewriter;

    private Definitions() {}

    static void start(Plan plan) {
        rewriter = new LateRewriter(plan);
    }

    static @Nullable LateRewriter rewriter() {
        return rewriter;
    }

    @Hidden
    public static Class<?> defineClass0(
            @Nullable ClassLoader loader,
            Class<?> lookup,
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            boolean initialize,
            int flags,
            @Nullable Object classData) {
        byte[] ours = rewrite(loader, bytes, offset, length, (flags & HIDDEN) != 0);
        return ours == null
                ? Jdk.defineClass0(loader, lookup, name, bytes, offset, length, domain, initialize, flags, classData)
                : Jdk.defineClass0(loader, lookup, name, ours, 0, ours.length, domain, initialize, flags, classData);
    }

    @Hidden
    public static Class<?> defineClass1(
            @Nullable ClassLoader loader,
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            @Nullable String source) {
        byte[] ours = rewrite(loader, bytes, offset, length, false);
        return ours == null
                ? Jdk.defineClass1(loader, name, bytes, offset, length, domain, source)
                : Jdk.defineClass1(loader, name, ours, 0, ours.length, domain, source);
    }

    @Hidden
    public static Class<?> defineClass2(
            @Nullable ClassLoader loader,
            @Nullable String name,
            ByteBuffer buffer,
            int offset,
            int length,
            @Nullable ProtectionDomain domain,
            @Nullable String source) {
        byte[] bytes = new byte[length];
        buffer.get(offset, bytes);
        byte[] ours = rewrite(loader, bytes, 0, length, false);
        return ours == null
                ? Jdk.defineClass2(loader, name, buffer, offset, length, domain, source)
                : Jdk.defineClass1(loader, name, ours, 0, ours.length, domain, source);
    }

    @Hidden
    public static Class<?> defineClass0(
            Unsafe unsafe,
            @Nullable String name,
            byte[] bytes,
            int offset,
            int length,
            @Nullable ClassLoader loader,
            @Nullable ProtectionDomain domain) {
        byte[] ours = rewrite(loader, bytes, offset, length, false);
        return ours == null
                ? unsafe.defineClass0(name, bytes, offset, length, loader, domain)
                : unsafe.defineClass0(name, ours, 0, ours.length, loader, domain);
    }

    /** Returns null if the class stays as it is. Bad arguments are left for the JVM to complain of. */
    @Hidden
    private static byte @Nullable [] rewrite(
            @Nullable ClassLoader loader, byte @Nullable [] bytes, int offset, int length, boolean hidden) {
        if (rewriter == null || bytes == null || offset < 0 || length < 0 || length > bytes.length - offset) {
            return null;
        }
        byte[] whole = length == bytes.length ? bytes : Arrays.copyOfRange(bytes, offset, offset + length);
        byte[] ours = rewriter.rewriteNew(loader, whole, hidden);
        if (ours != null && !hidden) {
            Agents.remember(whole, ours);
        }
        return ours;
    }
}
