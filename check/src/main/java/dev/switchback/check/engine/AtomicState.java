package dev.switchback.check.engine;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Effect;
import dev.switchback.observe.Cell;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The one register of an {@link AtomicObject}, and its own holder. */
public final class AtomicState implements Cell {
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

    public Object apply(AtomicObject.Action<?, ?> action) {
        return Observation.current() instanceof Actor actor ? actor.apply(this, action) : applyFirst(action);
    }

    @SuppressWarnings("unchecked") // AtomicObject passes only actions on its own type of state
    private synchronized Object applyFirst(AtomicObject.Action<?, ?> action) {
        List<Effect<Object, Object>> effects = ((AtomicObject.Action<Object, Object>) action).effects(state);
        if (effects.isEmpty()) {
            throw new IllegalStateException(action + " is not possible on " + name + " in the state " + state);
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
