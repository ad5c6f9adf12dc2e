package dev.switchback.check.front.bytecode.guest;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a stage's outcome apart for the host, which may look only at objects that no other thread can change. */
final class Copies {
    private Copies() {}

    static @Nullable Object respond(GuestCall call, Object stage) {
        Primitives.boundary();
        Object outcome = flatten(Objects.requireNonNull(call.on(stage), "the stage returns null, not an outcome"));
        Primitives.boundary();
        return outcome;
    }

    /** Gives null, a string or a box as it is, and anything else as an array of its class and its parts. */
    private static @Nullable Object flatten(@Nullable Object value) {
        if (value == null || value instanceof String || Language.isBox(value)) {
            return value;
        }
        if (value instanceof Enum<?> constant) {
            return new Object[] {constant.getDeclaringClass(), constant.name()};
        }
        List<@Nullable Object> parts = new ArrayList<>();
        if (value instanceof List<?> list) {
            parts.add(List.class);
            for (Object element : list) {
                parts.add(flatten(element));
            }
        } else if (value instanceof Record || value instanceof Optional) {
            parts.add(value.getClass());
            for (int i = 0; i < Primitives.length(value); i++) {
                parts.add(flatten(Primitives.loadBoxed(value, i)));
            }
        } else {
            parts.add(value.getClass());
        }
        return parts.toArray();
    }
}
