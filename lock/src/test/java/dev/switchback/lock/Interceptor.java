package dev.switchback.lock;

import dev.switchback.observe.Access;
import dev.switchback.observe.HandleCell;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.lang.invoke.VarHandle;
import java.util.function.IntConsumer;

/**
 * Lets one real thread take its steps on real memory, and calls a hook before each. The policy ignores the clock, and grants at once unless a streak is given; 0 stands for the usual ones. Every
 * access is volatile, so the fences can be left out as long as the other threads are held still or intercepted too.
 */
class Interceptor implements Observer {
    private final IntConsumer beforeStep;
    private final int streak;
    private int steps;

    Interceptor(IntConsumer beforeStep) {
        this(1, beforeStep);
    }

    Interceptor(int streak, IntConsumer beforeStep) {
        this.streak = streak;
        this.beforeStep = beforeStep;
    }

    final void run(Actor.Action action) throws Exception {
        Observation.attach(this);
        try {
            action.run();
        } finally {
            Observation.detach();
        }
    }

    final void step() {
        beforeStep.accept(steps++);
    }

    @Override
    public Object access(Access access) {
        step();
        return switch (access.kind()) {
            case READ -> access.cell().load(access.holder(), access.index());
            case WRITE -> {
                access.cell().store(access.holder(), access.index(), access.value());
                yield null;
            }
            case COMPARE_AND_SET -> {
                VarHandle handle = ((HandleCell) access.cell()).handle();
                yield handle.compareAndSet(access.holder(), access.expected(), access.value());
            }
            default -> throw new AssertionError("the lock has no use for " + access.kind());
        };
    }

    @Override
    public void fence(Fence fence) {
        step();
    }

    @Override
    public void created(Object holder) {
        step();
    }

    @Override
    public void enterStage(Object stage, Object request, Object inherited) {}

    @Override
    public void leaveStage(Object stage, Object answer) {}

    @Override
    public Thread currentThread() {
        return Thread.currentThread();
    }

    @Override
    public boolean isAlive(Thread thread) {
        return thread.isAlive();
    }

    @Override
    public long nanoTime() {
        return System.nanoTime();
    }

    @Override
    public void onSpinWait() {}

    @Override
    public int setting(String name, int usual) {
        return switch (name) {
            case "bias.streak" -> streak;
            case "lock.spins" -> 1;
            default -> usual;
        };
    }
}
