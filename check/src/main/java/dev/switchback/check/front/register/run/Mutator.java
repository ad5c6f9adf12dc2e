package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.observe.Access;
import dev.switchback.observe.Observer.Fence;
import org.jspecify.annotations.Nullable;

/** Applies a scenario's mutations to one process's accesses. */
final class Mutator {
    /** Makes an access that the mutations have let through. */
    interface Performer {
        @Nullable
        Object perform(Access access);
    }

    private final RunContext context;
    private final RunHeap heap;
    private final Performer performer;
    private @Nullable Access delayed;
    private @Nullable Edit delayedBy;

    Mutator(RunHeap heap, Performer performer) {
        this.heap = heap;
        this.performer = performer;
        context = heap.context;
    }

    @Nullable
    Object access(Access access) {
        Edit waiting = delayedBy;
        Object result = mutated(access);
        if (waiting != null) {
            context.noteApplied(waiting);
            flush();
        }
        return result;
    }

    boolean isHoldingBack() {
        return delayed != null;
    }

    /** Makes a write that is still being held back. */
    void flush() {
        Access write = delayed;
        delayed = null;
        delayedBy = null;
        if (write != null) {
            performer.perform(write);
        }
    }

    /** Returns the fence to make in place of this one, if any. */
    @Nullable
    Fence fence(Fence fence) {
        for (Edit edit : context.plan.edits()) {
            boolean fits = fence == Fence.FULL
                    ? edit.kind() == Edit.Kind.DROP_FULL_FENCE
                    : fence == Fence.HEAVY && edit.kind() == Edit.Kind.DROP_HEAVY_FENCE;
            if (fits && CallStack.matches(edit)) {
                context.noteApplied(edit);
                return fence == Fence.HEAVY ? Fence.FULL : null;
            }
        }
        return fence;
    }

    private @Nullable Object mutated(Access original) {
        Access access = original;
        for (Edit edit : context.plan.edits()) {
            if (!edit.matches(access)
                    || !CallStack.matches(edit)
                    || (edit.kind() == Edit.Kind.DELAY_WRITE && delayed != null)) {
                continue;
            }
            if (edit.kind() == Edit.Kind.DELAY_WRITE) {
                delayed = access;
                delayedBy = edit;
                return null;
            }
            context.noteApplied(edit);
            if (edit.kind() == Edit.Kind.SPLIT_ATOMIC) {
                return split(access);
            }
            if (edit.kind() == Edit.Kind.FIX_READ) {
                requireFit(edit, access);
            }
            if (edit.kind() != Edit.Kind.WEAKEN) {
                return edit.value(); // a dropped write, or a fixed read
            }
            access = like(access, Access.Kind.WRITE, Access.Mode.RELEASE, access.value());
        }
        return performer.perform(access);
    }

    /** Otherwise the failed cast would pass for a mutant that was caught. */
    private void requireFit(Edit edit, Access access) {
        Object sample = access.cell().load(access.holder(), access.index());
        if (sample != null
                && ScenarioObserver.holdsValues(access.cell(), sample)
                && !sample.getClass().isInstance(edit.value())) {
            throw heap.fail(new Inconclusive("The mutation \"" + edit + "\" needs a value of type "
                    + sample.getClass().getSimpleName() + "."));
        }
    }

    private @Nullable Object split(Access access) {
        Object before = performer.perform(like(access, Access.Kind.READ, Access.Mode.VOLATILE, null));
        boolean writes = ScenarioObserver.writes(access, before);
        if (writes) {
            performer.perform(
                    like(access, Access.Kind.WRITE, Access.Mode.VOLATILE, ScenarioObserver.written(access, before)));
        }
        return ScenarioObserver.answer(access, before, writes);
    }

    private static Access like(Access access, Access.Kind kind, Access.Mode mode, @Nullable Object value) {
        return new Access(access.cell(), access.holder(), access.index(), kind, mode, null, value);
    }
}
