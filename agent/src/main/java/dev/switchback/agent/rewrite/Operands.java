package dev.switchback.agent.rewrite;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Follows each reference through a method, as an {@link Operand}. */
class Operands extends BasicInterpreter {
    Operands() {
        super(Opcodes.ASM9);
    }

    /** Returns the values before each instruction, or null for one that cannot be reached. */
    final @Nullable Frame<BasicValue>[] analyze(String owner, MethodNode method) {
        try {
            return new Analyzer<>(this).analyze(owner, method);
        } catch (AnalyzerException unverifiable) {
            throw new IllegalArgumentException(method.name + ": " + unverifiable.getMessage(), unverifiable);
        }
    }

    @Override
    public @Nullable BasicValue newValue(@Nullable Type type) {
        return type != null && type.getSort() >= Type.ARRAY ? new Operand(type, false, Set.of()) : super.newValue(type);
    }

    @Override
    public @Nullable BasicValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return isInstanceMethod && local == 0 ? new Operand(type, true, Set.of()) : newValue(type);
    }

    @Override
    public @Nullable BasicValue newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return loaded(instruction, super.newOperation(instruction));
    }

    @Override
    public @Nullable BasicValue unaryOperation(AbstractInsnNode instruction, BasicValue value)
            throws AnalyzerException {
        return loaded(instruction, super.unaryOperation(instruction, value));
    }

    @Override
    public @Nullable BasicValue binaryOperation(AbstractInsnNode instruction, BasicValue first, BasicValue second)
            throws AnalyzerException {
        return instruction.getOpcode() == Opcodes.AALOAD
                ? newValue(Type.getObjectType(Names.OBJECT))
                : super.binaryOperation(instruction, first, second);
    }

    @Override
    public BasicValue merge(BasicValue one, BasicValue other) {
        return Operand.merge(one, other);
    }

    private static @Nullable BasicValue loaded(AbstractInsnNode instruction, @Nullable BasicValue value) {
        return instruction instanceof FieldInsnNode field && value instanceof Operand
                ? new Operand(value.getType(), false, Set.of(field.owner + '.' + field.name))
                : value;
    }
}
