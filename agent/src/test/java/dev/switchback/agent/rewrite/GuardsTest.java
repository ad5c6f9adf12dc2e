package dev.switchback.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A class whose own objects have no bias needs a guard wherever it may lock another object. Versions 49 and 61 are tried. */
class GuardsTest {
    private static final Surroundings UNKNOWN_CLASSES = new Surroundings() {
        @Override
        public boolean mayBeBiased(String type) {
            return true;
        }

        @Override
        public boolean hasFields(String type) {
            return false;
        }

        @Override
        public boolean isSerializable(String type) {
            return false;
        }

        @Override
        public byte[] read(String type) {
            return null;
        }

        @Override
        public boolean correctsThreadStates() {
            return true;
        }
    };

    @ParameterizedTest
    @ValueSource(ints = {Opcodes.V1_5, Opcodes.V17})
    void onlyABlockThatSurelyLocksThisHasNone(int version) {
        assertThat(isGuarded(version, 0, code -> code.visitVarInsn(Opcodes.ALOAD, 0)))
                .isFalse();

        assertThat(isGuarded(version, 0, code -> code.visitVarInsn(Opcodes.ALOAD, 1)))
                .isTrue();
        assertThat(isGuarded(version, Opcodes.ACC_STATIC, code -> code.visitVarInsn(Opcodes.ALOAD, 0)))
                .isTrue();
        assertThat(isGuarded(version, 0, GuardsTest::replaceThis)).isTrue();
        assertThat(isGuarded(version, 0, GuardsTest::otherOrThis)).isTrue();
    }

    private static void replaceThis(MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitVarInsn(Opcodes.ASTORE, 0);
        code.visitVarInsn(Opcodes.ALOAD, 0);
    }

    private static void otherOrThis(MethodVisitor code) {
        Label chosen = new Label();
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitInsn(Opcodes.DUP);
        code.visitJumpInsn(Opcodes.IFNONNULL, chosen);
        code.visitInsn(Opcodes.POP);
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitLabel(chosen);
    }

    private static boolean isGuarded(int version, int access, Consumer<MethodVisitor> subject) {
        ClassWriter writer =
                new ClassWriter(version < Opcodes.V1_6 ? ClassWriter.COMPUTE_MAXS : ClassWriter.COMPUTE_FRAMES) {
                    @Override
                    protected String getCommonSuperClass(String one, String other) {
                        return Names.OBJECT;
                    }
                };
        writer.visit(version, Opcodes.ACC_PUBLIC, "Caller", null, Names.OBJECT, null);
        MethodVisitor code = writer.visitMethod(access, "lock", "(Ljava/lang/Object;)V", null, null);
        subject.accept(code);
        code.visitInsn(Opcodes.DUP);
        code.visitVarInsn(Opcodes.ASTORE, 2);
        code.visitInsn(Opcodes.MONITORENTER);
        code.visitVarInsn(Opcodes.ALOAD, 2);
        code.visitInsn(Opcodes.MONITOREXIT);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        Treatment treatment = new Treatment(Role.OTHER, false, null, null, UNKNOWN_CLASSES);
        return ClassRewriter.rewrite(new ClassScan(writer.toByteArray()), treatment)
                        .bytes()
                != null;
    }
}
