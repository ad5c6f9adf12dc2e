package dev.switchback.agent.census;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Adds the calls of {@link Census} and {@link Progress} to a class. It adds no branch, so the frames stay as they are. */
public final class CountingRewriter extends ClassVisitor {
    /** The methods of a lock that count as an entry. */
    public static final Set<String> LOCKING = Set.of("lock", "lockInterruptibly");

    private static final Set<String> LOCKS =
            Set.of("java/util/concurrent/locks/Lock", "java/util/concurrent/locks/ReentrantLock");

    private final String owner;
    private final boolean countsEntries;

    /** The methods that are progress points, or null if all are. */
    private final @Nullable Set<String> points;

    private boolean changed;

    private CountingRewriter(ClassWriter writer, String owner, boolean countsEntries, @Nullable Set<String> points) {
        super(Opcodes.ASM9, writer);
        this.owner = owner;
        this.countsEntries = countsEntries;
        this.points = points;
    }

    /** Makes a class of the JDK count its entries. Returns null if it has none. */
    public static byte @Nullable [] rewriteJdk(byte[] bytes) {
        return rewrite(new ClassReader(bytes), true, Set.of());
    }

    /**
     * Rewrites a class of the program. Returns null if there is nothing to count, or no room to.
     *
     * @param isCensus whether to count entries, and progress in every method
     * @param points otherwise, the methods in which to count progress
     */
    public static byte @Nullable [] rewriteProgram(byte[] bytes, boolean isCensus, Set<String> points) {
        try {
            ClassReader reader = new ClassReader(bytes);
            if (isCensus) {
                return rewrite(reader, true, null);
            }
            String prefix = reader.getClassName().replace('/', '.') + ' ';
            for (String point : points) {
                if (point.startsWith(prefix)) {
                    return rewrite(reader, false, points);
                }
            }
            return null;
        } catch (RuntimeException damagedOrTooLarge) {
            return null;
        }
    }

    private static byte @Nullable [] rewrite(ClassReader reader, boolean countsEntries, @Nullable Set<String> points) {
        ClassWriter writer = new ClassWriter(reader, 0);
        CountingRewriter rewriter =
                new CountingRewriter(writer, reader.getClassName().replace('/', '.'), countsEntries, points);
        reader.accept(rewriter, 0);
        return rewriter.changed ? writer.toByteArray() : null;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
        MethodVisitor writer = super.visitMethod(access, name, descriptor, signature, thrown);
        String method = owner + ' ' + name + descriptor;
        boolean hasCode = (access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0;
        int point = hasCode && (points == null || points.contains(method)) ? Progress.add(method) : -1;
        boolean locksThis = (access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STATIC)) == Opcodes.ACC_SYNCHRONIZED;
        return point < 0 && !countsEntries ? writer : new Counting(writer, point, locksThis);
    }

    private final class Counting extends MethodVisitor {
        private final int point;
        private final boolean locksThis;
        private final Set<Label> behind = new HashSet<>();

        /** The class whose field was loaded last, which is taken for the maker of a plain lock. */
        private String fieldOwner = owner;

        Counting(MethodVisitor writer, int point, boolean locksThis) {
            super(Opcodes.ASM9, writer);
            this.point = point;
            this.locksThis = locksThis;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            pass();
            if (locksThis && countsEntries) {
                super.visitVarInsn(Opcodes.ALOAD, 0);
                count(owner);
            }
        }

        @Override
        public void visitLabel(Label label) {
            behind.add(label);
            super.visitLabel(label);
        }

        @Override
        public void visitJumpInsn(int opcode, Label target) {
            if (behind.contains(target)) {
                pass();
            }
            super.visitJumpInsn(opcode, target);
        }

        @Override
        public void visitFieldInsn(int opcode, String declaring, String name, String descriptor) {
            fieldOwner = declaring.replace('/', '.');
            super.visitFieldInsn(opcode, declaring, name, descriptor);
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.MONITORENTER && countsEntries) {
                super.visitInsn(Opcodes.DUP);
                count(owner);
            }
            super.visitInsn(opcode);
        }

        @Override
        public void visitMethodInsn(int opcode, String declaring, String name, String descriptor, boolean isInterface) {
            if (countsEntries && LOCKS.contains(declaring) && LOCKING.contains(name)) {
                super.visitInsn(Opcodes.DUP);
                count(owner);
            } else if (countsEntries && opcode != Opcodes.INVOKESTATIC && name.equals("wait")) {
                countWait(descriptor);
            }
            super.visitMethodInsn(opcode, declaring, name, descriptor, isInterface);
        }

        @Override
        public void visitMaxs(int stack, int locals) {
            super.visitMaxs(stack + 3, locals);
        }

        private void countWait(String descriptor) {
            if (descriptor.equals("()V")) {
                super.visitInsn(Opcodes.DUP);
                count(Census.WAIT);
            } else if (descriptor.equals("(J)V")) { // copies the object from under the time
                super.visitInsn(Opcodes.DUP2_X1);
                super.visitInsn(Opcodes.POP2);
                super.visitInsn(Opcodes.DUP_X2);
                count(Census.WAIT);
            }
        }

        private void count(String holder) {
            super.visitLdcInsn(holder + Census.FIELD_OF + fieldOwner);
            call(Census.class, "count", "(Ljava/lang/Object;Ljava/lang/String;)V");
        }

        private void pass() {
            if (point >= 0) {
                super.visitLdcInsn(point);
                call(Progress.class, "pass", "(I)V");
            }
        }

        private void call(Class<?> counter, String name, String descriptor) {
            super.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(counter), name, descriptor, false);
            changed = true;
        }
    }
}
