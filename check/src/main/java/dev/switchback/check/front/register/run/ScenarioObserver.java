package dev.switchback.check.front.register.run;

import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.observe.Access;
import dev.switchback.observe.Cell;
import dev.switchback.observe.HandleCell;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the observers of the setup and of the processes have in common: identity, clock and settings. */
abstract class ScenarioObserver implements Observer {
    final RunContext context;
    private final long[] clocks;
    int process;

    ScenarioObserver(RunContext context, long[] clocks, int process) {
        this.context = context;
        this.clocks = clocks;
        this.process = process;
    }

    @Override
    public final Thread currentThread() {
        return context.identity(process);
    }

    @Override
    public final long nanoTime() {
        clocks[process] += context.plan.clockTick();
        return clocks[process];
    }

    @Override
    public final int setting(String name, int usual) {
        return context.plan.settings().getOrDefault(name, usual);
    }

    /** Loops are recognised by what they do, whether or not they say so. */
    @Override
    public final void onSpinWait() {}

    /** Fences and stages matter only where a process runs. */
    @Override
    public void fence(Fence fence) {}

    @Override
    public void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited) {}

    @Override
    public void leaveStage(Object stage, @Nullable Object answer) {}

    /** Takes over the calling thread, and returns the observer to {@link #restore} afterwards. */
    final @Nullable Observer attach() {
        Observer outer = Observation.current();
        Observation.attach(this);
        return outer;
    }

    static void restore(@Nullable Observer outer) {
        if (outer == null) {
            Observation.detach();
        } else {
            Observation.attach(outer);
        }
    }

    /** Makes an access on the real field, which nobody else can see yet. */
    static @Nullable Object accessDirectly(Access access) {
        Object before = access.cell().load(access.holder(), access.index());
        if (access.kind() == Access.Kind.READ) {
            return before;
        }
        boolean writes = writes(access, before);
        if (writes) {
            access.cell().store(access.holder(), access.index(), written(access, before));
        }
        return answer(access, before, writes);
    }

    /** Whether the register's contents go by equals rather than by identity. */
    static boolean holdsValues(Cell cell, @Nullable Object sample) {
        return cell instanceof HandleCell field
                ? field.handle().varType().isPrimitive()
                : cell instanceof AtomicState || sample instanceof Number || sample instanceof Boolean;
    }

    static boolean writes(Access access, @Nullable Object before) {
        if (access.kind() != Access.Kind.COMPARE_AND_SET) {
            return true;
        }
        return holdsValues(access.cell(), before)
                ? Objects.equals(before, access.expected())
                : before == access.expected();
    }

    static @Nullable Object written(Access access, @Nullable Object before) {
        return access.kind() == Access.Kind.GET_AND_ADD
                ? SymbolTable.sum(Objects.requireNonNull(before), Objects.requireNonNull(access.value()))
                : access.value();
    }

    static @Nullable Object answer(Access access, @Nullable Object before, boolean wrote) {
        return switch (access.kind()) {
            case WRITE -> null;
            case COMPARE_AND_SET -> wrote;
            default -> before;
        };
    }
}
