package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;

/** The instructions that touch nothing but their own frame. */
final class Arithmetic {
    private Arithmetic() {}

    /** Returns false if the instruction is not one of these. */
    static boolean execute(Frame frame, AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode <= Opcodes.SIPUSH) {
            if (opcode != Opcodes.NOP) {
                frame.push(constant(instruction, opcode));
            }
        } else if (opcode < Opcodes.POP || opcode > Opcodes.DCMPG) {
            return false;
        } else if (opcode <= Opcodes.SWAP) {
            shuffle(frame, opcode);
        } else if (instruction instanceof IincInsnNode increment) {
            if (frame.locals[increment.var] instanceof Integer count) { // else it is dead, and was dropped
                frame.locals[increment.var] = count + increment.incr;
            }
        } else if ((opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG)
                || (opcode >= Opcodes.I2L && opcode <= Opcodes.I2S)) {
            frame.push(unary(opcode, (Number) frame.pop()));
        } else {
            Number right = (Number) frame.pop();
            Number left = (Number) frame.pop();
            frame.push(binary(opcode, left, right));
        }
        return true;
    }

    private static Object constant(AbstractInsnNode instruction, int opcode) {
        return switch (opcode) {
            case Opcodes.ACONST_NULL -> Null.VALUE;
            case Opcodes.LCONST_0, Opcodes.LCONST_1 -> (long) (opcode - Opcodes.LCONST_0);
            case Opcodes.FCONST_0, Opcodes.FCONST_1, Opcodes.FCONST_2 -> (float) (opcode - Opcodes.FCONST_0);
            case Opcodes.DCONST_0, Opcodes.DCONST_1 -> (double) (opcode - Opcodes.DCONST_0);
            case Opcodes.BIPUSH, Opcodes.SIPUSH -> ((IntInsnNode) instruction).operand;
            default -> opcode - Opcodes.ICONST_0;
        };
    }

    private static void shuffle(Frame frame, int opcode) {
        switch (opcode) {
            case Opcodes.POP -> frame.sp--;
            case Opcodes.POP2 -> frame.sp -= values(frame, frame.sp, 2);
            case Opcodes.SWAP -> {
                duplicate(frame, 1, 1);
                frame.sp--;
            }
            case Opcodes.DUP, Opcodes.DUP_X1, Opcodes.DUP_X2 -> duplicate(frame, 1, opcode - Opcodes.DUP);
            default -> duplicate(frame, 2, opcode - Opcodes.DUP2);
        }
    }

    /** Copies the top words to below the words under them. */
    private static void duplicate(Frame frame, int words, int wordsUnder) {
        int copied = values(frame, frame.sp, words);
        int all = copied + values(frame, frame.sp - copied, wordsUnder);
        System.arraycopy(frame.stack, frame.sp - all, frame.stack, frame.sp - all + copied, all);
        System.arraycopy(frame.stack, frame.sp, frame.stack, frame.sp - all, copied);
        frame.sp += copied;
    }

    /** How many values below {@code top} make up so many of the JVM's words. */
    private static int values(Frame frame, int top, int words) {
        return words == 2 && Frame.isWide(frame.stack[top - 1]) ? 1 : words;
    }

    private static Object unary(int opcode, Number value) {
        return switch (opcode) {
            case Opcodes.INEG -> -value.intValue();
            case Opcodes.LNEG -> -value.longValue();
            case Opcodes.FNEG -> -value.floatValue();
            case Opcodes.DNEG -> -value.doubleValue();
            case Opcodes.L2I, Opcodes.F2I, Opcodes.D2I -> value.intValue();
            case Opcodes.I2L, Opcodes.F2L, Opcodes.D2L -> value.longValue();
            case Opcodes.I2F, Opcodes.L2F, Opcodes.D2F -> value.floatValue();
            case Opcodes.I2D, Opcodes.L2D, Opcodes.F2D -> value.doubleValue();
            case Opcodes.I2B -> narrow(value.intValue(), "B");
            case Opcodes.I2C -> narrow(value.intValue(), "C");
            default -> narrow(value.intValue(), "S");
        };
    }

    static int narrow(int value, String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'Z' -> value & 1;
            case 'B' -> (byte) value;
            case 'C' -> (char) value;
            case 'S' -> (short) value;
            default -> value;
        };
    }

    private static Object binary(int opcode, Number left, Number right) {
        if (opcode >= Opcodes.LCMP) {
            return compare(opcode, left, right);
        }
        if (left instanceof Integer) {
            return onInts(opcode, left.intValue(), right.intValue());
        }
        if (left instanceof Long) {
            return onLongs(opcode, left.longValue(), right.longValue());
        }
        // A double has more than twice a float's precision, so rounding twice gives what rounding once would.
        double result = onDoubles(opcode, left.doubleValue(), right.doubleValue());
        return left instanceof Float ? (Object) (float) result : (Object) result;
    }

    private static int compare(int opcode, Number left, Number right) {
        if (opcode == Opcodes.LCMP) {
            return Long.signum(Long.compare(left.longValue(), right.longValue()));
        }
        double one = left.doubleValue();
        double other = right.doubleValue();
        int unordered = opcode == Opcodes.FCMPG || opcode == Opcodes.DCMPG ? 1 : -1;
        return one == other ? 0 : one < other ? -1 : one > other ? 1 : unordered;
    }

    private static int onInts(int opcode, int left, int right) {
        return switch (opcode) {
            case Opcodes.ISHL -> left << right;
            case Opcodes.ISHR -> left >> right;
            case Opcodes.IUSHR -> left >>> right;
            default -> (int) onLongs(opcode + 1, left, right); // each opcode for longs follows the one for ints
        };
    }

    private static long onLongs(int opcode, long left, long right) {
        if (right == 0 && (opcode == Opcodes.LDIV || opcode == Opcodes.LREM)) {
            throw new GuestError("ArithmeticException", "/ by zero");
        }
        return switch (opcode) {
            case Opcodes.LADD -> left + right;
            case Opcodes.LSUB -> left - right;
            case Opcodes.LMUL -> left * right;
            case Opcodes.LDIV -> left / right;
            case Opcodes.LREM -> left % right;
            case Opcodes.LSHL -> left << right;
            case Opcodes.LSHR -> left >> right;
            case Opcodes.LUSHR -> left >>> right;
            case Opcodes.LAND -> left & right;
            case Opcodes.LOR -> left | right;
            default -> left ^ right;
        };
    }

    private static double onDoubles(int opcode, double left, double right) {
        return switch (opcode) {
            case Opcodes.FADD, Opcodes.DADD -> left + right;
            case Opcodes.FSUB, Opcodes.DSUB -> left - right;
            case Opcodes.FMUL, Opcodes.DMUL -> left * right;
            case Opcodes.FDIV, Opcodes.DDIV -> left / right;
            default -> left % right;
        };
    }

    /** Pops what a jump tests, and tells whether it is taken. */
    static boolean jumps(Frame frame, int opcode) {
        return switch (opcode) {
            case Opcodes.GOTO -> true;
            case Opcodes.JSR -> throw new Unsupported("uses the instruction jsr, which Java 6 retired");
            case Opcodes.IFNULL -> frame.pop() == Null.VALUE;
            case Opcodes.IFNONNULL -> frame.pop() != Null.VALUE;
            case Opcodes.IF_ACMPEQ, Opcodes.IF_ACMPNE -> {
                Object right = frame.pop();
                yield (frame.pop() == right) == (opcode == Opcodes.IF_ACMPEQ);
            }
            default -> {
                int right = opcode >= Opcodes.IF_ICMPEQ ? frame.popInt() : 0;
                int left = frame.popInt();
                yield switch (opcode) {
                    case Opcodes.IFEQ, Opcodes.IF_ICMPEQ -> left == right;
                    case Opcodes.IFNE, Opcodes.IF_ICMPNE -> left != right;
                    case Opcodes.IFLT, Opcodes.IF_ICMPLT -> left < right;
                    case Opcodes.IFGE, Opcodes.IF_ICMPGE -> left >= right;
                    case Opcodes.IFGT, Opcodes.IF_ICMPGT -> left > right;
                    default -> left <= right;
                };
            }
        };
    }
}
