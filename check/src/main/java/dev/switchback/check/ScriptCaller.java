package dev.switchback.check;

import dev.switchback.check.front.register.plan.Operations;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Offers the engine's operations to a script. */
final class ScriptCaller implements Caller {
    private final Operations operations;

    private ScriptCaller(Operations operations) {
        this.operations = operations;
    }

    static <T> void run(Script<T> script, T object, Operations operations) throws Exception {
        script.run(object, new ScriptCaller(operations));
    }

    @Override
    public int id() {
        return operations.id();
    }

    @Override
    public <R> R call(String name, Object request, Supplier<R> body) {
        return operations.operate(name, request, body, false);
    }

    @Override
    public <R> R call(Object request, Supplier<R> body) {
        return operations.operate(nameOf(request), request, body, false);
    }

    @Override
    public void run(Object request, Runnable body) {
        operations.operate(nameOf(request), request, done(body), false);
    }

    @Override
    public void release(Object request, Runnable body) {
        operations.operate(nameOf(request), request, done(body), true);
    }

    @Override
    public <V> V choose(List<V> options) {
        return operations.choose(options);
    }

    private static Supplier<String> done(Runnable body) {
        return () -> {
            body.run();
            return DONE;
        };
    }

    private static String nameOf(@Nullable Object request) {
        return request == null || request instanceof String || request instanceof Enum
                ? String.valueOf(request)
                : request instanceof Record ? request.getClass().getSimpleName() : "invoke";
    }
}
