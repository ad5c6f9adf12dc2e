package dev.switchback.universal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How an operation's output yields the next state and the response. A constant, where a wrapper would be allocated. */
enum Form {
    /** The output is the next state, and the response too. */
    UPDATE_AND_GET,
    /** The output is the next state, and the response is the previous one. */
    GET_AND_UPDATE,
    /** The output is an {@link Update}, and is the response. */
    MODIFY;

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Atom's signatures tie each form to its output
    <S> S next(@Nullable Object output) {
        Objects.requireNonNull(output, "the operation returned null");
        return (S) (this == MODIFY ? ((Update<?, ?>) output).state() : output);
    }

    Object response(Object previous, Object output) {
        return this == GET_AND_UPDATE ? previous : output;
    }
}
