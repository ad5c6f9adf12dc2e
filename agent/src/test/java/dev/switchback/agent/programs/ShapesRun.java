package dev.switchback.agent.programs;

import static dev.switchback.agent.programs.Probes.print;

import java.util.function.LongUnaryOperator;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Runs {@link Shapes} as class files of several versions, on two threads in turn, so that both paths are taken. */
public final class ShapesRun {
    private ShapesRun() {}

    public static void main(String[] arguments) {
        print("as compiled", () -> run(new Shapes()));
        print("Java 6 with frames", () -> run(asOf(Opcodes.V1_6, 0)));
        print("Java 6 without", () -> run(asOf(Opcodes.V1_6, ClassReader.SKIP_FRAMES)));
        print("Java 1.4", () -> run(asOf(Opcodes.V1_4, ClassReader.SKIP_FRAMES | ClassReader.SKIP_DEBUG)));
    }

    private static long run(LongUnaryOperator shapes) throws InterruptedException {
        long[] sum = new long[1];
        for (int turn = 0; turn < 2; turn++) {
            Probes.start(() -> {
                        for (int seed = 0; seed < 50; seed++) {
                            sum[0] = 31 * sum[0] + shapes.applyAsLong(seed);
                        }
                        return null;
                    })
                    .join();
        }
        return sum[0];
    }

    private static LongUnaryOperator asOf(int version, int dropped) throws Exception {
        ClassWriter writer = new ClassWriter(0);
        ClassVisitor older = new ClassVisitor(Opcodes.ASM9, writer) {
            @Override
            public void visit(int unused, int access, String name, String signature, String parent, String[] types) {
                super.visit(version, access, name, signature, parent, types);
            }
        };
        new ClassReader(Probes.classFile("Shapes")).accept(older, dropped);
        return (LongUnaryOperator) new Probes.Stranger()
                .define(writer.toByteArray())
                .getConstructor()
                .newInstance();
    }
}
