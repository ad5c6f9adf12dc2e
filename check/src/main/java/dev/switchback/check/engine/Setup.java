package dev.switchback.check.engine;

import dev.switchback.observe.Access;
import dev.switchback.observe.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the factory and the preparations on real memory, which thereby becomes the initial state. */
final class Setup extends Surroundings {
    final List<Object> holders = new ArrayList<>();

    Setup(Model model, long[] clocks) {
        super(model, clocks, 0);
    }

    Object run() {
        Observer outer = attach();
        try {
            Object object = Objects.requireNonNull(model.plan.factory.get(), "the factory returned null");
            for (Plan.Preparation preparation : model.plan.preparations) {
                process = preparation.process();
                preparation.action().accept(object);
            }
            return object;
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError thrown) {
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
    public void created(Object holder) {
        holders.add(holder);
    }

    @Override
    public boolean isAlive(Thread thread) {
        return true;
    }

    @Override
    public void fence(Fence fence) {}

    @Override
    public void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited) {}

    @Override
    public void leaveStage(Object stage, @Nullable Object answer) {}
}
