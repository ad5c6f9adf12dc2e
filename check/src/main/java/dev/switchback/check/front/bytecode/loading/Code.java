package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** The instructions of a method, numbered from 0. */
public final class Code {
    /**
     * A catch or finally block.
     *
     * @param end the first instruction that it no longer covers
     * @param type what it catches, or null for everything
     */
    public record Handler(
            int start, int end, int target, @Nullable String type) {}

    private final MethodNode method;
    private final List<AbstractInsnNode> instructions = new ArrayList<>();
    private final List<Integer> lines = new ArrayList<>();
    private final IdentityHashMap<LabelNode, Integer> labels = new IdentityHashMap<>();
    private final List<Handler> handlers = new ArrayList<>();
    private final @Nullable Object[] links;
    private @Nullable LiveLocals live;

    Code(MethodNode method) {
        this.method = method;
        int line = 0;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LabelNode label) {
                labels.put(label, instructions.size());
            } else if (instruction instanceof LineNumberNode number) {
                if (line == 0) {
                    Collections.fill(lines, number.line);
                }
                line = number.line;
            } else if (instruction.getOpcode() >= 0) {
                instructions.add(instruction);
                lines.add(line);
            }
        }
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            handlers.add(new Handler(target(block.start), target(block.end), target(block.handler), block.type));
        }
        links = new Object[instructions.size()];
    }

    /** The name that the source gives a variable at an instruction, if the class file has it. */
    public @Nullable String variable(int pc, int local) {
        for (LocalVariableNode variable :
                Objects.requireNonNullElse(method.localVariables, List.<LocalVariableNode>of())) {
            if (variable.index == local && target(variable.start) <= pc && pc < target(variable.end)) {
                return variable.name;
            }
        }
        return null;
    }

    public int size() {
        return instructions.size();
    }

    public AbstractInsnNode instruction(int pc) {
        return instructions.get(pc);
    }

    public int target(LabelNode label) {
        return Objects.requireNonNull(labels.get(label));
    }

    public List<Handler> handlers() {
        return handlers;
    }

    public int maxLocals() {
        return method.maxLocals;
    }

    public int maxStack() {
        return method.maxStack;
    }

    int line(int pc) {
        return lines.get(pc);
    }

    /** What the interpreter has resolved an instruction's operand to, or null if it has not yet. */
    public @Nullable Object link(int pc) {
        return links[pc];
    }

    public <T> T link(int pc, T resolved) {
        links[pc] = resolved;
        return resolved;
    }

    /** Whether a local variable may still be read, from this instruction on. A constructor keeps its object to the end. */
    public boolean isLive(int pc, int local) {
        if (local == 0 && method.name.equals("<init>")) {
            return true;
        }
        if (live == null) {
            live = new LiveLocals(this);
        }
        return live.before(pc).get(local);
    }
}
