package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A copy of the checker with one fault: in one class, each call of a method gives a constant, or a string is another. */
final class EngineMutant extends ClassLoader {
    private final String file;
    private final String original;
    private final String replacement;

    /**
     * Makes the copy.
     *
     * @param type its name within {@code dev.switchback.check}
     * @param replacement for a call, {@code true}, {@code false}, {@code null} or {@code nothing}
     */
    EngineMutant(String type, String original, String replacement) {
        super(EngineMutant.class.getClassLoader());
        file = "dev/switchback/check/" + type.replace('.', '/') + ".class";
        this.original = original;
        this.replacement = replacement;
    }

    /** As {@link Observation#of}. */
    Object observe(ClassLoader loader, SeededProgram program, List<String> options, boolean judges)
            throws ReflectiveOperationException {
        Method of = loadClass(Observation.class.getName())
                .getDeclaredMethod("of", ClassLoader.class, String.class, String.class, List.class, boolean.class);
        of.setAccessible(true);
        return of.invoke(null, loader, program.name(), program.calls(), options, judges);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith("dev.switchback.")) {
            return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        if (known != null) {
            return known;
        }
        byte[] bytes = bytes(name.replace('.', '/') + ".class");
        return defineClass(name, bytes, 0, bytes.length);
    }

    /** The interpreter reads its guest code this way. */
    @Override
    public InputStream getResourceAsStream(String name) {
        return name.equals(file)
                ? new ByteArrayInputStream(bytes(name))
                : getParent().getResourceAsStream(name);
    }

    private byte[] bytes(String name) {
        try (InputStream in = getParent().getResourceAsStream(name)) {
            return name.equals(file) ? mutated(in.readAllBytes()) : in.readAllBytes();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private byte[] mutated(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        int changes = 0;
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof LdcInsnNode constant && constant.cst.equals(original)) {
                    constant.cst = replacement;
                    changes++;
                } else if (instruction instanceof MethodInsnNode call && call.name.equals(original)) {
                    method.instructions.insertBefore(call, inPlaceOf(call));
                    method.instructions.remove(call);
                    changes++;
                }
            }
        }
        assertThat(changes).as("places of %s in %s", original, file).isPositive();
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    private InsnList inPlaceOf(MethodInsnNode call) {
        InsnList code = new InsnList();
        for (Type argument : Type.getArgumentTypes(call.desc)) {
            code.insert(new InsnNode(argument.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP));
        }
        if (call.getOpcode() != Opcodes.INVOKESTATIC) {
            code.add(new InsnNode(Opcodes.POP));
        }
        code.add(new InsnNode(
                switch (replacement) {
                    case "true" -> Opcodes.ICONST_1;
                    case "false" -> Opcodes.ICONST_0;
                    case "null" -> Opcodes.ACONST_NULL;
                    default -> Opcodes.NOP;
                }));
        return code;
    }
}
