package dev.switchback.bias;

import java.util.function.ToLongFunction;

/** Is {@link Shape} for operations on numbers. */
@SuppressWarnings({"unchecked", "NullAway"}) // Switchback's signatures have checked the types
enum LongShape {
    NONE {
        @Override
        long run(Object operation, Object stage, long first, long second) {
            return ((ToLongFunction<Object>) operation).applyAsLong(stage);
        }
    },
    ONE {
        @Override
        long run(Object operation, Object stage, long first, long second) {
            return ((Switchback.LongOperation<Object>) operation).apply(stage, first);
        }
    },
    TWO {
        @Override
        long run(Object operation, Object stage, long first, long second) {
            return ((LongBinaryOperation<Object>) operation).apply(stage, first, second);
        }
    };

    abstract long run(Object operation, Object stage, long first, long second);
}
