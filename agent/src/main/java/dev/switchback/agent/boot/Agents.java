package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Jdk;
import java.io.File;
import java.lang.instrument.ClassDefinition;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/**
 * What {@code java.instrument} calls, so that other agents work as before. An agent is shown a new class as it was before
 * the rewriting, since a coverage tool knows a class by its bytes. Whatever an agent makes of a class is rewritten in turn.
 */
public final class Agents {
    /** An agent may load classes while it transforms one, so a thread keeps its latest few. */
    private static final int KEPT = 8;

    private static final ThreadLocal<@Nullable Deque<Versions>> RECENT = new ThreadLocal<>();

    private static volatile boolean present;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Versions(byte[] original, byte[] rewritten) {}

    private Agents() {}

    /** An agent is being started. */
    public static void arrive() {
        present = true;
    }

    static void remember(byte[] original, byte[] rewritten) {
        if (!present) {
            return;
        }
        Deque<Versions> recent = RECENT.get();
        if (recent == null) {
            recent = new ArrayDeque<>();
            RECENT.set(recent);
        }
        if (recent.size() == KEPT) {
            recent.removeLast();
        }
        recent.addFirst(new Versions(original, rewritten));
    }

    /** Returns the class file that an agent is to see. */
    public static byte[] beforeTransform(byte[] bytes, @Nullable Class<?> redefined) {
        Deque<Versions> recent = redefined == null ? RECENT.get() : null;
        if (recent != null) {
            for (Versions versions : recent) {
                if (Arrays.equals(versions.rewritten, bytes)) {
                    return versions.original;
                }
            }
        }
        return bytes;
    }

    /** Returns the class file that the JVM is to get for an agent's, or null if the agent has changed nothing. */
    public static byte @Nullable [] afterTransform(
            byte @Nullable [] transformed, @Nullable ClassLoader loader, @Nullable Class<?> redefined) {
        LateRewriter rewriter = Definitions.rewriter();
        if (transformed == null || rewriter == null) {
            return transformed;
        }
        boolean isNew = redefined == null && loader != null;
        byte[] ours =
                isNew ? rewriter.rewriteNew(loader, transformed, false) : rewriter.rewriteAgain(loader, transformed);
        if (ours == null) {
            return transformed;
        }
        remember(transformed, ours);
        return ours;
    }

    /** Returns the definitions that the JVM is to get for an agent's. Bad ones are left for it to complain of. */
    public static ClassDefinition @Nullable [] beforeRedefine(@Nullable ClassDefinition @Nullable [] definitions) {
        LateRewriter rewriter = Definitions.rewriter();
        if (definitions == null) {
            return null;
        }
        ClassDefinition[] ours = Arrays.copyOf(definitions, definitions.length, ClassDefinition[].class);
        for (int index = 0; rewriter != null && index < ours.length && ours[index] != null; index++) {
            Class<?> type = ours[index].getDefinitionClass();
            byte[] bytes = rewriter.rewriteAgain(Jdk.getClassLoader0(type), ours[index].getDefinitionClassFile());
            if (bytes != null) {
                ours[index] = new ClassDefinition(type, bytes);
            }
        }
        return ours;
    }

    /** Precedes an addition to the boot class path. */
    public static void beforeAppend(@Nullable JarFile jar) {
        if (jar != null) {
            BootClassPath.check(new File(jar.getName()));
        }
    }
}
