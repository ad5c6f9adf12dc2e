package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.property.Matching;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a call ended.
 *
 * @param text the result, which is empty for a void method; or the class of the exception
 * @param identities the objects in the result of which it matters whether other responses have them too
 * @param outcome a copy of a stage's commit or abort, which the properties hear of in place of this
 * @param supertypes the classes of exception that another class, as the specification, may throw where this one is thrown
 */
public record Response(
        String text,
        Ending ending,
        List<Object> identities,
        @Nullable Object outcome,
        List<String> supertypes) implements Matching {
    /** What a specification gives for a call whose response is not judged. */
    public static final Response ANY = new Response("anything", Ending.RETURNED, List.of(), null);

    public Response(String text, Ending ending, List<Object> identities, @Nullable Object outcome) {
        this(text, ending, identities, outcome, List.of());
    }

    /** The ways in which a call can end. */
    public enum Ending {
        RETURNED,
        /** With an exception that the code has thrown on purpose. */
        THREW,
        /** With an {@code Error}, or an exception that the JVM has raised. */
        BROKE,
        FAILED_ASSERTION
    }

    /** An object that no other thread can reach, and so is in no other response. */
    record Fresh(int index) {}

    public boolean thrown() {
        return ending != Ending.RETURNED;
    }

    /** The objects of the two sides must pair off one to one, over the whole history. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public @Nullable Map<Object, Object> match(Object specified, Map<Object, Object> pairs) {
        if (specified == ANY) {
            return pairs;
        }
        if (!(specified instanceof Response other)
                || !(text.equals(other.text) || supertypes.contains(other.text))
                || thrown() != other.thrown()) {
            return null;
        }
        if (identities.isEmpty() || identities.size() != other.identities.size()) {
            return pairs; // objects of different classes can be alike, and have different parts
        }
        Map<Object, Object> more = new HashMap<>(pairs);
        for (int i = 0; i < identities.size(); i++) {
            Object own = identities.get(i);
            Object theirs = other.identities.get(i);
            Object known = more.get(own);
            if (known == null ? more.containsValue(theirs) : !known.equals(theirs)) {
                return null;
            }
            more.put(own, theirs);
        }
        // A fresh object cannot come again, so all that is left to know is that its counterpart is taken.
        Map<Object, Object> kept = new HashMap<>();
        more.forEach((own, theirs) -> {
            if (!(own instanceof Fresh && theirs instanceof Fresh)) {
                kept.put(own instanceof Fresh ? List.of(theirs) : own, theirs instanceof Fresh ? List.of(own) : theirs);
            }
        });
        return Map.copyOf(kept);
    }

    @Override
    public String toString() {
        return thrown() ? "by throwing " + text : text.isEmpty() ? "normally" : text;
    }
}
