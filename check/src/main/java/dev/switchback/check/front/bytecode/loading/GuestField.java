package dev.switchback.check.front.bytecode.loading;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A field, and its slot in an instance or among the statics of its class.
 *
 * @param constant what the class file gives as the value of a static field
 */
public record GuestField(
        GuestClass owner,
        String name,
        String descriptor,
        int access,
        int slot,
        @Nullable Object constant) {
    public boolean isStatic() {
        return (access & Opcodes.ACC_STATIC) != 0;
    }

    public boolean isFinal() {
        return (access & Opcodes.ACC_FINAL) != 0;
    }

    public boolean isVolatile() {
        return (access & Opcodes.ACC_VOLATILE) != 0;
    }

    /** The value that a variable of a type starts with. Whole numbers up to an int, and booleans, are Integers. */
    public static Object zero(String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'L', '[' -> Null.VALUE;
            case 'J' -> 0L;
            case 'F' -> 0f;
            case 'D' -> 0d;
            default -> 0;
        };
    }
}
