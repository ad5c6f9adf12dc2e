package dev.switchback.check.front.bytecode;

import dev.switchback.Outcome;
import dev.switchback.check.Monitor;
import dev.switchback.check.engine.property.Caveat;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One of this library's monitors for stages, as a property. A stage has to commit or abort, so no order explains a throw.
 */
record StageProperty(Monitor monitor, boolean threw) implements Property {
    @Override
    public Property invoked(int process, Object request) {
        return new StageProperty(monitor.invoked(process, request), false);
    }

    @Override
    public Property returned(int process, Object response) {
        return response instanceof Outcome
                ? new StageProperty(monitor.returned(process, response), false)
                : new StageProperty(monitor, true);
    }

    @Override
    public @Nullable Fault fault() {
        if (threw) {
            return new Fault(Fault.Kind.NOT_LINEARIZABLE, "The stage throws.");
        }
        String sentence = monitor.violation();
        return sentence == null ? null : new Fault(((Classified) monitor).kind(), sentence);
    }

    @Override
    public List<Caveat> caveats() {
        return monitor instanceof Classified own ? own.caveats() : List.of();
    }
}
