package dev.switchback.register;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;

/** Finds and checks the handles that registers wrap. */
final class Handles {
    private Handles() {}

    static VarHandle find(MethodHandles.Lookup lookup, Class<?> holder, String name) {
        String where = holder.getName() + "." + name;
        try {
            Field field = holder.getDeclaredField(name);
            if (Modifier.isFinal(field.getModifiers()) || Modifier.isStatic(field.getModifiers())) {
                throw new IllegalArgumentException(where + " is final or static, so it cannot be a register");
            }
            return lookup.unreflectVarHandle(field);
        } catch (NoSuchFieldException missing) {
            throw new IllegalArgumentException("there is no field " + where, missing);
        } catch (IllegalAccessException closed) {
            throw new IllegalArgumentException("the lookup " + lookup + " has no access to " + where, closed);
        }
    }

    /** {@code Object.class} stands for any reference type; fields have one coordinate and array elements two. */
    static void check(String name, VarHandle handle, Class<?> type, int coordinates) {
        Objects.requireNonNull(name, "the register's name is null");
        if (!type.isAssignableFrom(handle.varType())) {
            throw new IllegalArgumentException("the register " + name + " must hold "
                    + (type.isPrimitive() ? type.getName() : "a reference") + ", but its field has the type "
                    + handle.varType().getName());
        }
        if (handle.coordinateTypes().size() != coordinates) {
            throw new IllegalArgumentException("the register " + name + " needs a handle on "
                    + (coordinates == 1 ? "an instance field" : "an array element"));
        }
    }
}
