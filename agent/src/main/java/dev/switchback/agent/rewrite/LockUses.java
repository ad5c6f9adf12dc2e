package dev.switchback.agent.rewrite;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Finds out what code does with the objects that it loads from fields. Fields are named {@code Owner.name}. */
final class LockUses extends Operands {
    /** The methods of a lock that neither show its class nor hand it on. */
    private static final Set<String> LOCK_METHODS = Set.of(
            "lock",
            "lockInterruptibly",
            "tryLock",
            "unlock",
            "newCondition",
            "getHoldCount",
            "isHeldByCurrentThread",
            "isLocked",
            "isFair",
            "hasWaiters",
            "getWaitQueueLength");

    /** The fields whose monitor some block takes. */
    final Set<String> locked = new HashSet<>();

    /** The fields whose object is used for more than locking. */
    final Set<String> escaped = new HashSet<>();

    void follow(ClassNode type) {
        for (MethodNode method : type.methods) {
            analyze(type.name, method);
        }
    }

    @Override
    public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
            throws AnalyzerException {
        switch (instruction.getOpcode()) {
            case Opcodes.MONITORENTER -> note(locked, value);
            case Opcodes.MONITOREXIT, Opcodes.IFNULL, Opcodes.IFNONNULL -> {}
            default -> note(escaped, value);
        }
        return super.unaryOperation(instruction, value);
    }

    @Override
    public @Nullable BasicValue binaryOperation(AbstractInsnNode instruction, BasicValue first, BasicValue second)
            throws AnalyzerException {
        if (instruction.getOpcode() == Opcodes.PUTFIELD) {
            note(escaped, second);
        }
        return super.binaryOperation(instruction, first, second);
    }

    @Override
    public @Nullable BasicValue ternaryOperation(
            AbstractInsnNode instruction, BasicValue array, BasicValue index, BasicValue element) {
        note(escaped, element);
        return null;
    }

    @Override
    public @Nullable BasicValue naryOperation(AbstractInsnNode instruction, List<? extends BasicValue> values)
            throws AnalyzerException {
        boolean locks = instruction instanceof MethodInsnNode call && onlyLocksFirstOperand(call);
        for (BasicValue value : values.subList(locks ? 1 : 0, values.size())) {
            note(escaped, value);
        }
        return super.naryOperation(instruction, values);
    }

    private static boolean onlyLocksFirstOperand(MethodInsnNode call) {
        MonitorCall monitorCall = MonitorCall.of(call.getOpcode(), call.name, call.desc);
        if (monitorCall == MonitorCall.HOLDS_LOCK) {
            return call.owner.equals("java/lang/Thread");
        }
        boolean onLock =
                call.owner.equals(LockFields.REENTRANT_LOCK) || call.owner.equals("java/util/concurrent/locks/Lock");
        return monitorCall == MonitorCall.WAIT_SET || (onLock && LOCK_METHODS.contains(call.name));
    }

    private static void note(Set<String> fields, BasicValue value) {
        if (value instanceof Operand operand) {
            fields.addAll(operand.fields);
        }
    }
}
