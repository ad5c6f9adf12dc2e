package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.against;
import static dev.switchback.agent.programs.Probes.outsider;
import static dev.switchback.agent.programs.Probes.print;
import static dev.switchback.agent.programs.Probes.visit;

import java.io.IOException;
import java.util.function.BiConsumer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Locks an account from methods that have little or no room left for guards. */
public final class Oversized {
    private Oversized() {}

    public static void main(String[] arguments) {
        print("room for short guards", () -> against(padded(6)));
        print("no room, from inside a frame", () -> new Account().with(() -> padded(0) != null));
        print("no room, while another thread is inside", () -> {
            Account account = new Account();
            return visit(account::hold, body -> padded(0).accept(account, body));
        });
        print("afterwards", () -> against(padded(0)));
    }

    /** Defines an {@link Outsider} whose method is so many bytes short of the JVM's limit. */
    private static BiConsumer<Object, Runnable> padded(int room) {
        try {
            ClassNode type = new ClassNode();
            new ClassReader(Probes.classFile("Outsider")).accept(type, 0);
            for (MethodNode method : type.methods) {
                if (method.tryCatchBlocks.size() > 0) {
                    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
                    method.instructions.accept(size);
                    for (int bytes = size.getMinSize(); bytes < 65_535 - room; bytes++) {
                        method.instructions.insert(new InsnNode(Opcodes.NOP));
                    }
                }
            }
            ClassWriter writer = new ClassWriter(0);
            type.accept(writer);
            return outsider(new Probes.Stranger().define(writer.toByteArray()));
        } catch (IOException | ReflectiveOperationException unexpected) {
            throw new AssertionError(unexpected);
        }
    }
}
