package dev.switchback.catalog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Serves the library's classes with some calls changed in one method, "package/Class.method" below the root package. */
public final class Mutant extends ClassLoader {
    private final String file;
    private final String method;
    private final String calleePattern;
    private final BiConsumer<InsnList, MethodInsnNode> change;

    private Mutant(String method, String calleePattern, BiConsumer<InsnList, MethodInsnNode> change) {
        super(Mutant.class.getClassLoader());
        file = "dev/switchback/" + method.substring(0, method.indexOf('.')) + ".class";
        this.method = method.substring(method.indexOf('.') + 1);
        this.calleePattern = calleePattern;
        this.change = change;
    }

    /** Makes the method's acquires and releases opaque. */
    public static Mutant opaque(String method) {
        return new Mutant(
                method, "[gs]et(Acquire|Release)", (code, call) -> call.name = call.name.substring(0, 3) + "Opaque");
    }

    /** Takes a call out. In its place stands nothing, false or 0. */
    public static Mutant without(String method, String callee) {
        return new Mutant(method, callee, Mutant::drop);
    }

    @Override
    public InputStream getResourceAsStream(String name) {
        if (!name.equals(file)) {
            return super.getResourceAsStream(name);
        }
        ClassNode type = new ClassNode();
        try (InputStream original = super.getResourceAsStream(name)) {
            new ClassReader(original).accept(type, ClassReader.SKIP_FRAMES);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        int changed = 0;
        for (MethodNode body : type.methods) {
            for (AbstractInsnNode instruction : body.instructions.toArray()) {
                if (body.name.equals(method)
                        && instruction instanceof MethodInsnNode call
                        && call.name.matches(calleePattern)) {
                    change.accept(body.instructions, call);
                    changed++;
                }
            }
        }
        if (changed == 0) {
            throw new AssertionError(method + " does not call " + calleePattern);
        }
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return new ByteArrayInputStream(writer.toByteArray());
    }

    private static void drop(InsnList code, MethodInsnNode call) {
        Type[] arguments = Type.getArgumentTypes(call.desc);
        for (int i = arguments.length - 1; i >= 0; i--) {
            code.insertBefore(call, new InsnNode(arguments[i].getSize() == 2 ? Opcodes.POP2 : Opcodes.POP));
        }
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
            code.insertBefore(call, new InsnNode(Opcodes.POP));
        }
        int[] zeroBySize = {Opcodes.NOP, Opcodes.ICONST_0, Opcodes.LCONST_0};
        code.set(call, new InsnNode(zeroBySize[Type.getReturnType(call.desc).getSize()]));
    }
}
