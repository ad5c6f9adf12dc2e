package dev.switchback.agent.rewrite;

import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.rewrite.MethodRewriter.Room;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.MethodNode;

/**
 * Rewrites one class. It adds no method and no interface, and copies the methods that it need not change byte for byte.
 *
 * <p>This package runs while a class is being defined, also one that the JDK generates for a lambda. So it uses no lambda
 * itself, and nothing else that is linked by defining a class.
 */
public final class ClassRewriter {
    /** HotSpot does not compile a method of more bytes. */
    private static final int HUGE_METHOD = 8000;

    private static final int FIELD_FLAGS = Opcodes.ACC_PUBLIC | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;

    private final ClassScan scan;
    private final Treatment treatment;
    private final LockFields lockFields;
    private final Set<String> suspects;

    /** The methods that turned out too large, with the room that they have left. */
    private final Map<String, Room> cramped = new HashMap<>();

    private ClassRewriter(ClassScan scan, Treatment treatment) {
        this.scan = scan;
        this.treatment = treatment;
        boolean replacesLocks = treatment.wantsBiasedPaths() && !scan.hasNativeMethod();
        lockFields = replacesLocks ? LockFields.of(scan, treatment.surroundings()) : LockFields.NONE;
        suspects = Suspects.confirm(scan, treatment);
    }

    /**
     * Rewrites a class.
     *
     * @throws RuntimeException if the class cannot be made to respect a bias, with the reason
     */
    public static Rewritten rewrite(ClassScan scan, Treatment treatment) {
        return new ClassRewriter(scan, treatment).rewrite();
    }

    private Rewritten rewrite() {
        if (suspects.isEmpty() && treatment.role() == Role.OTHER) {
            return new Rewritten(null, new ClassNotes(false, scan.hasNativeMethod(), Set.of(), Set.of()), List.of());
        }
        while (true) {
            Pass pass = new Pass(new ClassWriter(scan.reader, ClassWriter.COMPUTE_MAXS));
            try {
                scan.reader.accept(pass, ClassReader.EXPAND_FRAMES);
                if (!pass.overgrown) {
                    return pass.result();
                }
            } catch (MethodTooLargeException tooLarge) {
                String key = tooLarge.getMethodName() + tooLarge.getDescriptor();
                if (roomOf(key) == Room.COMPACT_GUARDS) {
                    throw new IllegalArgumentException(
                            "its method " + tooLarge.getMethodName() + " has no room for one more call", tooLarge);
                }
                cramped.put(key, roomOf(key) == Room.BIASED_PATHS ? Room.GUARDS : Room.COMPACT_GUARDS);
            }
        }
    }

    private Room roomOf(String method) {
        return cramped.getOrDefault(method, Room.BIASED_PATHS);
    }

    private static int sizeOf(MethodNode method) {
        CodeSizeEvaluator size = new CodeSizeEvaluator(null);
        method.instructions.accept(size);
        return size.getMinSize();
    }

    /** One attempt. */
    private final class Pass extends ClassVisitor {
        private final ClassWriter writer;
        private final Set<String> unflagged = new HashSet<>();
        private final Set<String> twoWay = new HashSet<>();
        private boolean changed;

        /** Whether a biased path has made a method too large to be compiled, so that this attempt is void. */
        boolean overgrown;

        Pass(ClassWriter writer) {
            super(Opcodes.ASM9, writer);
            this.writer = writer;
        }

        @Override
        public MethodVisitor visitMethod(
                int access, String name, String descriptor, @Nullable String signature, String @Nullable [] thrown) {
            String key = name.concat(descriptor);
            if (!suspects.contains(key) && !lockFields.areMadeIn(key)) {
                return super.visitMethod(access, name, descriptor, signature, thrown);
            }
            return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, thrown) {
                @Override
                public void visitEnd() {
                    rewrite(this, key);
                }
            };
        }

        private void rewrite(MethodNode method, String key) {
            int access = method.access;
            int size = sizeOf(method);
            changed |= lockFields.replaceIn(method);
            MethodRewriter rewriter = new MethodRewriter(scan, method, treatment, lockFields.monitors, roomOf(key));
            changed |= rewriter.rewrite();
            if (method.access != access) {
                unflagged.add(key);
            }
            if (rewriter.isTwoWay()) {
                twoWay.add(method.name);
                if (size <= HUGE_METHOD && sizeOf(method) > HUGE_METHOD * 9 / 10) { // the size is a lower bound
                    cramped.put(key, Room.GUARDS);
                    overgrown = true;
                }
            }
            method.accept(writer);
        }

        @Override
        public void visitEnd() {
            if (treatment.role() == Role.FIRST && !scan.hasFields()) {
                writer.visitField(FIELD_FLAGS, Names.BIAS, Names.GRANT_TYPE, null, null);
                writer.visitField(FIELD_FLAGS, Names.STREAK, "I", null, null);
                changed = true;
            }
        }

        Rewritten result() {
            List<String> remarks = new ArrayList<>(lockFields.remarks);
            if (treatment.wantsBiasedPaths()) {
                for (String method : cramped.keySet()) {
                    remarks.add("its method " + method.substring(0, method.indexOf('(')) + " is too large to copy");
                }
            }
            ClassNotes notes =
                    new ClassNotes(treatment.role() == Role.FIRST, scan.hasNativeMethod(), unflagged, twoWay);
            return new Rewritten(changed ? writer.toByteArray() : null, notes, remarks);
        }
    }
}
