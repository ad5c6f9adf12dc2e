package dev.switchback.agent.rewrite;

import dev.switchback.agent.monitor.ReentrantLocks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * The fields of a chosen class whose {@code new Object()} or {@code new ReentrantLock()} can be replaced by one with a bias.
 * The replacement has another class, so it is made only where nothing but reflection can tell: the field is private and
 * not serialized, and the class and its nestmates do nothing with it but lock.
 */
final class LockFields {
    static final LockFields NONE = new LockFields("", 0);

    static final String REENTRANT_LOCK = "java/util/concurrent/locks/ReentrantLock";

    /** The replaced fields that hold monitors, each as {@code Owner.name}. */
    final Set<String> monitors = new HashSet<>();

    final List<String> remarks = new ArrayList<>();

    private final String owner;
    private final int version;
    private final Set<String> replaced = new HashSet<>();
    private final Set<String> makers = new HashSet<>();

    private LockFields(String owner, int version) {
        this.owner = owner;
        this.version = version;
    }

    static LockFields of(ClassScan scan, Surroundings surroundings) {
        LockFields found = new LockFields(scan.name(), scan.version());
        ClassNode type = parse(scan.reader);
        Map<String, String> made = new HashMap<>();
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode node : method.instructions) {
                TypeInsnNode creation = found.creationFor(node);
                if (creation != null) {
                    made.put(((FieldInsnNode) node).name, creation.desc);
                    found.makers.add(method.name + method.desc);
                }
            }
        }
        if (!made.isEmpty()) {
            found.choose(type, made, surroundings);
        }
        return found;
    }

    private void choose(ClassNode type, Map<String, String> made, Surroundings surroundings) {
        LockUses uses = new LockUses();
        boolean nestIsKnown = followNest(type, uses, surroundings);
        for (FieldNode field : type.fields) {
            String kind = made.get(field.name);
            String key = owner + '.' + field.name;
            if (kind == null || (kind.equals(Names.OBJECT) && !uses.locked.contains(key))) {
                continue;
            }
            if ((field.access & Opcodes.ACC_PRIVATE) == 0 || !nestIsKnown || uses.escaped.contains(key)) {
                remarks.add("other code can get at its lock in the field " + field.name);
            } else if (isSerialized(type, field, surroundings)) {
                remarks.add("its lock in the field " + field.name + " is serialized");
            } else {
                replaced.add(field.name);
                if (kind.equals(Names.OBJECT)) {
                    monitors.add(key);
                }
            }
        }
    }

    /** Returns false if a nestmate cannot be read. */
    private static boolean followNest(ClassNode type, LockUses uses, Surroundings surroundings) {
        uses.follow(type);
        ClassNode host = type.nestHostClass == null ? type : read(type.nestHostClass, surroundings);
        if (host == null) {
            return false;
        }
        if (host != type) {
            uses.follow(host);
        }
        for (String name : host.nestMembers == null ? List.<String>of() : host.nestMembers) {
            if (!name.equals(type.name)) {
                ClassNode member = read(name, surroundings);
                if (member == null) {
                    return false;
                }
                uses.follow(member);
            }
        }
        return true;
    }

    private static boolean isSerialized(ClassNode type, FieldNode field, Surroundings surroundings) {
        if ((field.access & (Opcodes.ACC_STATIC | Opcodes.ACC_TRANSIENT)) != 0) {
            return false;
        }
        for (String parent : Body.plus(type.interfaces, type.superName)) {
            if (surroundings.isSerializable(parent)) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable ClassNode read(String name, Surroundings surroundings) {
        byte[] bytes = surroundings.read(name);
        return bytes == null ? null : parse(new ClassReader(bytes));
    }

    private static ClassNode parse(ClassReader reader) {
        ClassNode type = new ClassNode();
        reader.accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return type;
    }

    /** Returns the {@code new} if this instruction stores a lock, straight from its constructor, into an own field. */
    private @Nullable TypeInsnNode creationFor(AbstractInsnNode node) {
        boolean stores = node.getOpcode() == Opcodes.PUTFIELD || node.getOpcode() == Opcodes.PUTSTATIC;
        if (!stores
                || !((FieldInsnNode) node).owner.equals(owner)
                || !(node.getPrevious() instanceof MethodInsnNode constructor)
                || !constructor.name.equals("<init>")
                || !(constructor.owner.equals(Names.OBJECT) || constructor.owner.equals(REENTRANT_LOCK))) {
            return null;
        }
        AbstractInsnNode copy = constructor.getPrevious();
        if (copy != null && copy.getOpcode() == Opcodes.ICONST_0 && constructor.desc.equals("(Z)V")) {
            copy = copy.getPrevious();
        } else if (!constructor.desc.equals("()V")) {
            return null;
        }
        return copy != null
                        && copy.getOpcode() == Opcodes.DUP
                        && copy.getPrevious() instanceof TypeInsnNode creation
                        && creation.getOpcode() == Opcodes.NEW
                ? creation
                : null;
    }

    boolean areMadeIn(String method) {
        return !replaced.isEmpty() && makers.contains(method);
    }

    /** Returns whether the method made any of the locks. */
    boolean replaceIn(MethodNode method) {
        boolean changed = false;
        for (AbstractInsnNode node : method.instructions.toArray()) {
            TypeInsnNode creation = creationFor(node);
            if (creation != null && replaced.contains(((FieldInsnNode) node).name)) {
                while (creation.getNext() != node) {
                    method.instructions.remove(creation.getNext());
                }
                method.instructions.insertBefore(node, factoryFor(creation.desc));
                method.instructions.set(
                        creation,
                        version < Opcodes.V1_5
                                ? new InsnNode(Opcodes.ACONST_NULL)
                                : new LdcInsnNode(Type.getObjectType(owner)));
                changed = true;
            }
        }
        return changed;
    }

    private static MethodInsnNode factoryFor(String kind) {
        String descriptor = "(Ljava/lang/Class;)L" + kind + ";";
        return kind.equals(Names.OBJECT)
                ? Names.monitors("newLock", descriptor)
                : new MethodInsnNode(
                        Opcodes.INVOKESTATIC, Type.getInternalName(ReentrantLocks.class), "create", descriptor, false);
    }
}
