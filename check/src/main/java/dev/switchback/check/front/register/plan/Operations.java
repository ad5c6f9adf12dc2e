package dev.switchback.check.front.register.plan;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a script can ask of its process. The API's {@code Caller} describes it. */
public interface Operations {
    int id();

    <R> R operate(String name, @Nullable Object request, Supplier<R> body, boolean releaseOnly);

    <V> V choose(List<V> options);
}
