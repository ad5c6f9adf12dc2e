package dev.switchback.bias;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link Switchback}'s state gets from one stage to the other.
 *
 * @param marks null if the owner keeps a twin
 */
record Conversions<F, S>(
        Function<? super S, ? extends @Nullable F> toFast,
        Function<? super F, ? extends S> toFallback,
        @Nullable Marks<F, S> marks) {
    /** What tells whether a copy has the owner's last operation. */
    record Marks<F, S>(ToLongFunction<? super F> fast, ToLongFunction<? super S> fallback) {
        Marks {
            Objects.requireNonNull(fast, "the mark of the fast stage is null");
            Objects.requireNonNull(fallback, "the mark of the fallback is null");
        }
    }

    Conversions {
        Objects.requireNonNull(toFast, "the conversion to the fast stage is null");
        Objects.requireNonNull(toFallback, "the conversion to the fallback is null");
    }
}
