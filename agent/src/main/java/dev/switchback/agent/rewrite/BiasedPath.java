package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts a copy of a block in front of it, for the owner of the bias:
 *
 * <pre>
 * grant = Monitors.enter(object, its field)
 * if grant is not null:  the block's body, with Monitors.exit(grant) for each monitorexit
 * else:                  the block as it was
 * </pre>
 *
 * <p>The body is there twice because HotSpot compiles a method only if a monitor is held at an instruction on every path
 * or on none. Both are in one method, so that stack traces stay as they were.
 */
final class BiasedPath {
    private final Body body;
    private final Block block;
    private final int enterIndex;
    private final Step enter;
    private final int grant;

    /** Every label of the method; those of the block lead to the copy. */
    private final Map<LabelNode, LabelNode> copies = new HashMap<>();

    private final List<Step> path = new ArrayList<>();

    /** Handlers for exits that overflow the stack. They follow the copy. */
    private final List<Step> rescues = new ArrayList<>();

    BiasedPath(Body body, Block block, int enterIndex) {
        this.body = body;
        this.block = block;
        this.enterIndex = enterIndex;
        enter = body.steps.get(enterIndex);
        grant = body.newSlots(1);
    }

    /**
     * Inserts the path.
     *
     * @param likely a class with the field, of which the object is probably an instance
     * @param certain whether it is one for sure, and not null
     */
    void insert(@Nullable String likely, boolean certain) {
        body.steps.get(enterIndex + 1).label();
        for (int index = 0; index < body.steps.size(); index++) {
            if (block.isExit(index)) {
                body.steps.get(index + 1).label();
            }
        }
        for (int index = 0; index < body.steps.size(); index++) {
            for (LabelNode label : body.steps.get(index).labels) {
                copies.put(label, block.contains(index) ? new LabelNode() : label);
            }
        }
        LabelNode ordinary = new LabelNode();
        addEntry(likely, certain, ordinary);
        addCopy();
        path.addAll(rescues);
        // HotSpot forgets at every jump which variables hold the same object, and needs that to pair the exits.
        Step copyAgain = enter.beside(new InsnNode(Opcodes.DUP)).in(enter.before);
        copyAgain.labels.add(ordinary);
        path.add(copyAgain);
        add(new VarInsnNode(Opcodes.ASTORE, block.variable()));
        body.insertAt(enterIndex, path);
    }

    /** Leaves the original reference at the bottom of the stack, so that a null one gets the message that it had. */
    private void addEntry(@Nullable String likely, boolean certain, LabelNode ordinary) {
        State twice = enter.before.push(Names.OBJECT);
        Step call = enter.beside(
                Names.monitors("enter", "(Ljava/lang/Object;" + Names.GRANT_TYPE + ")" + Names.GRANT_TYPE));
        add(new InsnNode(Opcodes.DUP));
        add(new InsnNode(Opcodes.DUP));
        if (likely != null && certain) {
            add(new FieldInsnNode(Opcodes.GETFIELD, likely, Names.BIAS, Names.GRANT_TYPE));
        } else {
            if (likely != null) {
                Step other = enter.beside(new InsnNode(Opcodes.DUP)).in(twice);
                add(new TypeInsnNode(Opcodes.INSTANCEOF, likely));
                add(new JumpInsnNode(Opcodes.IFEQ, other.label()));
                add(new InsnNode(Opcodes.DUP));
                add(new TypeInsnNode(Opcodes.CHECKCAST, likely));
                add(new FieldInsnNode(Opcodes.GETFIELD, likely, Names.BIAS, Names.GRANT_TYPE));
                add(new JumpInsnNode(
                        Opcodes.GOTO, call.in(twice.push(Names.GRANT)).label()));
                path.add(other);
            }
            add(Names.monitors("biasOf", "(Ljava/lang/Object;)" + Names.GRANT_TYPE));
        }
        path.add(call);
        add(new InsnNode(Opcodes.DUP));
        add(new VarInsnNode(Opcodes.ASTORE, grant));
        add(new JumpInsnNode(Opcodes.IFNULL, ordinary));
        add(new InsnNode(Opcodes.POP));
    }

    private void add(AbstractInsnNode instruction) {
        path.add(enter.beside(instruction));
    }

    private void addCopy() {
        for (int index = 0; index <= enterIndex; index++) {
            if (block.contains(index)) { // part of the block lies before its start, so the copy does not begin there
                add(new JumpInsnNode(
                        Opcodes.GOTO, copyOf(body.steps.get(enterIndex + 1).label())));
                break;
            }
        }
        for (int index = 0; index < body.steps.size(); index++) {
            if (block.isExit(index + 1)) {
                addExit(body.steps.get(index), body.steps.get(index + 1), index + 2);
            } else if (block.contains(index) && !block.isExit(index)) {
                Step original = body.steps.get(index);
                Step copy = copy(original, original.instruction.clone(copies));
                copy.operand = original.operand;
                copy.wantsBiasedPath = original.wantsBiasedPath;
                original.wantsBiasedPath = false; // or the size would double with each level
                path.add(copy);
            }
        }
    }

    private Step copy(Step original, AbstractInsnNode instruction) {
        Step copy = original.beside(instruction).in(stateOf(original));
        for (LabelNode label : original.labels) {
            copy.labels.add(copyOf(label));
        }
        List<Step.Handler> handlers = new ArrayList<>();
        for (Step.Handler handler : original.handlers) {
            if (block.contains(handler)) {
                handlers.add(new Step.Handler(copyOf(handler.target()), handler.type()));
            }
        }
        return copy.under(handlers);
    }

    private State stateOf(Step original) {
        return original.before.renamed(copies).withLocal(grant, Names.GRANT);
    }

    private LabelNode copyOf(LabelNode label) {
        return Objects.requireNonNull(copies.get(label));
    }

    /** An exception is on its way where the exit is followed by a throw, so the stack may be full. That exit makes no call. */
    private void addExit(Step load, Step exit, int nextIndex) {
        Step next = body.steps.get(nextIndex);
        path.add(copy(load, new VarInsnNode(Opcodes.ALOAD, grant)).under(List.of()));
        if (throwsAt(nextIndex) || (next.opcode() == Opcodes.ALOAD && throwsAt(nextIndex + 1))) {
            addRelease(path, exit, next.handlers);
        } else {
            Step rescue = exit.beside(new VarInsnNode(Opcodes.ALOAD, grant)).under(List.of());
            rescues.add(rescue.in(stateOf(exit).catching()));
            addRelease(rescues, exit, next.handlers);
            rescues.add(exit.beside(new InsnNode(Opcodes.ATHROW)).under(next.handlers));
            path.add(exit.beside(Names.monitors("exit", "(" + Names.GRANT_TYPE + ")V"))
                    .under(List.of(new Step.Handler(rescue.label(), null))));
        }
        if (next.returns() || next.opcode() == Opcodes.ATHROW) {
            path.add(next.beside(new InsnNode(next.opcode())));
        } else {
            path.add(exit.beside(new JumpInsnNode(Opcodes.GOTO, next.label())).under(List.of()));
        }
    }

    private boolean throwsAt(int index) {
        return index < body.steps.size() && body.steps.get(index).opcode() == Opcodes.ATHROW;
    }

    /** The store cannot fail, but HotSpot wants the handlers of the blocks around it to cover it all the same. */
    private static void addRelease(List<Step> steps, Step exit, List<Step.Handler> outer) {
        steps.add(exit.beside(new InsnNode(Opcodes.ICONST_0)).under(outer));
        steps.add(exit.beside(new FieldInsnNode(Opcodes.PUTFIELD, Names.GRANT, "held", "Z"))
                .under(outer));
    }
}
