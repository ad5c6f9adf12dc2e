package dev.switchback.catalog.lock;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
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

/** Serves the lock's classes with one call taken out of one method. In its place stands nothing, false or 0. */
final class LockMutant extends ClassLoader {
    private final String file;
    private final String method;
    private final String callee;

    /** Takes the method as "package/Class.method", below the root package. */
    LockMutant(String method, String callee) {
        super(LockMutant.class.getClassLoader());
        file = "dev/switchback/" + method.substring(0, method.indexOf('.')) + ".class";
        this.method = method.substring(method.indexOf('.') + 1);
        this.callee = callee;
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
        int dropped = 0;
        for (MethodNode body : type.methods) {
            for (AbstractInsnNode instruction : body.instructions.toArray()) {
                if (body.name.equals(method)
                        && instruction instanceof MethodInsnNode call
                        && call.name.equals(callee)) {
                    drop(body.instructions, call);
                    dropped++;
                }
            }
        }
        if (dropped == 0) {
            throw new AssertionError(method + " does not call " + callee);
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
