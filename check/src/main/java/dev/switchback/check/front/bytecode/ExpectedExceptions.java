package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.program.Response;
import dev.switchback.check.front.bytecode.program.ThreadCall;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Forbids the exceptions that a predicate rejects.
 *
 * @param open the call that each thread is in
 */
record ExpectedExceptions(
        BiPredicate<ThreadCall, Response> expected,
        Map<Integer, ThreadCall> open,
        @Nullable Fault fault) implements Property {
    @Override
    public Property invoked(int process, Object request) {
        Map<Integer, ThreadCall> more = new HashMap<>(open);
        more.put(process, (ThreadCall) request);
        return new ExpectedExceptions(expected, more, null);
    }

    @Override
    public Property returned(int process, Object response) {
        Map<Integer, ThreadCall> rest = new HashMap<>(open);
        ThreadCall request = Objects.requireNonNull(rest.remove(process));
        Response given = (Response) response;
        Fault unexpected = given.thrown() && !expected.test(request, given)
                ? new Fault(
                        Fault.Kind.EXCEPTION,
                        process,
                        "p" + process + "'s " + request + " throws " + given.text() + ".")
                : null;
        return new ExpectedExceptions(expected, rest, unexpected);
    }

    @Override
    public boolean ordersOperations() {
        return false;
    }
}
