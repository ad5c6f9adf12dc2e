package dev.switchback.check.front.register.plan;

import dev.switchback.check.engine.property.SequentialObject;
import java.util.List;

/** An action on an atomic object: a pure function, compared by {@code equals}. */
public interface AtomicAction {
    /** All that may happen, always in the same order; nothing if the caller has to wait. */
    List<SequentialObject.Reply> effects(Object state);
}
