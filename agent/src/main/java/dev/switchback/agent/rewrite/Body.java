package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/**
 * A method's code as a list of {@link Step}s. The types of its frames come from the method's own frames, so no other class
 * is looked at.
 */
final class Body {
    final List<Step> steps = new ArrayList<>();

    /** Whether the method uses {@code jsr}, as class files before Java 7 may. */
    final boolean hasSubroutines;

    private final MethodNode method;
    private boolean hasFrames;

    /**
     * Takes a method apart. Its frames must have been read expanded.
     *
     * @param needsFields whether an operand has to tell the fields that it came from
     */
    Body(String owner, int version, MethodNode method, boolean needsFields) {
        this.method = method;
        boolean jumpsToSubroutine = false;
        boolean followsValues = false;
        boolean keepsThis = (method.access & Opcodes.ACC_STATIC) == 0;
        for (AbstractInsnNode node : method.instructions.toArray()) {
            followsValues |= depthOfMonitor(node) >= 0 && (needsFields || node instanceof MethodInsnNode);
            keepsThis &= !(node instanceof VarInsnNode store && store.var == 0 && node.getOpcode() >= Opcodes.ISTORE);
            jumpsToSubroutine |= node.getOpcode() == Opcodes.JSR;
            if (node.getOpcode() == Opcodes.NEW) {
                method.instructions.insertBefore(node, new LabelNode()); // for frames to name the object by
            }
        }
        hasSubroutines = jumpsToSubroutine;
        hasFrames = version >= Opcodes.V1_6 && !hasSubroutines;
        Map<LabelNode, Integer> positions = readSteps(owner, followsValues, keepsThis);
        readHandlers(positions);
        readVariables(positions);
    }

    /** Following the values takes most of a program's start, and a block that only gets a guard can do without. */
    private Map<LabelNode, Integer> readSteps(String owner, boolean followsValues, boolean keepsThis) {
        @Nullable Frame<BasicValue> @Nullable [] values = followsValues ? new Operands().analyze(owner, method) : null;
        AnalyzerAdapter types = new AnalyzerAdapter(owner, method.access, method.name, method.desc, null);
        Map<LabelNode, Integer> positions = new HashMap<>();
        Map<Label, LabelNode> nodes = new HashMap<>();
        List<LabelNode> labels = new ArrayList<>();
        AbstractInsnNode[] code = method.instructions.toArray();
        for (AbstractInsnNode node : code) {
            if (node instanceof LabelNode label) {
                nodes.put(label.getLabel(), label);
            }
        }
        int line = 0;
        for (int index = 0; index < code.length; index++) {
            AbstractInsnNode node = code[index];
            if (node instanceof LabelNode label) {
                labels.add(label);
                positions.put(label, steps.size());
            } else if (node instanceof LineNumberNode number) {
                line = number.line;
            } else if (node.getOpcode() >= 0) {
                Step step = new Step(node);
                step.labels.addAll(labels);
                labels.clear();
                step.line = line;
                hasFrames &= types.locals != null; // a Java 6 class file need not have any
                if (hasFrames) {
                    step.before = new State(withNodes(types.locals, nodes), withNodes(types.stack, nodes));
                }
                if (values != null) {
                    step.operand = operandOf(node, values[index]);
                } else if (node.getOpcode() == Opcodes.MONITORENTER) {
                    Object type = hasFrames ? types.stack.get(types.stack.size() - 1) : Names.OBJECT;
                    step.operand = new Operand(
                            Type.getObjectType(type instanceof String name ? name : Names.OBJECT),
                            keepsThis && entersSlotZero(node),
                            Set.of());
                }
                steps.add(step);
            }
            if (hasFrames) {
                node.accept(types);
            }
        }
        return positions;
    }

    /** Knows the one way in which compilers write {@code synchronized (this)}. A jump into it would need a label there. */
    private static boolean entersSlotZero(AbstractInsnNode enter) {
        AbstractInsnNode store = enter.getPrevious();
        AbstractInsnNode copy = store != null && store.getOpcode() == Opcodes.ASTORE ? store.getPrevious() : null;
        return copy != null
                && copy.getOpcode() == Opcodes.DUP
                && copy.getPrevious() instanceof VarInsnNode load
                && load.getOpcode() == Opcodes.ALOAD
                && load.var == 0;
    }

    private static List<Object> withNodes(List<Object> types, Map<Label, LabelNode> nodes) {
        List<Object> copy = new ArrayList<>(types.size());
        for (Object type : types) {
            copy.add(type instanceof Label label ? Objects.requireNonNull(nodes.get(label)) : type);
        }
        return copy;
    }

    /** Returns how many values lie on the stack above the object whose monitor an instruction uses, or -1 if it uses none. */
    private static int depthOfMonitor(AbstractInsnNode node) {
        if (node instanceof MethodInsnNode call && MonitorCall.of(call.getOpcode(), call.name, call.desc) != null) {
            return call.getOpcode() == Opcodes.INVOKESTATIC ? 0 : Type.getArgumentCount(call.desc);
        }
        return node.getOpcode() == Opcodes.MONITORENTER ? 0 : -1;
    }

    private static @Nullable Operand operandOf(AbstractInsnNode node, @Nullable Frame<BasicValue> values) {
        int above = depthOfMonitor(node);
        return above >= 0
                        && values != null
                        && values.getStack(values.getStackSize() - 1 - above) instanceof Operand operand
                ? operand
                : null;
    }

    private void readHandlers(Map<LabelNode, Integer> positions) {
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            Step.Handler handler = new Step.Handler(block.handler, block.type);
            for (Step step : between(block.start, block.end, positions)) {
                step.handlers = plus(step.handlers, handler);
            }
        }
    }

    private void readVariables(Map<LabelNode, Integer> positions) {
        if (method.localVariables != null) {
            for (LocalVariableNode variable : method.localVariables) {
                for (Step step : between(variable.start, variable.end, positions)) {
                    step.variables = plus(step.variables, variable);
                }
            }
        }
    }

    private List<Step> between(LabelNode start, LabelNode end, Map<LabelNode, Integer> positions) {
        return steps.subList(Objects.requireNonNull(positions.get(start)), Objects.requireNonNull(positions.get(end)));
    }

    static <T> List<T> plus(List<T> list, T last) {
        List<T> longer = new ArrayList<>(list);
        longer.add(last);
        return longer;
    }

    /** Reserves slots that the method does not use, and returns the first. */
    int newSlots(int count) {
        method.maxLocals += count;
        return method.maxLocals - count;
    }

    /** Puts steps in front of the one at an index. Whatever jumped to that one now jumps to the first of them. */
    void insertAt(int index, List<Step> inserted) {
        Step old = steps.get(index);
        Step first = inserted.get(0);
        first.labels.addAll(old.labels);
        first.before = old.before;
        old.labels.clear();
        steps.addAll(index, inserted);
    }

    /** Returns the position of each label. */
    Map<LabelNode, Integer> positions() {
        Map<LabelNode, Integer> positions = new HashMap<>();
        for (int index = 0; index < steps.size(); index++) {
            for (LabelNode label : steps.get(index).labels) {
                positions.put(label, index);
            }
        }
        return positions;
    }

    /** Returns the labels at which control arrives by a jump or an exception. */
    Set<LabelNode> targets() {
        Set<LabelNode> targets = new HashSet<>();
        for (Step step : steps) {
            targets.addAll(step.jumpTargets());
            for (Step.Handler handler : step.handlers) {
                targets.add(handler.target());
            }
        }
        return targets;
    }

    /** Writes the steps back into the method, with new tables. */
    void store() {
        method.instructions.clear();
        InsnList code = new InsnList();
        Set<LabelNode> targets = targets();
        boolean fallsThrough = true;
        int line = 0;
        for (Step step : steps) {
            LabelNode start = step.label();
            boolean needsFrame = !fallsThrough;
            for (LabelNode label : step.labels) {
                code.add(label);
                needsFrame |= targets.contains(label);
            }
            if (step.line != line && step.line != 0) {
                code.add(new LineNumberNode(step.line, start));
                line = step.line;
            }
            if (needsFrame && hasFrames) {
                code.add(step.before.toFrame());
            }
            code.add(step.instruction);
            fallsThrough = step.fallsThrough();
        }
        LabelNode end = new LabelNode();
        code.add(end);
        method.instructions = code;
        storeHandlers(end);
        storeVariables(end);
        method.visibleLocalVariableAnnotations = null;
        method.invisibleLocalVariableAnnotations = null;
    }

    private void storeHandlers(LabelNode end) {
        method.tryCatchBlocks = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= steps.size(); to++) {
            Step first = steps.get(from);
            if (to == steps.size() || !first.handlers.equals(steps.get(to).handlers)) {
                LabelNode after = to == steps.size() ? end : steps.get(to).label();
                for (Step.Handler handler : first.handlers) {
                    method.tryCatchBlocks.add(
                            new TryCatchBlockNode(first.label(), after, handler.target(), handler.type()));
                }
                from = to;
            }
        }
    }

    private void storeVariables(LabelNode end) {
        method.localVariables = new ArrayList<>();
        Map<LocalVariableNode, LocalVariableNode> open = new HashMap<>();
        List<LocalVariableNode> before = List.of();
        for (Step step : steps) {
            for (LocalVariableNode variable : before) {
                if (!step.variables.contains(variable)) {
                    Objects.requireNonNull(open.remove(variable)).end = step.label();
                }
            }
            for (LocalVariableNode variable : step.variables) {
                if (!open.containsKey(variable)) {
                    LocalVariableNode range = new LocalVariableNode(
                            variable.name, variable.desc, variable.signature, step.label(), end, variable.index);
                    open.put(variable, range);
                    method.localVariables.add(range);
                }
            }
            before = step.variables;
        }
    }
}
