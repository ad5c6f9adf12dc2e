package dev.switchback.check.engine.contents;

import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Looks inside objects: by reflection where that is allowed, and through their interfaces for the JDK's containers. */
public final class ObjectContents {
    /** Hears what one object holds. */
    public interface Visitor {
        void reference(@Nullable Object child);

        /** Something that is compared by equals. */
        void value(Object value);

        /** Whether {@link #value} is of any interest. */
        boolean wantsValues();
    }

    /** The fields that can be read. The hidden class is the first one up the hierarchy whose fields cannot, if any. */
    private record Layout(
            List<Field> references,
            List<Field> primitives,
            @Nullable Class<?> hidden) {}

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            List<Field> references = new ArrayList<>();
            List<Field> primitives = new ArrayList<>();
            for (Class<?> level = type; level != null; level = level.getSuperclass()) {
                for (Field field : level.getDeclaredFields()) {
                    if (Modifier.isStatic(field.getModifiers())) {
                        continue;
                    }
                    if (isJdk(level) || !field.trySetAccessible()) {
                        return new Layout(references, primitives, level);
                    }
                    (field.getType().isPrimitive() ? primitives : references).add(field);
                }
            }
            return new Layout(references, primitives, null);
        }
    };

    private static final Set<Class<?>> IMMUTABLE = Set.copyOf(List.of(
            String.class,
            Character.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Optional.class,
            List.of().getClass(),
            List.of(0).getClass()));

    private ObjectContents() {}

    /** Returns whether the visitor has heard all that the object holds. */
    public static boolean visit(Object object, Visitor visitor) {
        if (object.getClass().isArray()) {
            visitArray(object, visitor);
            return true;
        }
        Layout layout = LAYOUTS.get(object.getClass());
        try {
            for (Field field : layout.references()) {
                visitor.reference(field.get(object));
            }
            if (visitor.wantsValues()) {
                for (Field field : layout.primitives()) {
                    visitor.value(field.get(object));
                }
            }
        } catch (IllegalAccessException impossible) {
            throw new LinkageError("a field that was made accessible is not", impossible);
        }
        Class<?> hidden = layout.hidden();
        if (hidden == null) {
            return true;
        }
        if (object instanceof Throwable thrown && isJdk(hidden)) {
            visitor.value(String.valueOf(thrown.getMessage()));
            visitor.reference(thrown.getCause());
            return hidden == Throwable.class && thrown.getSuppressed().length == 0;
        }
        return (isJdk(object.getClass()) || hidden == Reference.class) && visitJdk(object, visitor);
    }

    /**
     * Whether {@link #visit} tells how an object behaves even if it, or another, is changed later. Most of the JDK's
     * containers may be views, or have an order that differs from run to run.
     */
    public static boolean isPlain(Object object) {
        Class<?> type = object.getClass();
        return type.isArray() || LAYOUTS.get(type).hidden() == null || IMMUTABLE.contains(type);
    }

    /** The first class up the hierarchy whose fields cannot be read, or null. */
    public static @Nullable Class<?> hiddenClass(Object object) {
        return LAYOUTS.get(object.getClass()).hidden();
    }

    private static void visitArray(Object array, Visitor visitor) {
        int length = Array.getLength(array);
        visitor.value(length);
        if (array instanceof Object[] elements) {
            for (Object element : elements) {
                visitor.reference(element);
            }
        } else if (visitor.wantsValues()) {
            for (int i = 0; i < length; i++) {
                visitor.value(Array.get(array, i));
            }
        }
    }

    /** Asks one of the JDK's containers what it holds. Returns false for any other object. */
    public static boolean visitJdk(Object object, Visitor visitor) {
        if (object instanceof Reference<?> reference) { // first: a subclass may be a collection too
            visitor.reference(reference.get());
        } else if (object instanceof Number || object instanceof CharSequence || object instanceof Character) {
            visitor.value(object.toString());
        } else if (object instanceof Collection<?> collection) {
            visitor.value(collection.size());
            collection.forEach(visitor::reference);
            if (object instanceof SortedSet<?> sorted) {
                visitor.reference(sorted.comparator());
            } else if (object instanceof PriorityQueue<?> queue) {
                visitor.reference(queue.comparator());
            }
        } else if (object instanceof Map<?, ?> map) {
            visitor.value(map.size());
            map.forEach((key, value) -> {
                visitor.reference(key);
                visitor.reference(value);
            });
            if (object instanceof SortedMap<?, ?> sorted) {
                visitor.reference(sorted.comparator());
            }
        } else if (object instanceof Map.Entry<?, ?> entry) {
            visitor.reference(entry.getKey());
            visitor.reference(entry.getValue());
        } else if (object instanceof Optional<?> optional) {
            visitor.reference(optional.orElse(null));
        } else if (object instanceof AtomicReference<?> reference) {
            visitor.reference(reference.get());
        } else if (object instanceof AtomicReferenceArray<?> array) {
            visitor.value(array.length());
            for (int i = 0; i < array.length(); i++) {
                visitor.reference(array.get(i));
            }
        } else {
            return false;
        }
        return true;
    }

    /** A type's version of one of {@code Object}'s methods without arguments. */
    public static Method objectMethod(Class<?> type, String method) {
        try {
            return type.getMethod(method);
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError("Object has no method " + method, impossible);
        }
    }

    public static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }
}
