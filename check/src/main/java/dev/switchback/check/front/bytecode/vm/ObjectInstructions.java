package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions on objects, arrays, fields, types and monitors. */
final class ObjectInstructions {
    /** By the operand of {@code newarray}, from {@code T_BOOLEAN} on. */
    private static final String ELEMENT_TYPES = "ZCFDBSIJ";

    private final Vm vm;
    private final GuestClasses classes;
    private final Heap heap;
    private final Accesses accesses;

    ObjectInstructions(Vm vm, GuestClasses classes, Heap heap, Accesses accesses) {
        this.vm = vm;
        this.classes = classes;
        this.heap = heap;
        this.accesses = accesses;
    }

    void execute(GuestThread thread, Frame frame, AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (instruction instanceof FieldInsnNode field) {
            accessField(thread, frame, field);
        } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            int index = frame.popInt();
            HeapObject array = frame.popObject();
            frame.push(accesses.read(thread, array, array.element(index), Mode.PLAIN));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            Object value = frame.pop();
            int index = frame.popInt();
            HeapObject array = frame.popObject();
            accesses.write(thread, array, array.element(index), Mode.PLAIN, array.storable(value));
        } else if (instruction instanceof TypeInsnNode typed) {
            GuestClass type = frame.code.link(frame.pc) instanceof GuestClass linked
                    ? linked
                    : frame.code.link(frame.pc, classes.load(typed.desc));
            frame.push(onType(thread, frame, opcode, type));
        } else if (instruction instanceof LdcInsnNode constant) {
            frame.push(constant(constant.cst));
        } else if (instruction instanceof MultiANewArrayInsnNode multi) {
            Object[] lengths = frame.pop(multi.dims);
            for (Object length : lengths) {
                if ((int) length < 0) {
                    throw new GuestError("NegativeArraySizeException", length.toString());
                }
            }
            frame.push(nestedArrays(thread, classes.load(multi.desc), lengths, 0));
        } else {
            switch (opcode) {
                case Opcodes.NEWARRAY -> {
                    char element = ELEMENT_TYPES.charAt(((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN);
                    frame.push(heap.allocateArray(thread, classes.load("[" + element), frame.popInt()));
                }
                case Opcodes.ARRAYLENGTH -> frame.push(frame.popObject().length());
                case Opcodes.MONITORENTER -> accesses.enterMonitor(thread, frame.popObject());
                case Opcodes.MONITOREXIT -> accesses.exitMonitor(thread, frame.popObject());
                default -> throw new Unsupported("uses the instruction with the opcode " + opcode);
            }
        }
    }

    private void accessField(GuestThread thread, Frame frame, FieldInsnNode instruction) {
        GuestField field = frame.code.link(frame.pc) instanceof GuestField linked
                ? linked
                : frame.code.link(frame.pc, classes.load(instruction.owner).field(instruction.name));
        int opcode = instruction.getOpcode();
        Object value = opcode == Opcodes.PUTFIELD || opcode == Opcodes.PUTSTATIC ? frame.pop() : null;
        HeapObject holder = field.isStatic() ? vm.initialize(thread, field.owner()) : frame.popObject();
        Mode mode = field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
        if (value == null) {
            frame.push(accesses.readField(thread, holder, field.slot(), mode));
        } else {
            accesses.write(thread, holder, field.slot(), mode, value);
        }
    }

    private Object onType(GuestThread thread, Frame frame, int opcode, GuestClass type) {
        if (opcode == Opcodes.NEW) {
            vm.initialize(thread, type);
            return heap.allocate(thread, type);
        }
        if (opcode == Opcodes.ANEWARRAY) {
            return heap.allocateArray(thread, classes.arrayOf(type), frame.popInt());
        }
        Object value = frame.pop();
        if (opcode == Opcodes.INSTANCEOF) {
            return value instanceof HeapObject object && object.type.isSubtypeOf(type) ? 1 : 0;
        }
        return HeapObject.cast(value, type);
    }

    private Object constant(Object constant) {
        if (constant instanceof String text) {
            return heap.literal(text);
        }
        return constant instanceof Type type ? heap.mirror(classes.load(type)) : constant;
    }

    private HeapObject nestedArrays(GuestThread thread, GuestClass type, Object[] lengths, int level) {
        HeapObject array = heap.allocateArray(thread, type, (int) lengths[level]);
        for (int i = 0; level + 1 < lengths.length && i < array.length(); i++) {
            array.fill(array.element(i), nestedArrays(thread, type.component(), lengths, level + 1));
        }
        return array;
    }
}
