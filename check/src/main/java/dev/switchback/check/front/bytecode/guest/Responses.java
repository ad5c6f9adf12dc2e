package dev.switchback.check.front.bytecode.guest;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a call returns into text, by which responses from different schedules are compared. That is part of the
 * call: what it reads of a shared result is read in steps.
 *
 * <p>Objects that their {@code equals} calls equal get one text. Beside the text stand the objects whose identity matters:
 * those that can change, and those without an {@code equals}.
 */
@SuppressWarnings("ReferenceEquality")
final class Responses {
    private final Object target;
    private final List<Object> enclosing = new ArrayList<>();

    private List<Object> identities = new ArrayList<>();

    /** Not null while the copy of an object with an {@code equals} is described. */
    private @Nullable DeepCopy copy;

    private Responses(Object target) {
        this.target = target;
    }

    /** Makes a call. Returns the text, which is empty for a void method, and then the objects whose identity matters. */
    static Object respond(GuestCall call, Object target) {
        Object result = call.on(target);
        Primitives.catchUp();
        if (result == Void.class) {
            return new Object[] {""};
        }
        Responses responses = new Responses(target);
        String text = responses.describe(result);
        responses.identities.add(0, text);
        return responses.identities.toArray();
    }

    /** Returns the exception, which now counts like one that the JVM has raised. */
    static native Exception noAnswer(Exception ofAnArgument);

    private String describe(@Nullable Object value) {
        if (value == target) {
            return "this";
        }
        if (value instanceof CharSequence) {
            if (!(value instanceof String)) {
                noteIdentity(value);
            }
            return '"' + value.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        }
        if (value instanceof Character) {
            return "'" + value + "'";
        }
        if (value instanceof Thread thread) {
            return "Thread[" + (Primitives.isReleased() ? thread.getName() : "p" + Primitives.threadNumber(thread))
                    + "]";
        }
        if (value == null || Language.isBox(value) || value instanceof Class) {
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
        if (!(isView(value) || value instanceof Throwable)) {
            noteIdentity(value);
        }
        String text = compound(value);
        enclosing.remove(enclosing.size() - 1);
        return text;
    }

    private void noteIdentity(Object value) {
        if (copy != null || Primitives.isReleased()) {
            return;
        }
        if (value instanceof Collection
                || value instanceof Map
                || value instanceof CharSequence
                || value.getClass().isArray()) {
            Object contents = Primitives.mutablePart(value);
            if (contents != null) {
                identities.add(contents);
            }
        } else if (Primitives.overridesEquals(value)) {
            for (Object part : mutableParts(value)) {
                identities.add(part);
            }
        } else {
            identities.add(value);
        }
    }

    /** All the parts of an object that can change, which may be just the object itself. */
    private static native Object[] mutableParts(Object object);

    /** A map's own entries are views, which one map makes anew and another keeps. */
    private static boolean isView(Object value) {
        return value instanceof Map.Entry && !(value instanceof AbstractMap.SimpleEntry);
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
        return copy == null && Primitives.overridesEquals(value) && !Primitives.isReleased()
                ? byEquals(value)
                : fields(value);
    }

    private String byEquals(Object value) {
        copy = new DeepCopy(target);
        Object local = copy.of(value);
        if (local != null) {
            enclosing.set(enclosing.size() - 1, local);
        }
        String text = local == null ? fields(value) : Primitives.textOfEqual(local, fields(local));
        copy = null;
        return text;
    }

    private String join(Collection<?> values, boolean unordered) {
        List<String> parts = new ArrayList<>();
        List<Object> before = identities;
        List<List<Object>> named = new ArrayList<>();
        for (Object value : values) {
            identities = unordered ? new ArrayList<>() : before;
            parts.add(describe(value));
            named.add(identities);
        }
        identities = before;
        if (unordered) {
            List<String> sorted = new ArrayList<>(parts);
            sorted.sort(null);
            for (String part : sorted) {
                if (parts.indexOf(part) == parts.lastIndexOf(part)) { // those that look alike come in no known order
                    identities.addAll(named.get(parts.indexOf(part)));
                }
            }
            return String.join(", ", sorted);
        }
        return String.join(", ", parts);
    }

    /** A shared object without an {@code equals} of its own is known by its identity and by how it began. */
    private String fields(Object value) {
        Object original = copy == null ? value : copy.original(value);
        String identity = Primitives.overridesEquals(value)
                ? null
                : Primitives.hasCounterpart(original) ? "" : Primitives.identity(original);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < Primitives.length(value); i++) {
            if (identity == null || Primitives.isFinal(value, i)) {
                parts.add(Primitives.fieldName(value, i) + "=" + describe(Primitives.loadBoxed(value, i)));
            } else if (Primitives.published(original, i) != null) {
                parts.add(Primitives.fieldName(value, i) + "=" + describe(Primitives.published(original, i)));
            }
        }
        String name = value.getClass().getName();
        return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1)
                + (parts.isEmpty() ? "" : "[" + String.join(", ", parts) + "]")
                + (identity == null ? "" : identity);
    }
}
