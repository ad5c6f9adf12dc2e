package dev.switchback.check.engine.property;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Notices that a user's state, which has to be immutable, is changed in place. */
public final class Fingerprint {
    /** A record's hash leaves out the contents of its arrays. */
    private static final ClassValue<List<Field>> ARRAYS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            return Arrays.stream(type.isRecord() ? type.getDeclaredFields() : new Field[0])
                    .filter(field -> field.getType().isArray()
                            && !Modifier.isStatic(field.getModifiers())
                            && field.trySetAccessible())
                    .toList();
        }
    };

    private Fingerprint() {}

    /** Runs a user's transition, and throws if it has changed the state that it started from. */
    public static <T> T requireUnchanged(Object state, Supplier<T> transition) {
        int before = of(state);
        T result = transition.get();
        if (of(state) != before) {
            throw new IllegalStateException("it changed its state in place, and must return a new one instead");
        }
        return result;
    }

    private static int of(Object state) {
        int hash = deepHash(state);
        for (Field array : ARRAYS.get(state.getClass())) {
            try {
                hash = 31 * hash + deepHash(array.get(state));
            } catch (IllegalAccessException impossible) {
                throw new LinkageError(array.toString(), impossible);
            }
        }
        return hash;
    }

    private static int deepHash(@Nullable Object value) {
        return Arrays.deepHashCode(new @Nullable Object[] {value});
    }
}
