package dev.switchback.register;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds and checks the handles that registers wrap. */
final class Handles {
    /**
     * A handle that has just been made with the right types, on its way to {@link #check}. Asking a
     * handle for its types would load 15 classes on JDK 17, a sixth of the first lock's time. A race only loses that gain.
     */
    private static volatile @Nullable VarHandle knownToFit;

    private Handles() {}

    static VarHandle find(MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type) {
        String where = holder.getName() + "." + name;
        try {
            Field field = holder.getDeclaredField(name);
            if (Modifier.isFinal(field.getModifiers()) || Modifier.isStatic(field.getModifiers())) {
                throw new IllegalArgumentException(where + " is final or static, so it cannot be a register");
            }
            return vouch(lookup.unreflectVarHandle(field), type.isAssignableFrom(field.getType()));
        } catch (NoSuchFieldException missing) {
            throw new IllegalArgumentException("there is no field " + where, missing);
        } catch (IllegalAccessException closed) {
            throw new IllegalArgumentException("the lookup " + lookup + " has no access to " + where, closed);
        }
    }

    static VarHandle ofElements() {
        return vouch(MethodHandles.arrayElementVarHandle(Object[].class), true);
    }

    private static VarHandle vouch(VarHandle handle, boolean fits) {
        knownToFit = fits ? handle : null;
        return handle;
    }

    /** {@code Object.class} stands for any reference type; fields have one coordinate and array elements two. */
    static void check(String name, VarHandle handle, Class<?> type, int coordinates) {
        Objects.requireNonNull(name, "the register's name is null");
        if (handle == knownToFit && handle != null) {
            knownToFit = null;
            return;
        }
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
