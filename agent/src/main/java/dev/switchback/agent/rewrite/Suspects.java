package dev.switchback.agent.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * A second look at the methods that a {@link ClassScan} suspects, which decodes their instructions. Most are then cleared, at a
 * fraction of what it costs to take a method apart.
 */
final class Suspects extends ClassVisitor {
    private final ClassScan scan;
    private final boolean thisMatters;
    private final Set<String> confirmed = new HashSet<>();

    private Suspects(ClassScan scan, boolean thisMatters) {
        super(Opcodes.ASM9);
        this.scan = scan;
        this.thisMatters = thisMatters;
    }

    /** Returns the methods that may have to change, as name and descriptor. */
    static Set<String> confirm(ClassScan scan, Treatment treatment) {
        Suspects suspects = new Suspects(scan, treatment.thisMayBeBiased() || treatment.role() != Role.OTHER);
        scan.reader.accept(suspects, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return suspects.confirmed;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
        String key = name.concat(descriptor);
        if (!scan.suspects.contains(key)) {
            return null;
        }
        if (thisMatters && (access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STATIC)) == Opcodes.ACC_SYNCHRONIZED) {
            confirmed.add(key);
            return null;
        }
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitInsn(int opcode) {
                if (opcode == Opcodes.MONITORENTER) {
                    confirmed.add(key);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String called, String type, boolean isInterface) {
                if (MonitorCall.of(opcode, called, type) != null) {
                    confirmed.add(key);
                }
            }
        };
    }
}
