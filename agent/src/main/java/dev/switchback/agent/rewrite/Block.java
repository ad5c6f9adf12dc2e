package dev.switchback.agent.rewrite;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.LabelNode;

/**
 * The steps that run while one {@code monitorenter} holds its monitor. Only a block of the shape that compilers give it is
 * recognized: the object stays in one variable, and every way out, exceptions included, loads that and exits.
 */
final class Block {
    private static final int OUTSIDE = 0;

    private final List<Step> steps;
    private final Map<LabelNode, Integer> positions;
    private final Set<LabelNode> targets;

    /** For each step, how many monitors of this block and of blocks within it are held before it. */
    private final int[] depths;

    private final Deque<Integer> pending = new ArrayDeque<>();
    private int variable;

    private Block(Body body) {
        steps = body.steps;
        positions = body.positions();
        targets = body.targets();
        depths = new int[steps.size()];
        Arrays.fill(depths, OUTSIDE);
    }

    /** Returns the block that starts with the {@code monitorenter} at an index, or null if it has another shape. */
    static @Nullable Block at(Body body, int enter) {
        Block block = new Block(body);
        return !body.hasSubroutines && block.findVariable(enter) && block.follow(enter) ? block : null;
    }

    /** Returns the slot that holds the object. */
    int variable() {
        return variable;
    }

    boolean contains(int index) {
        return depths[index] != OUTSIDE;
    }

    /** Tells whether a step is one of the block's own {@code monitorexit}s. The step before it loads the object. */
    boolean isExit(int index) {
        return index < depths.length && depths[index] == 1 && steps.get(index).opcode() == Opcodes.MONITOREXIT;
    }

    /** Tells whether an exception that this handler catches stays in the block. */
    boolean contains(Step.Handler handler) {
        return contains(position(handler.target()));
    }

    private boolean findVariable(int enter) {
        if (enter < 1 || isTarget(enter)) {
            return false;
        }
        Step last = steps.get(enter - 1);
        boolean stored = enter >= 2 && steps.get(enter - 2).opcode() == Opcodes.DUP && !isTarget(enter - 1);
        variable = Math.max(last.slot(Opcodes.ALOAD), stored ? last.slot(Opcodes.ASTORE) : -1);
        return variable >= 0;
    }

    private boolean follow(int enter) {
        boolean regular = reach(enter + 1, 1);
        while (regular && !pending.isEmpty()) {
            int index = pending.pop();
            regular = index != enter && followFrom(index);
        }
        return regular;
    }

    private boolean followFrom(int index) {
        Step step = steps.get(index);
        int depth = depths[index];
        if (step.returns() || overwritesVariable(step) || !followHandlers(step, depth)) {
            return false;
        }
        if (isExit(index)) {
            return !isTarget(index) && steps.get(index - 1).slot(Opcodes.ALOAD) == variable && index + 1 < steps.size();
        }
        if (step.opcode() == Opcodes.MONITORENTER) {
            depth++;
        } else if (step.opcode() == Opcodes.MONITOREXIT) {
            depth--;
        }
        for (LabelNode target : step.jumpTargets()) {
            if (!reach(position(target), depth)) {
                return false;
            }
        }
        return !step.fallsThrough() || reach(index + 1, depth);
    }

    private boolean followHandlers(Step step, int depth) {
        if (!step.canThrow()) {
            return true;
        }
        for (Step.Handler handler : step.handlers) {
            if (!reach(position(handler.target()), depth)) {
                return false;
            }
            if (handler.catchesAll()) {
                return true;
            }
        }
        return false;
    }

    private boolean overwritesVariable(Step step) {
        int opcode = step.opcode();
        if (opcode < Opcodes.ISTORE || opcode > Opcodes.ASTORE) {
            return false;
        }
        boolean wide = opcode == Opcodes.LSTORE || opcode == Opcodes.DSTORE;
        return step.slot(opcode) == variable || (wide && step.slot(opcode) == variable - 1);
    }

    private boolean reach(int index, int depth) {
        if (index >= depths.length) {
            return false;
        }
        if (depths[index] == OUTSIDE) {
            depths[index] = depth;
            pending.push(index);
        }
        return depths[index] == depth;
    }

    private boolean isTarget(int index) {
        return !Collections.disjoint(targets, steps.get(index).labels);
    }

    private int position(LabelNode label) {
        return Objects.requireNonNull(positions.get(label));
    }
}
