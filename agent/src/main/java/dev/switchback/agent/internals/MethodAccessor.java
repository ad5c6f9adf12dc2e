package dev.switchback.agent.internals;

import java.lang.reflect.InvocationTargetException;
import org.jspecify.annotations.Nullable;

/** What {@code Method.invoke} calls after its access checks. */
@StandsFor("jdk/internal/reflect/MethodAccessor")
public interface MethodAccessor {
    @Nullable
    Object invoke(@Nullable Object receiver, @Nullable Object @Nullable [] arguments) throws InvocationTargetException;
}
