package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Which local variables a method may still read. The others are left out of a state, so that more states are equal. */
final class LiveLocals {
    private final Code code;
    private final BitSet[] live;

    LiveLocals(Code code) {
        this.code = code;
        live = new BitSet[code.size()];
        Arrays.setAll(live, pc -> new BitSet());
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int pc = code.size() - 1; pc >= 0; pc--) {
                BitSet now = transfer(pc);
                changed |= !now.equals(live[pc]);
                live[pc] = now;
            }
        }
    }

    BitSet before(int pc) {
        return live[pc];
    }

    private BitSet transfer(int pc) {
        AbstractInsnNode instruction = code.instruction(pc);
        int opcode = instruction.getOpcode();
        BitSet set = new BitSet();
        List<LabelNode> jumps = new ArrayList<>();
        boolean continues = opcode != Opcodes.GOTO
                && opcode != Opcodes.ATHROW
                && (opcode < Opcodes.TABLESWITCH || opcode > Opcodes.RETURN);
        if (continues && pc + 1 < live.length) {
            set.or(live[pc + 1]);
        }
        if (instruction instanceof JumpInsnNode jump) {
            jumps.add(jump.label);
        } else if (instruction instanceof TableSwitchInsnNode table) {
            jumps.addAll(table.labels);
            jumps.add(table.dflt);
        } else if (instruction instanceof LookupSwitchInsnNode lookup) {
            jumps.addAll(lookup.labels);
            jumps.add(lookup.dflt);
        } else if (instruction instanceof VarInsnNode variable) {
            set.set(variable.var, opcode < Opcodes.ISTORE);
        } else if (instruction instanceof IincInsnNode increment) {
            set.set(increment.var, set.get(increment.var)); // a count that nobody reads stays dead
        }
        jumps.forEach(label -> set.or(live[code.target(label)]));
        for (Code.Handler handler : code.handlers()) {
            if (handler.start() <= pc && pc < handler.end()) {
                set.or(live[handler.target()]);
            }
        }
        return set;
    }
}
