package dev.switchback.check.front.bytecode.guest;

import org.jspecify.annotations.Nullable;

/** One call of a scenario, or the making of its object. The classes that implement it are generated. */
interface GuestCall {
    /** Returns the boxed result, or the class {@code Void} for a method that has none. */
    @Nullable
    Object on(@Nullable Object target);
}
