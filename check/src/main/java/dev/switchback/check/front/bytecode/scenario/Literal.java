package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * An argument as Java spells it.
 *
 * @param value a box, a string or {@code Null.VALUE}
 */
record Literal(String text, Object value) implements Argument {

    private static final String WIDENING = "BSIJFD";

    static boolean canSpell(@Nullable Object value) {
        return value == null
                || value instanceof String
                || MethodBuilder.unboxed(Type.getInternalName(value.getClass())) != null;
    }

    /** The primitive type of a box, or else null. */
    private @Nullable Type primitive() {
        return MethodBuilder.unboxed(Type.getInternalName(value.getClass()));
    }

    @Override
    public boolean fits(GuestClass parameter, Conversion allowed, GuestClasses classes) {
        Type primitive = primitive();

        if (primitive == null) {
            return value == Null.VALUE
                    ? !parameter.isPrimitive()
                    : classes.load("java/lang/String").isSubtypeOf(parameter);
        }
        if (widens(primitive.getDescriptor(), parameter.descriptor())) {
            return true;
        }
        if (allowed != Conversion.WIDENING
                && classes.load(MethodBuilder.box(primitive)).isSubtypeOf(parameter)) {
            return true;
        }
        Type unboxed = MethodBuilder.unboxed(parameter.name());
        return allowed == Conversion.LENIENT
                && value instanceof Integer number
                && switch (unboxed == null ? parameter.descriptor() : unboxed.getDescriptor()) {
                    case "B" -> number == number.byteValue();
                    case "S" -> number == number.shortValue();
                    case "J", "F", "D" -> true;
                    default -> false;
                };
    }

    /** On descriptors. */
    static boolean widens(String from, String to) {
        int rank = WIDENING.indexOf(from.equals("C") ? "S" : from);
        return from.equals(to) || (rank >= 0 && WIDENING.indexOf(to) > rank);
    }

    @Override
    public void emit(MethodBuilder body, Type parameter, GuestClasses classes) {
        emit(body, parameter);
    }

    /** Pushes it as a parameter that it fits. */
    void emit(MethodBuilder body, Type parameter) {
        Type primitive = primitive();
        if (value == Null.VALUE) {
            body.code().visitInsn(Opcodes.ACONST_NULL);
        } else if (primitive == null) {
            body.constant(value);
        } else {
            if (value instanceof Boolean yes) {
                body.constant(yes ? 1 : 0);
            } else if (value instanceof Character character) {
                body.constant((int) character);
            } else {
                body.constant(
                        value instanceof Byte || value instanceof Short ? (Object) ((Number) value).intValue() : value);
            }
            body.convert(primitive, parameter);
        }
    }
}
