package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Converts values as {@code MethodHandle.asType} does. */
public final class Boxes {
    private static final String WIDENING = "BSIJFD";

    private Boxes() {}

    static Object convert(IntrinsicCall call, Object value, Type from, Type to) {
        if (MethodBuilder.isReference(to)) {
            Object reference = MethodBuilder.isReference(from) ? value : box(call, value, from);
            return HeapObject.cast(reference, call.vm().classes().load(to));
        }
        if (!MethodBuilder.isReference(from)) {
            return widen(value, from, to);
        }
        HeapObject box = HeapObject.of(value);
        Type primitive = MethodBuilder.unboxed(box.type().name());
        if (primitive == null || !widens(primitive, to)) {
            throw new GuestError("ClassCastException", "Cannot cast " + box.type() + " to " + to.getClassName());
        }
        return widen(box.peek("value"), primitive, to);
    }

    /** The same for reflection, which answers a value that does not fit with {@code IllegalArgumentException}. */
    static Object convertArgument(IntrinsicCall call, Object value, Type from, Type to) {
        try {
            return convert(call, value, from, to);
        } catch (GuestError | Unsupported unfit) {
            throw new GuestError("IllegalArgumentException", "argument type mismatch");
        }
    }

    /** Has generated code convert the top of its stack. */
    static void convert(MethodBuilder body, Type from, Type to) {
        if (to.getSort() == Type.VOID) {
            body.convert(from, to);
        } else if (MethodBuilder.isReference(from) && !MethodBuilder.isReference(to)) {
            body.constant(to);
            body.call(
                    Opcodes.INVOKESTATIC,
                    Vm.GUEST_PACKAGE + "/Primitives",
                    "widen",
                    "(Ljava/lang/Object;Ljava/lang/Class;)Ljava/lang/Object;");
            body.convert(MethodBuilder.OBJECT, to);
        } else if (MethodBuilder.isReference(to)) {
            Type reference = MethodBuilder.isReference(from) ? from : MethodBuilder.box(from);
            body.convert(from, reference);
            body.convert(reference, to);
        } else if (widens(from, to)) {
            body.convert(from, to);
        } else {
            throw new GuestError("invoke/WrongMethodTypeException", "cannot convert " + from + " to " + to);
        }
    }

    private static boolean widens(Type from, Type to) {
        int rank = WIDENING.indexOf(from.getSort() == Type.CHAR ? "S" : from.getDescriptor());
        return from.equals(to) || (rank >= 0 && WIDENING.indexOf(to.getDescriptor()) > rank);
    }

    private static Object widen(Object value, Type from, Type to) {
        if (from.equals(to)) {
            return value;
        }
        if (!widens(from, to)) {
            throw new Unsupported("uses a value of the type " + from.getClassName() + " as a " + to.getClassName());
        }
        Number number = (Number) value;
        return switch (to.getSort()) {
            case Type.LONG -> number.longValue();
            case Type.FLOAT -> number.floatValue();
            case Type.DOUBLE -> number.doubleValue();
            default -> number;
        };
    }

    /** Small values come from the JDK's caches, as they do from {@code valueOf}. */
    static Object box(IntrinsicCall call, Object value, Type primitive) {
        Type box = MethodBuilder.box(primitive);
        long number = ((Number) value).longValue();
        if (number == (byte) number && !(value instanceof Float || value instanceof Double)) {
            GuestClass type = call.vm().classes().load(box);
            return call.vm().callAlone(type.method("valueOf" + Type.getMethodDescriptor(box, primitive)), value);
        }
        HeapObject object = call.allocate(box.getInternalName());
        object.fill("value", value);
        return object;
    }

    /** The host's equal of a guest's null, string or box. */
    public static @Nullable Object toHost(Object reference) {
        if (!(reference instanceof HeapObject object)) {
            return null;
        }
        Type primitive = MethodBuilder.unboxed(object.type().name());
        if (primitive == null) {
            return Heap.text(object);
        }
        Object value = object.peek("value");
        return switch (primitive.getSort()) {
            case Type.BOOLEAN -> (int) value != 0;
            case Type.CHAR -> (char) (int) value;
            case Type.BYTE -> (byte) (int) value;
            case Type.SHORT -> (short) (int) value;
            default -> value;
        };
    }
}
