package dev.switchback.check.bytecode.guest;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a call returns into text, by which responses from different schedules are compared. That is part of the
 * call: what it reads of a shared result is read in steps.
 */
@SuppressWarnings("ReferenceEquality")
final class Responses {
    private final Object target;
    private final List<Object> enclosing = new ArrayList<>();

    private Responses(Object target) {
        this.target = target;
    }

    /** Makes a call. The response of a void method is empty. */
    static Object respond(GuestCall call, Object target) {
        Object result = call.on(target);
        Primitives.catchUp();
        return result == Void.class ? "" : new Responses(target).describe(result);
    }

    private String describe(@Nullable Object value) {
        if (value == target) {
            return "this";
        }
        if (value instanceof CharSequence) {
            return '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
        if (value instanceof Character) {
            return "'" + value + "'";
        }
        if (value == null || Language.isBox(value) || value instanceof Class || value instanceof Thread) {
            return String.valueOf(value);
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        for (int i = 0; i < enclosing.size(); i++) {
            if (enclosing.get(i) == value) {
                return "(cycle " + i + ")";
            }
        }
        enclosing.add(value);
        String text = compound(value);
        enclosing.remove(enclosing.size() - 1);
        return text;
    }

    private String compound(Object value) {
        if (value instanceof Map<?, ?> map) {
            return "{" + join(map.entrySet(), true) + "}";
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return describe(entry.getKey()) + "=" + describe(entry.getValue());
        }
        if (value instanceof Collection<?> collection) {
            return "[" + join(collection, value instanceof Set) + "]";
        }
        if (value instanceof Throwable) {
            return value.getClass().getName();
        }
        if (value instanceof Number && value.getClass().getName().startsWith("java.")) {
            return value.toString();
        }
        if (value.getClass().isArray()) {
            List<@Nullable Object> elements = new ArrayList<>();
            for (int i = 0; i < Primitives.length(value); i++) {
                elements.add(Primitives.loadBoxed(value, i));
            }
            return "[" + join(elements, false) + "]";
        }
        return fields(value);
    }

    private String join(Collection<?> values, boolean unordered) {
        List<String> parts = new ArrayList<>();
        for (Object value : values) {
            parts.add(describe(value));
        }
        if (unordered) {
            parts.sort(null);
        }
        return String.join(", ", parts);
    }

    /** A shared object without an {@code equals} of its own is known by its identity and by how it began. */
    private String fields(Object value) {
        String identity = Primitives.overridesEquals(value) ? null : Primitives.identity(value);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < Primitives.length(value); i++) {
            if (identity == null || Primitives.isFinal(value, i)) {
                parts.add(Primitives.fieldName(value, i) + "=" + describe(Primitives.loadBoxed(value, i)));
            } else if (Primitives.published(value, i) != null) {
                parts.add(Primitives.fieldName(value, i) + "=" + describe(Primitives.published(value, i)));
            }
        }
        String name = value.getClass().getName();
        return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1)
                + (parts.isEmpty() ? "" : "[" + String.join(", ", parts) + "]")
                + (identity == null ? "" : identity);
    }
}
