package dev.switchback.check.front.bytecode;

import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.program.Response;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** No assertion fails. That is the code's own word that something is wrong, so no specification can excuse it. */
record Assertions(@Nullable Fault fault) implements Property {
    static final Assertions HOLD = new Assertions(null);

    @Override
    public Property invoked(int process, Object request) {
        return this;
    }

    @Override
    public Property returned(int process, Object response) {
        return response instanceof Response given && given.ending() == Response.Ending.FAILED_ASSERTION
                ? new Assertions(new Fault(Fault.Kind.EXCEPTION, process, "An assertion of p" + process + " fails."))
                : this;
    }

    @Override
    public Property renamed(int[] to, UnaryOperator<Object> values) {
        return this;
    }

    @Override
    public boolean ordersOperations() {
        return false;
    }
}
