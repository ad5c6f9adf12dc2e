package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The payload of a method handle. Each call adapts its arguments to the method, so the type matters only to an exact call.
 *
 * @param method null for a handle that the guest's {@code Handles} has made of others
 * @param isAdapted whether {@code asType} has made it, which gives it a fixed arity
 */
record Typed(@Nullable GuestMethod method, Type type, boolean isAdapted) {
    Typed(@Nullable GuestMethod method, Type type) {
        this(method, type, false);
    }

    GuestMethod direct() {
        return Objects.requireNonNull(method);
    }
}
