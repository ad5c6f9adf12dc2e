package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.observe.Cell;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one register of an {@code AtomicObject}, and its own holder. */
public final class AtomicState implements Cell {
    /** An observer that has a say in actions. */
    interface Handler {
        Object apply(AtomicState object, AtomicAction action);
    }

    private final String name;
    private volatile Object state;

    private AtomicState(String name, Object initial) {
        this.name = name;
        state = initial;
    }

    public static AtomicState of(String name, Object initial) {
        AtomicState made = new AtomicState(name, initial);
        Environment.created(made);
        return made;
    }

    public Object apply(AtomicAction action) {
        return Observation.current() instanceof Handler handler
                ? handler.apply(this, action)
                : applyFirst(action, () -> {});
    }

    /** Takes the action's first effect on the real state, and tells if it has another. */
    synchronized Object applyFirst(AtomicAction action, Runnable ifOthers) {
        List<SequentialObject.Reply> effects = action.effects(state);
        if (effects.isEmpty()) {
            throw new IllegalStateException(action + " is not possible on " + name + " in the state " + state);
        }
        if (!effects.stream().allMatch(effects.get(0)::equals)) {
            ifOthers.run();
        }
        state = effects.get(0).state();
        return effects.get(0).response();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Object load(Object holder, int index) {
        return state;
    }

    @Override
    public void store(Object holder, int index, @Nullable Object value) {
        state = Objects.requireNonNull(value);
    }
}
