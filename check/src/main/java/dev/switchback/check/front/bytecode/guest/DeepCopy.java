package dev.switchback.check.front.bytecode.guest;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A copy of a response that no other thread can change, so that its {@code equals} can be run outside the search. */
@SuppressWarnings("ReferenceEquality")
final class DeepCopy {
    private static final int MAX_OBJECTS = 300;

    private final Object target;
    private final List<Object> originals = new ArrayList<>();
    private final List<Object> copies = new ArrayList<>();

    DeepCopy(Object target) {
        this.target = target;
    }

    /** Returns null if the value leads to too many objects. */
    @Nullable
    Object of(Object value) {
        Object root = add(value);
        for (int next = 0; next < originals.size(); next++) {
            if (originals.size() > MAX_OBJECTS) {
                return null;
            }
            Object original = originals.get(next);
            for (int i = 0; i < Primitives.length(original); i++) {
                Object part = Primitives.load(original, i);
                Primitives.store(copies.get(next), i, isCopied(part) ? copyOf(part) : part);
            }
        }
        return root;
    }

    /** What a part of the copy was made from; any other object stands for itself. */
    Object original(Object copy) {
        int at = indexOf(copies, copy);
        return at < 0 ? copy : originals.get(at);
    }

    /** A primitive, as {@link Primitives#load} gives it, is an instance of nothing. */
    @SuppressWarnings("BadInstanceof")
    private boolean isCopied(Object part) {
        return part instanceof Object
                && part != target
                && !(part instanceof String)
                && !Language.isBox(part)
                && !Primitives.isFixture(part);
    }

    private Object copyOf(Object part) {
        int at = indexOf(originals, part);
        return at < 0 ? add(part) : copies.get(at);
    }

    private Object add(Object original) {
        Object copy = Primitives.allocateLike(original);
        originals.add(original);
        copies.add(copy);
        return copy;
    }

    private static int indexOf(List<Object> objects, Object wanted) {
        int at = objects.size() - 1;
        while (at >= 0 && objects.get(at) != wanted) {
            at--;
        }
        return at;
    }
}
