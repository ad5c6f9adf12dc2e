package dev.switchback.check.front.bytecode.loading;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Reads each class file once for all guest JVMs: one question needs many of them, and each test of a class needs its own.
 * Their threads share the nodes, so nothing may change one once it has left this class.
 */
final class ClassFiles {
    private static final int MAJOR_VERSION_AT = 6;

    /** Guarded by itself. A search that runs short of heap takes the room. */
    private static final Map<ClassLoader, SoftReference<Map<Key, Optional<ClassNode>>>> READ = new WeakHashMap<>();

    private record Key(String name, boolean jdk, boolean released) {}

    private ClassFiles() {}

    /** For a schedule of version 0.1.0, a class is read as that read it: with JaCoCo's probes. */
    static @Nullable ClassNode find(ClassLoader loader, String name, boolean jdk, boolean released) {
        Map<Key, Optional<ClassNode>> known = readBy(loader);
        Key key = new Key(name, jdk, released);
        Optional<ClassNode> node = known.get(key);
        if (node == null) {
            node = Optional.ofNullable(read(loader, name));
            node.ifPresent(fresh -> prepare(fresh, key));
            known.put(key, node);
        }
        return node.orElse(null);
    }

    private static Map<Key, Optional<ClassNode>> readBy(ClassLoader loader) {
        synchronized (READ) {
            SoftReference<Map<Key, Optional<ClassNode>>> kept = READ.get(loader);
            Map<Key, Optional<ClassNode>> known = kept == null ? null : kept.get();
            if (known == null) {
                known = new ConcurrentHashMap<>();
                READ.put(loader, new SoftReference<>(known));
            }
            return known;
        }
    }

    private static @Nullable ClassNode read(ClassLoader loader, String name) {
        try (InputStream in = loader.getResourceAsStream(name + ".class")) {
            if (in == null) {
                return null;
            }
            byte[] bytes = in.readAllBytes();
            // ASM refuses a version that it has not heard of. What is really new fails where it is met.
            bytes[MAJOR_VERSION_AT + 1] = (byte) Math.min(bytes[MAJOR_VERSION_AT + 1], Opcodes.V17);
            ClassNode node = new ClassNode();
            new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
            return name.equals(node.name) ? node : null;
        } catch (IOException | RuntimeException unreadable) {
            throw new Unsupported(
                    "needs " + name + ".class, which cannot be read as a class file (" + unreadable + ")");
        }
    }

    private static void prepare(ClassNode node, Key key) {
        if (!key.released) {
            CoverageProbes.remove(node);
            if (key.jdk) {
                ReflectionCaches.remove(node);
                ZoneData.redirect(node);
            } else {
                BackOffs.dropCounters(node);
            }
        }
        for (MethodNode method : node.methods) {
            if ((method.access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_NATIVE)) == Opcodes.ACC_SYNCHRONIZED) {
                spellOutMonitor(node.name, method);
            }
        }
    }

    /** Has a synchronized method take and free its monitor in plain view. */
    private static void spellOutMonitor(String owner, MethodNode method) {
        int monitor = method.maxLocals++;
        method.maxStack += 2;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction.getOpcode() >= Opcodes.IRETURN && instruction.getOpcode() <= Opcodes.RETURN) {
                method.instructions.insertBefore(instruction, onMonitor(monitor, Opcodes.MONITOREXIT));
            }
        }
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        InsnList entry = new InsnList();
        entry.add(
                (method.access & Opcodes.ACC_STATIC) != 0
                        ? new LdcInsnNode(Type.getObjectType(owner))
                        : new VarInsnNode(Opcodes.ALOAD, 0));
        entry.add(new VarInsnNode(Opcodes.ASTORE, monitor));
        entry.add(onMonitor(monitor, Opcodes.MONITORENTER));
        entry.add(start);
        method.instructions.insert(entry);
        method.instructions.add(end);
        method.instructions.add(onMonitor(monitor, Opcodes.MONITOREXIT));
        method.instructions.add(new InsnNode(Opcodes.ATHROW));
        method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, end, null));
    }

    private static InsnList onMonitor(int local, int opcode) {
        InsnList list = new InsnList();
        list.add(new VarInsnNode(Opcodes.ALOAD, local));
        list.add(new InsnNode(opcode));
        return list;
    }
}
