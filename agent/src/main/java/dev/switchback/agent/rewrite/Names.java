package dev.switchback.agent.rewrite;

import dev.switchback.agent.monitor.BiasedClass;
import dev.switchback.agent.monitor.Grant;
import dev.switchback.agent.monitor.Monitors;
import dev.switchback.agent.monitor.PrivateLock;
import dev.switchback.agent.monitor.Waits;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The names that rewritten code refers to. They come from the classes themselves, so a copy of this code that has been
 * moved into {@code java.base} names the run time that was moved with it.
 */
final class Names {
    static final String OBJECT = "java/lang/Object";
    static final String THROWABLE = "java/lang/Throwable";

    static final String BIAS = BiasedClass.BIAS;
    static final String STREAK = BiasedClass.STREAK;

    static final String GRANT = Type.getInternalName(Grant.class);
    static final String GRANT_TYPE = Type.getDescriptor(Grant.class);
    static final String PRIVATE_LOCK = Type.getInternalName(PrivateLock.class);
    static final String WAITS = Type.getInternalName(Waits.class);

    private static final String MONITORS = Type.getInternalName(Monitors.class);

    private Names() {}

    /** Makes a call of a method of {@link Monitors}. */
    static MethodInsnNode monitors(String name, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, MONITORS, name, descriptor, false);
    }

    static MethodInsnNode isBiasable() {
        return monitors("isBiasable", "(Ljava/lang/Object;)Z");
    }

    static MethodInsnNode settle() {
        return monitors("settle", "(Ljava/lang/Object;)V");
    }
}
