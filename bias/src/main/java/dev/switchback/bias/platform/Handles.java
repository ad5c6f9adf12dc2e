package dev.switchback.bias.platform;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Handles for the classes that have no registers, and are checked as they are compiled. */
public final class Handles {
    private Handles() {}

    /** Returns the handle of a field of the class that made the lookup. */
    public static VarHandle find(MethodHandles.Lookup lookup, String field, Class<?> type) {
        try {
            return lookup.findVarHandle(lookup.lookupClass(), field, type);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(field, missing);
        }
    }
}
