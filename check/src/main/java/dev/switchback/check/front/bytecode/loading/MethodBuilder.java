package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes the body of a generated method. */
public final class MethodBuilder {
    public static final Type OBJECT = Type.getObjectType("java/lang/Object");

    private static final List<String> BOXES =
            List.of("Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");
    private static final String PRIMITIVES = "VZCBSIFJD";
    private static final int SPARE_STACK = 8;

    private final MethodNode method;
    private final Type[] parameters;
    private final boolean isStatic;

    /** Adds a public method to a class. */
    public MethodBuilder(ClassNode owner, boolean isStatic, String name, String descriptor) {
        this.isStatic = isStatic;
        method = new MethodNode(Opcodes.ACC_PUBLIC | (isStatic ? Opcodes.ACC_STATIC : 0), name, descriptor, null, null);
        parameters = Type.getArgumentTypes(descriptor);
        method.maxLocals = Type.getArgumentsAndReturnSizes(descriptor) >> 2;
        method.maxStack = SPARE_STACK;
        owner.methods.add(method);
    }

    /** Makes an empty class. It is marked synthetic, which keeps its frames out of stories and messages. */
    public static ClassNode newClass(String name, List<String> interfaces) {
        ClassNode node = new ClassNode();
        node.name = name;
        node.access = Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        node.superName = OBJECT.getInternalName();
        node.interfaces = new ArrayList<>(interfaces);
        return node;
    }

    /** The class that boxes a primitive type. */
    public static Type box(Type primitive) {
        return Type.getObjectType("java/lang/" + BOXES.get(PRIMITIVES.indexOf(primitive.getDescriptor())));
    }

    /** The primitive type that a class boxes, or null if it is no box. */
    public static @Nullable Type unboxed(String className) {
        int at = className.startsWith("java/lang/") ? BOXES.indexOf(className.substring("java/lang/".length())) : -1;
        return at < 1 ? null : Type.getType(PRIMITIVES.substring(at, at + 1));
    }

    public static boolean isReference(Type type) {
        return type.getSort() >= Type.ARRAY;
    }

    /** For the instructions that need no help. */
    public MethodVisitor code() {
        return method;
    }

    /** Pushes a parameter, counted without the receiver, and returns its type. */
    public Type parameter(int index) {
        int local = isStatic ? 0 : 1;
        for (int i = 0; i < index; i++) {
            local += parameters[i].getSize();
        }
        method.visitVarInsn(parameters[index].getOpcode(Opcodes.ILOAD), local);
        return parameters[index];
    }

    /** Makes room for values that stay on the stack while others are computed. */
    public void reserveStack(int values) {
        method.maxStack += values;
    }

    /** Returns the number of a new variable, for a reference. */
    public int newLocal() {
        return method.maxLocals++;
    }

    public void constant(Object value) {
        method.visitLdcInsn(value);
    }

    /** Pushes a new array. The action pushes the element for an item. */
    public <T> void array(Type element, List<T> items, Consumer<T> pushing) {
        reserveStack(4);
        constant(items.size());
        if (isReference(element)) {
            method.visitTypeInsn(Opcodes.ANEWARRAY, element.getInternalName());
        } else {
            method.visitIntInsn(Opcodes.NEWARRAY, Opcodes.T_BOOLEAN + "ZCFDBSIJ".indexOf(element.getDescriptor()));
        }
        for (int index = 0; index < items.size(); index++) {
            method.visitInsn(Opcodes.DUP);
            constant(index);
            pushing.accept(items.get(index));
            method.visitInsn(element.getOpcode(Opcodes.IASTORE));
        }
    }

    /** Pushes the parameters from one on, boxed in an array. */
    public void packParameters(int from) {
        array(
                OBJECT,
                IntStream.range(from, parameters.length).boxed().toList(),
                index -> convert(parameter(index), OBJECT));
    }

    public void create(String className) {
        method.visitTypeInsn(Opcodes.NEW, className);
        method.visitInsn(Opcodes.DUP);
    }

    public void call(int opcode, String owner, String name, String descriptor) {
        method.maxStack = Math.max(method.maxStack, Type.getArgumentCount(descriptor) + SPARE_STACK);
        method.visitMethodInsn(opcode, owner, name, descriptor, opcode == Opcodes.INVOKEINTERFACE);
    }

    /** Calls what a method handle stands for. For a constructor, {@link #create} goes before the arguments. */
    public void call(Handle target) {
        int opcode = switch (target.getTag()) {
            case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
            case Opcodes.H_INVOKEVIRTUAL, Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEVIRTUAL;
            default -> Opcodes.INVOKESPECIAL;
        };
        call(opcode, target.getOwner(), target.getName(), target.getDesc());
    }

    /** What a call of a handle takes from the stack: the receiver if there is one, and the arguments. */
    public static List<Type> operands(Handle target) {
        List<Type> types = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (target.getTag() != Opcodes.H_INVOKESTATIC && target.getTag() != Opcodes.H_NEWINVOKESPECIAL) {
            types.add(0, Type.getObjectType(target.getOwner()));
        }
        return types;
    }

    /** What a call of a handle leaves on the stack. */
    public static Type result(Handle target) {
        return target.getTag() == Opcodes.H_NEWINVOKESPECIAL
                ? Type.getObjectType(target.getOwner())
                : Type.getReturnType(target.getDesc());
    }

    /** Casts, boxes, unboxes, widens or drops the top of the stack. */
    public void convert(Type from, Type to) {
        if (from.equals(to)) {
            return;
        }
        if (to.getSort() == Type.VOID) {
            method.visitInsn(from.getSize() == 2 ? Opcodes.POP2 : Opcodes.POP);
        } else if (isReference(from) && isReference(to)) {
            method.visitTypeInsn(Opcodes.CHECKCAST, to.getInternalName());
        } else if (isReference(to)) {
            Type primitive = Objects.requireNonNullElse(unboxed(to.getInternalName()), from);
            convert(from, primitive);
            Type box = box(primitive);
            call(Opcodes.INVOKESTATIC, box.getInternalName(), "valueOf", Type.getMethodDescriptor(box, primitive));
        } else if (isReference(from)) {
            Type primitive = Objects.requireNonNullElse(unboxed(from.getInternalName()), to);
            convert(from, box(primitive));
            call(
                    Opcodes.INVOKEVIRTUAL,
                    box(primitive).getInternalName(),
                    primitive.getClassName() + "Value",
                    Type.getMethodDescriptor(primitive));
            convert(primitive, to);
        } else {
            widen(from.getSort(), to.getSort());
        }
    }

    private void widen(int from, int to) {
        if (to == Type.LONG) {
            method.visitInsn(Opcodes.I2L);
        } else if (to == Type.FLOAT) {
            method.visitInsn(from == Type.LONG ? Opcodes.L2F : Opcodes.I2F);
        } else if (to == Type.DOUBLE) {
            method.visitInsn(from == Type.LONG ? Opcodes.L2D : from == Type.FLOAT ? Opcodes.F2D : Opcodes.I2D);
        }
    }

    /** Returns the top of the stack, which has the method's own return type. */
    public void returnValue() {
        method.visitInsn(Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN));
    }
}
