package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Makes the uses of real monitors in one method respect a bias. */
final class Guards {
    private final Body body;
    private final int version;

    /** Whether to add as few bytes as possible. Such a method is far too large to be compiled. */
    private final boolean compact;

    Guards(Body body, int version, boolean compact) {
        this.body = body;
        this.version = version;
        this.compact = compact;
    }

    /** Settles at the start of a method that keeps its {@code synchronized} flag. */
    void settleThis() {
        Step first = body.steps.get(0);
        List<Step> added = new ArrayList<>();
        if (!compact) {
            added.add(first.beside(new VarInsnNode(Opcodes.ALOAD, 0)));
            added.add(first.beside(Names.isBiasable()));
            added.add(first.beside(new JumpInsnNode(Opcodes.IFEQ, first.label())));
        }
        added.add(first.beside(new VarInsnNode(Opcodes.ALOAD, 0)));
        added.add(first.beside(Names.settle()));
        for (Step step : added) {
            step.handlers = List.of();
        }
        body.steps.addAll(0, added);
    }

    /** Settles after the {@code monitorenter} at an index. If that throws, the monitor is given up and the block skipped. */
    void settleAfter(int index) {
        Step enter = body.steps.get(index);
        Step next = body.steps.get(index + 1);
        if (compact) {
            body.steps.add(index + 1, enter.beside(Names.settle()).under(next.handlers));
            body.insertAt(index, List.of(enter.beside(new InsnNode(Opcodes.DUP))));
            return;
        }
        int subject = body.newSlots(1);
        Step rescue = enter.beside(new VarInsnNode(Opcodes.ALOAD, subject))
                .in(enter.before.withLocal(subject, Names.OBJECT).catching());
        List<Step.Handler> rescued = List.of(new Step.Handler(rescue.label(), null));
        body.steps.addAll(
                index + 1,
                List.of(
                        enter.beside(new VarInsnNode(Opcodes.ALOAD, subject)).under(rescued),
                        enter.beside(Names.isBiasable()).under(rescued),
                        enter.beside(new JumpInsnNode(Opcodes.IFEQ, next.label()))
                                .under(rescued),
                        enter.beside(new VarInsnNode(Opcodes.ALOAD, subject)).under(rescued),
                        enter.beside(Names.settle()).under(rescued),
                        enter.beside(new JumpInsnNode(Opcodes.GOTO, next.label()))
                                .under(List.of()),
                        rescue.under(List.of()),
                        enter.beside(new InsnNode(Opcodes.MONITOREXIT)).under(List.of()),
                        enter.beside(new InsnNode(Opcodes.ATHROW))));
        body.insertAt(
                index,
                List.of(
                        enter.beside(new InsnNode(Opcodes.DUP)),
                        enter.beside(new VarInsnNode(Opcodes.ASTORE, subject))));
    }

    /** Sends a {@code wait} or {@code notify} on an object that can be biased to the run time. Others stay as they are. */
    void divert(int index) {
        Step original = body.steps.get(index);
        MethodInsnNode call = (MethodInsnNode) original.instruction;
        MethodInsnNode ours = new MethodInsnNode(
                Opcodes.INVOKESTATIC, Names.WAITS, call.name, "(Ljava/lang/Object;" + call.desc.substring(1), false);
        if (compact) {
            original.instruction = ours;
            return;
        }
        Type[] arguments = Type.getArgumentTypes(call.desc);
        List<Step> added = new ArrayList<>();
        List<AbstractInsnNode> reloads = new ArrayList<>();
        State spilled = original.before;
        for (int argument = arguments.length - 1; argument >= 0; argument--) {
            Type type = arguments[argument];
            int slot = body.newSlots(type.getSize());
            added.add(original.beside(new VarInsnNode(type.getOpcode(Opcodes.ISTORE), slot)));
            reloads.add(0, new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slot));
            spilled = spilled.pop(type.getSize()).withLocal(slot, type.getSize() == 2 ? Opcodes.LONG : Opcodes.INTEGER);
        }
        LabelNode ordinary = new LabelNode();
        added.add(original.beside(new InsnNode(Opcodes.DUP)));
        added.add(original.beside(Names.isBiasable()));
        added.add(original.beside(new JumpInsnNode(Opcodes.IFEQ, ordinary)));
        for (AbstractInsnNode reload : reloads) {
            added.add(original.beside(reload.clone(Map.of())));
        }
        added.add(original.beside(ours));
        added.add(original.beside(
                new JumpInsnNode(Opcodes.GOTO, body.steps.get(index + 1).label())));
        int rejoin = index + added.size();
        for (AbstractInsnNode reload : reloads) {
            added.add(original.beside(reload));
        }
        body.insertAt(index, added);
        body.steps.get(rejoin).in(spilled).labels.add(ordinary);
    }

    /** Lets the run time add a biased frame to the answer of the {@code holdsLock} at an index. */
    void correctHoldsLock(int index) {
        Step original = body.steps.get(index);
        String named = ((MethodInsnNode) original.instruction).owner;
        AbstractInsnNode type = named.equals("java/lang/Thread") || version < Opcodes.V1_5
                ? new InsnNode(Opcodes.ACONST_NULL)
                : new LdcInsnNode(Type.getObjectType(named));
        MethodInsnNode ours = new MethodInsnNode(
                Opcodes.INVOKESTATIC, Names.WAITS, "holdsLock", "(Ljava/lang/Object;ZLjava/lang/Class;)Z", false);
        body.steps.addAll(index + 1, List.of(original.beside(type), original.beside(ours)));
        body.insertAt(index, List.of(original.beside(new InsnNode(Opcodes.DUP))));
    }

    /** Lets the run time correct the answer of the {@code getState} at an index. */
    void correctState(int index) {
        Step original = body.steps.get(index);
        String descriptor = "(Ljava/lang/Object;Ljava/lang/Thread$State;)Ljava/lang/Thread$State;";
        body.steps.add(index + 1, original.beside(Names.monitors("stateOf", descriptor)));
        body.insertAt(index, List.of(original.beside(new InsnNode(Opcodes.DUP))));
    }
}
