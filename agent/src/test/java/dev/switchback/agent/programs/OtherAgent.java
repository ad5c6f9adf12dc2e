package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.classFile;

import java.io.IOException;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;
import java.util.function.BiConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import org.objectweb.asm.tree.ClassNode;

/** An instrumentation agent that does what coverage tools and mocking libraries do. */
public final class OtherAgent implements ClassFileTransformer {
    private static final String HERE = "dev/switchback/agent/programs/";

    static Instrumentation instrumentation;
    static byte[] firstSeen;

    private OtherAgent() {}

    public static void premain(String options, Instrumentation given) {
        instrumentation = given;
        given.addTransformer(new OtherAgent(), true);
    }

    @Override
    public byte[] transform(
            ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
        if (name.equals(HERE + "Account") && redefined == null) {
            firstSeen = bytes;
            return bytes.clone();
        }
        if (name.equals(HERE + "OtherAgent$Blockless")) {
            return withBlock(name);
        }
        return name.equals(HERE + "Account") || name.equals("java/util/Vector") ? withFlags(bytes) : null;
    }

    private static byte[] withBlock(String name) {
        try {
            ClassNode type = new ClassNode();
            SimpleRemapper rename = new SimpleRemapper(Opcodes.ASM9, HERE + "Outsider", name);
            new ClassReader(classFile("Outsider")).accept(new ClassRemapper(type, rename), 0);
            return write(type);
        } catch (IOException unexpected) {
            throw new AssertionError(unexpected);
        }
    }

    /** Byte Buddy writes each method with the flags that reflection shows. */
    private static byte[] withFlags(byte[] bytes) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, 0);
        type.methods.stream()
                .filter(method -> method.name.equals("nameLength") || method.name.equals("capacity"))
                .forEach(method -> method.access |= Opcodes.ACC_SYNCHRONIZED);
        return write(type);
    }

    private static byte[] write(ClassNode type) {
        ClassWriter writer = new ClassWriter(0);
        type.accept(writer);
        return writer.toByteArray();
    }

    /** Takes no monitor, until the agent has been at it. */
    public static final class Blockless implements BiConsumer<Object, Runnable> {
        @Override
        public void accept(Object subject, Runnable body) {
            body.run();
        }
    }
}
