package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The payload of a method handle. Each call adapts its arguments to the method, so the type matters only to an exact call.
 *
 * @param method null for a handle that the guest's {@code Handles} has made of others
 */
record Typed(@Nullable GuestMethod method, Type type) {
    GuestMethod direct() {
        return Objects.requireNonNull(method);
    }
}
