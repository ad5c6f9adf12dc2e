package dev.switchback.check.front.bytecode.loading;

import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Keeps the caches of the JDK's reflection empty. Filling one would be a write to an object that all threads share. A member's generic signature stays cached, since its code relies on that. */
final class ReflectionCaches {
    private static final Set<String> FIELDS = Set.of(
            "reflectionData",
            "genericInfo",
            "annotationData",
            "annotationType",
            "classRedefinedCount",
            "enumConstantDirectory",
            "declaredAnnotations",
            "parameters",
            "parameterData",
            "hash",
            "methodDescriptor");

    private ReflectionCaches() {}

    static void remove(ClassNode type) {
        if (!type.name.matches(
                "java/lang/(Class|reflect/(Executable|Method|Constructor|Field|RecordComponent)|invoke/MethodType)")) {
            return;
        }
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof FieldInsnNode field
                        && field.owner.equals(type.name)
                        && FIELDS.contains(field.name)
                        && (!field.name.equals("genericInfo") || type.name.equals("java/lang/Class"))) {
                    method.instructions.insertBefore(field, new InsnNode(Opcodes.POP));
                    int empty = field.desc.equals("I") ? Opcodes.ICONST_0 : Opcodes.ACONST_NULL;
                    method.instructions.set(
                            field, new InsnNode(field.getOpcode() == Opcodes.GETFIELD ? empty : Opcodes.POP));
                }
            }
        }
    }
}
