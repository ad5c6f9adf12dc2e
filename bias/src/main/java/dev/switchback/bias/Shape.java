package dev.switchback.bias;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How to run an operation of each type. One path then serves them all, with no wrapper around their arguments. */
@SuppressWarnings({"unchecked", "NullAway"}) // Switchback's signatures have checked the types
enum Shape {
    NONE {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            return ((Function<Object, ?>) operation).apply(stage);
        }
    },
    ONE {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            return ((BiFunction<Object, Object, ?>) operation).apply(stage, first);
        }
    },
    TWO {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            return ((BinaryOperation<Object, Object, Object, ?>) operation).apply(stage, first, second);
        }
    },
    VOID_NONE {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            ((Consumer<Object>) operation).accept(stage);
            return null;
        }
    },
    VOID_ONE {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            ((BiConsumer<Object, Object>) operation).accept(stage, first);
            return null;
        }
    },
    VOID_TWO {
        @Override
        @Nullable
        Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second) {
            ((BinaryAction<Object, Object, Object>) operation).accept(stage, first, second);
            return null;
        }
    };

    abstract @Nullable Object run(Object operation, Object stage, @Nullable Object first, @Nullable Object second);
}
