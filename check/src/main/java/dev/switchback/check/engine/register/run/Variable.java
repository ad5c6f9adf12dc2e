package dev.switchback.check.engine.register.run;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place that holds state outside registers, or may: a field, an array element, or all that a JDK object holds. */
sealed interface Variable {
    @Nullable
    Object get();

    /** Returns false, and does nothing, if it cannot be written from outside. */
    boolean set(@Nullable Object value);

    /** The variables of one object, always in the same order. Final fields are none. */
    static List<Variable> of(Object object) {
        List<Variable> variables = new ArrayList<>();
        if (object.getClass().isArray()) {
            for (int index = 0; index < Array.getLength(object); index++) {
                variables.add(new Element(object, index));
            }
        } else if (!ObjectContents.isJdk(object.getClass())) {
            for (Field field : fields(object.getClass())) {
                if (!Modifier.isStatic(field.getModifiers()) && !Modifier.isFinal(field.getModifiers())) {
                    variables.add(new InField(object, field));
                }
            }
        } else if (!ObjectContents.isPlain(object)) {
            variables.add(new Whole(object));
        }
        return variables;
    }

    /** The fields that can be read, static ones too, up to the first class of the JDK. */
    static List<Field> fields(Class<?> type) {
        return InField.FIELDS.get(type);
    }

    /** A field; the object is null if it is static. */
    record InField(@Nullable Object object, Field field) implements Variable {
        private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
            @Override
            protected List<Field> computeValue(Class<?> type) {
                List<Field> fields = new ArrayList<>();
                for (Class<?> level = type;
                        level != null && !ObjectContents.isJdk(level);
                        level = level.getSuperclass()) {
                    Stream.of(level.getDeclaredFields())
                            .filter(Field::trySetAccessible)
                            .forEach(fields::add);
                }
                return List.copyOf(fields);
            }
        };

        @Override
        public @Nullable Object get() {
            try {
                return field.get(object);
            } catch (IllegalAccessException impossible) {
                throw new LinkageError("a field that was made accessible is not", impossible);
            }
        }

        @Override
        public boolean set(@Nullable Object value) {
            try {
                field.set(object, value);
                return true;
            } catch (IllegalAccessException refused) {
                return false;
            }
        }

        /** A variable that a lambda has captured has no name of its own. */
        String label() {
            Class<?> holder = field.getDeclaringClass();
            return holder.isHidden()
                    ? "a captured " + field.getType().getSimpleName()
                    : holder.getSimpleName() + "." + field.getName();
        }
    }

    /** An element of an array. */
    record Element(Object array, int index) implements Variable {
        @Override
        public @Nullable Object get() {
            return Array.get(array, index);
        }

        @Override
        public boolean set(@Nullable Object value) {
            Array.set(array, index, value);
            return true;
        }
    }

    /** An object of the JDK, as far as its methods show it. The text of a lock or an atomic tells its state. */
    record Whole(Object object) implements Variable {
        @Override
        public Object get() {
            Snapshot snapshot = new Snapshot();
            if (!ObjectContents.visit(object, snapshot)
                    && (object instanceof BitSet || object.getClass().getName().startsWith("java.util.concurrent."))) {
                snapshot.value(object.toString());
            }
            return snapshot;
        }

        @Override
        public boolean set(@Nullable Object value) {
            return false;
        }
    }

    /** What a {@link Whole} held at one moment. */
    final class Snapshot implements ObjectContents.Visitor {
        private final List<@Nullable Object> parts = new ArrayList<>();

        @Override
        public void reference(@Nullable Object child) {
            parts.add(child);
        }

        @Override
        public void value(Object value) {
            parts.add(value);
        }

        @Override
        public boolean wantsValues() {
            return true;
        }
    }

    /** Compares as {@code ==} would, but for what reading a variable makes afresh: boxes, texts, entries, snapshots. */
    static boolean isSame(@Nullable Object one, @Nullable Object other) {
        if (one instanceof Snapshot before && other instanceof Snapshot after) {
            return before.parts.size() == after.parts.size()
                    && IntStream.range(0, before.parts.size())
                            .allMatch(i -> isSame(before.parts.get(i), after.parts.get(i)));
        }
        return one == other
                || ((one instanceof Number
                                || one instanceof Boolean
                                || one instanceof Character
                                || one instanceof String
                                || one instanceof Map.Entry)
                        && one.equals(other));
    }
}
