package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.contents.ObjectContents;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A place that holds state outside registers, or may: a field, an array element, or a part of a JDK object. */
sealed interface Variable permits Variable.InField, Variable.Slot, JdkState {
    @Nullable
    Object get();

    /** Returns false, and does nothing, if it cannot be written from outside. */
    boolean set(@Nullable Object value);

    /** The fields that can be read, static ones too, up to the first class of the JDK. */
    static List<Field> fields(Class<?> type) {
        return InField.FIELDS.get(type);
    }

    /** The simple name, or for an anonymous class one like {@code Outer$1}. */
    static String name(Class<?> type) {
        return type.isAnonymousClass()
                ? type.getName().substring(type.getName().lastIndexOf('.') + 1)
                : type.getSimpleName();
    }

    /** A field. If it is static, the object is of no account. */
    record InField(Object object, Field field) implements Variable {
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
                    : name(holder) + "." + field.getName();
        }
    }

    /** A place in an array or a container, with its index or key. That is null if the container has just one place. */
    record Slot(
            Object container,
            @Nullable Object index,
            Supplier<@Nullable Object> reader,
            Consumer<@Nullable Object> writer)
            implements Variable {
        static List<Variable> each(
                Object container,
                int length,
                IntFunction<@Nullable Object> reader,
                ObjIntConsumer<@Nullable Object> writer) {
            return IntStream.range(0, length)
                    .<Variable>mapToObj(
                            i -> new Slot(container, i, () -> reader.apply(i), value -> writer.accept(value, i)))
                    .toList();
        }

        @Override
        public @Nullable Object get() {
            return reader.get();
        }

        @Override
        public boolean set(@Nullable Object value) {
            writer.accept(value);
            return true;
        }
    }

    /** Compares as {@code ==} would, but for what reading a variable makes afresh: boxes, texts, entries, snapshots. */
    static boolean isSame(@Nullable Object one, @Nullable Object other) {
        if (one instanceof JdkState.Snapshot before && other instanceof JdkState.Snapshot after) {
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
