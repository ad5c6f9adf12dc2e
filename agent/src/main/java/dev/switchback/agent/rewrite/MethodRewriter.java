package dev.switchback.agent.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Rewrites one method in place. */
final class MethodRewriter {
    /** How much may be added to a method. Each is tried in turn, until the method is small enough. */
    enum Room {
        BIASED_PATHS,
        GUARDS,
        COMPACT_GUARDS
    }

    private static final String INTRINSIC = "Ljdk/internal/vm/annotation/IntrinsicCandidate;";

    private final String owner;
    private final MethodNode method;
    private final Treatment treatment;
    private final Set<String> privateLocks;
    private final Body body;
    private final Guards guards;
    private final boolean biasedPaths;

    private boolean changed;
    private boolean twoWay;

    MethodRewriter(ClassScan scan, MethodNode method, Treatment treatment, Set<String> privateLocks, Room room) {
        this.owner = scan.name();
        this.method = method;
        this.treatment = treatment;
        this.privateLocks = privateLocks;
        body = new Body(owner, scan.version(), method, treatment.wantsBiasedPaths());
        guards = new Guards(body, scan.version(), room == Room.COMPACT_GUARDS);
        biasedPaths = room == Room.BIASED_PATHS && treatment.wantsBiasedPaths() && !body.hasSubroutines;
    }

    /** Returns whether anything had to change. */
    boolean rewrite() {
        for (Step step : body.steps) {
            if (step.operand != null && !concerns(step, step.operand)) {
                step.operand = null;
            }
            step.wantsBiasedPath = biasedPaths && step.operand != null && step.opcode() == Opcodes.MONITORENTER;
        }
        if ((method.access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STATIC)) == Opcodes.ACC_SYNCHRONIZED) {
            lockThis();
        }
        for (int index = 0; index < body.steps.size(); index++) {
            addBiasedPath(index);
        }
        for (int index = body.steps.size() - 1; index >= 0; index--) {
            guard(index);
        }
        if (changed) {
            body.store();
        }
        return changed;
    }

    /** Tells whether the method has got a biased path. */
    boolean isTwoWay() {
        return twoWay;
    }

    private boolean concerns(Step step, Operand operand) {
        if (step.instruction instanceof MethodInsnNode call
                && MonitorCall.of(call.getOpcode(), call.name, call.desc) == MonitorCall.GET_STATE) {
            return treatment.surroundings().correctsThreadStates();
        }
        return operand.isThis
                ? treatment.thisMayBeBiased()
                : treatment.surroundings().mayBeBiased(operand.typeName());
    }

    private void lockThis() {
        Set<String> unflagged = treatment.unflagged();
        boolean becomesBlock = unflagged == null
                ? biasedPaths && treatment.role().hasFields()
                : unflagged.contains(method.name + method.desc);
        if (becomesBlock) {
            turnIntoBlock();
            changed = true;
        } else if (treatment.thisMayBeBiased()) {
            guards.settleThis();
            changed = true;
        }
    }

    /** Replaces the {@code synchronized} flag by a block around the whole body. */
    private void turnIntoBlock() {
        method.access &= ~Opcodes.ACC_SYNCHRONIZED;
        dropIntrinsicMark();
        List<Step> steps = body.steps;
        int subject = body.newSlots(1);
        Step first = steps.get(0);
        State start = startState();
        State inside = State.UNKNOWN.withLocal(subject, Names.OBJECT);
        Step rescue = unlisted(steps.get(steps.size() - 1), new VarInsnNode(Opcodes.ALOAD, subject));
        List<Step.Handler> rescued =
                List.of(new Step.Handler(rescue.in(inside.catching()).label(), null));
        boolean hasBlock = false;
        for (int index = steps.size() - 1; index >= 0; index--) {
            Step step = steps.get(index);
            hasBlock |= step.opcode() == Opcodes.MONITORENTER;
            step.before = step.before.withLocal(subject, Names.OBJECT);
            step.handlers = Body.plus(step.handlers, rescued.get(0));
            if (step.returns()) {
                Step load = step.beside(new VarInsnNode(Opcodes.ALOAD, subject)).under(rescued);
                Step exit = step.beside(new InsnNode(Opcodes.MONITOREXIT)).under(rescued);
                body.insertAt(index, List.of(load, exit.in(step.before.push(Names.OBJECT))));
                step.handlers = List.of();
            }
        }
        steps.add(rescue);
        steps.add(rescue.beside(new InsnNode(Opcodes.MONITOREXIT)));
        steps.add(rescue.beside(new InsnNode(Opcodes.ATHROW)).in(inside.catching()));

        List<Step> entry = new ArrayList<>();
        entry.add(first.beside(new VarInsnNode(Opcodes.ALOAD, 0)));
        if (hasBlock) {
            entry.add(first.beside(Names.monitors("same", "(Ljava/lang/Object;)Ljava/lang/Object;")));
        }
        entry.add(first.beside(new InsnNode(Opcodes.DUP)));
        entry.add(first.beside(new VarInsnNode(Opcodes.ASTORE, subject)));
        Step enter = first.beside(new InsnNode(Opcodes.MONITORENTER));
        enter.before = start.withLocal(subject, Names.OBJECT).push(Names.OBJECT);
        enter.operand = new Operand(Type.getObjectType(owner), !hasBlock, Set.of());
        enter.wantsBiasedPath = biasedPaths;
        entry.add(enter);
        for (Step step : entry) {
            step.handlers = List.of();
        }
        steps.addAll(0, entry);
    }

    /** The first step may head a loop, whose frame knows less than the descriptor does. */
    private State startState() {
        State start = State.UNKNOWN.withLocal(0, owner);
        int slot = 1;
        for (Type type : Type.getArgumentTypes(method.desc)) {
            Object verified = switch (type.getSort()) {
                case Type.FLOAT -> Opcodes.FLOAT;
                case Type.LONG -> Opcodes.LONG;
                case Type.DOUBLE -> Opcodes.DOUBLE;
                case Type.ARRAY, Type.OBJECT -> type.getInternalName();
                default -> Opcodes.INTEGER;
            };
            start = start.withLocal(slot, verified);
            slot += type.getSize();
        }
        return start;
    }

    private static Step unlisted(Step near, AbstractInsnNode instruction) {
        Step step = new Step(instruction);
        step.line = near.line;
        return step;
    }

    /** HotSpot knows the intrinsics of {@code StringBuffer} by their flags too, and complains of a mark without one. */
    private void dropIntrinsicMark() {
        List<AnnotationNode> annotations = method.visibleAnnotations;
        for (int index = annotations == null ? -1 : annotations.size() - 1; index >= 0; index--) {
            if (method.visibleAnnotations.get(index).desc.equals(INTRINSIC)) {
                method.visibleAnnotations.remove(index);
            }
        }
    }

    private void addBiasedPath(int index) {
        Step enter = body.steps.get(index);
        Operand operand = enter.operand;
        if (!enter.wantsBiasedPath || operand == null) {
            return;
        }
        enter.wantsBiasedPath = false;
        Block block = Block.at(body, index);
        if (block != null) {
            boolean certain = operand.isThis && treatment.role().hasFields();
            new BiasedPath(body, block, index).insert(certain ? owner : likelyClass(operand), certain);
            twoWay = true;
        }
    }

    private @Nullable String likelyClass(Operand operand) {
        if (!Collections.disjoint(operand.fields, privateLocks)) {
            return Names.PRIVATE_LOCK;
        }
        String type = operand.typeName();
        if (treatment.role().hasFields() && type.equals(owner)) {
            return owner;
        }
        if (type.equals(Names.OBJECT)) {
            return treatment.likelyLock();
        }
        boolean isAccessible = packageOf(type).equals(packageOf(owner));
        return isAccessible && treatment.surroundings().hasFields(type) ? type : null;
    }

    private static String packageOf(String type) {
        return type.substring(0, type.lastIndexOf('/') + 1);
    }

    private void guard(int index) {
        Step step = body.steps.get(index);
        if (step.operand == null) {
            return;
        }
        changed = true;
        if (!(step.instruction instanceof MethodInsnNode call)) {
            guards.settleAfter(index);
        } else if (call.getOpcode() == Opcodes.INVOKESTATIC) {
            guards.correctHoldsLock(index);
        } else if (MonitorCall.of(call.name, call.desc) == MonitorCall.GET_STATE) {
            guards.correctState(index);
        } else {
            guards.divert(index);
        }
    }
}
