package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.check.front.register.plan.Plan;
import dev.switchback.observe.Access;
import dev.switchback.observe.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the factory and the preparations on real memory, which thereby becomes the initial state. */
final class SetupRun extends ScenarioObserver implements AtomicState.Handler {
    final List<Object> holders = new ArrayList<>();

    SetupRun(RunContext context, long[] clocks) {
        super(context, clocks, 0);
    }

    Object run() {
        Observer outer = attach();
        try {
            Object object = Objects.requireNonNull(context.plan.code().factory().get(), "the factory returned null");
            for (Plan.Preparation preparation : context.plan.code().preparations()) {
                process = preparation.process();
                preparation.action().accept(object);
            }
            return object;
        } catch (Throwable thrown) {
            throw Inconclusive.threw("The scenario's factory or preparation", thrown);
        } finally {
            restore(outer);
        }
    }

    @Override
    public @Nullable Object access(Access access) {
        return accessDirectly(access);
    }

    @Override
    public Object apply(AtomicState object, AtomicAction action) {
        return object.applyFirst(
                action,
                () -> context.noteUntriedEffects(
                        action + " on " + object.name() + " at " + CallStack.callerOfAtomicObject()));
    }

    @Override
    public void created(Object holder) {
        holders.add(holder);
    }

    @Override
    public boolean isAlive(Thread thread) {
        return true;
    }
}
