package dev.switchback.check.front.bytecode.tests;

import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.program.Response;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Forbids every exception, and judges the text with which a run of a test ends.
 *
 * @param judge says what is wrong with a text, or returns null. It hears of each that a search reaches, so it can collect
 *     them in a concurrent {@link Set}
 */
record Endings(
        Function<String, @Nullable Fault> judge,
        boolean forbidsExceptions,
        @Nullable Fault fault) implements Property {
    @Override
    public Property invoked(int process, Object request) {
        return this;
    }

    @Override
    public Property returned(int process, Object response) {
        Response given = (Response) response;
        Fault found = !given.thrown()
                ? judge.apply(given.text())
                : forbidsExceptions
                        ? new Fault(Fault.Kind.EXCEPTION, process, "p" + process + " throws " + given.text() + ".")
                        : null;
        return found == null ? this : new Endings(judge, forbidsExceptions, found);
    }

    @Override
    public boolean ordersOperations() {
        return false;
    }
}
