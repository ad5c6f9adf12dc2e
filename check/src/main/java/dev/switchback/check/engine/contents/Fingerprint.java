package dev.switchback.check.engine.contents;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a user's state, which has to be immutable, is changed in place. Its {@code hashCode} would not: that of an
 * array, an {@code ArrayDeque} or a class without one never changes. So this hashes what such objects hold.
 */
public final class Fingerprint implements ObjectContents.Visitor {
    private enum Kind {
        /** Its own hash speaks for it. Its fields may be caches, and what a lambda captures is no state. */
        VALUE,
        /** Its own hash is made of those of its parts, which may not speak for them. */
        CONTAINER,
        /** Its hash is its identity. Only such objects can be on a cycle. */
        IDENTITY
    }

    private static final ClassValue<Kind> KINDS = new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
            if (type.isHidden() || type == Class.class) {
                return Kind.VALUE;
            }
            Method hashCode = ObjectContents.objectMethod(type, "hashCode");
            if (hashCode.getDeclaringClass() == Object.class) {
                return Kind.IDENTITY;
            }
            // A record's implicit hashCode is final. One that its author has written may leave out what is no state.
            boolean implicit = type.isRecord() && Modifier.isFinal(hashCode.getModifiers());
            return implicit || (ObjectContents.isJdk(type) && isContainer(type)) ? Kind.CONTAINER : Kind.VALUE;
        }
    };

    private @Nullable Set<Object> seen;
    private int hash;

    private Fingerprint() {}

    /** Runs a user's transition, and throws if it has changed the state that it started from. */
    public static <T extends @Nullable Object> T requireUnchanged(Object state, Supplier<T> transition) {
        int before = of(state);
        T result = transition.get();
        if (of(state) != before) {
            throw new IllegalStateException("it changed its state in place, and must return a new one instead");
        }
        return result;
    }

    private static int of(Object state) {
        Fingerprint fingerprint = new Fingerprint();
        fingerprint.reference(state);
        return fingerprint.hash;
    }

    private static boolean isContainer(Class<?> type) {
        return Collection.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || Map.Entry.class.isAssignableFrom(type)
                || type == Optional.class;
    }

    @Override
    public void reference(@Nullable Object child) {
        if (child == null) {
            value(0);
            return;
        }
        Kind kind = KINDS.get(child.getClass());
        if (kind == Kind.VALUE || (kind == Kind.IDENTITY && !isNew(child))) {
            value(child);
        } else if (!ObjectContents.visit(child, this)) {
            value(kind == Kind.IDENTITY ? child.toString() : child); // the text of an AtomicBoolean shows its value
        }
    }

    private boolean isNew(Object object) {
        if (seen == null) {
            seen = Collections.newSetFromMap(new IdentityHashMap<>());
        }
        return seen.add(object);
    }

    @Override
    public void value(Object value) {
        hash = Integer.rotateLeft(hash * 0x9E3779B9, 15) + value.hashCode() + 1;
    }

    @Override
    public boolean wantsValues() {
        return true;
    }
}
