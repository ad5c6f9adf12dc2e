package dev.switchback.check.engine;

import dev.switchback.observe.Access;
import dev.switchback.observe.Observer.Fence;
import org.jspecify.annotations.Nullable;

/** Applies a scenario's mutations to one process's accesses, on their way to its actor. */
final class Mutator {
    private final Model model;
    private final Actor actor;
    private @Nullable Access delayed;
    private @Nullable Edit delayedBy;

    Mutator(Model model, Actor actor) {
        this.model = model;
        this.actor = actor;
    }

    @Nullable
    Object access(Access access) {
        Edit waiting = delayedBy;
        Object result = mutated(access);
        if (waiting != null) {
            model.applied.add(waiting);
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
            actor.perform(write);
        }
    }

    /** Returns the fence to make in place of this one, if any. */
    @Nullable
    Fence fence(Fence fence) {
        for (Edit edit : model.plan.edits) {
            boolean fits = fence == Fence.FULL
                    ? edit.kind() == Edit.Kind.DROP_FULL_FENCE
                    : fence == Fence.HEAVY && edit.kind() == Edit.Kind.DROP_HEAVY_FENCE;
            if (fits && edit.matchesStack()) {
                model.applied.add(edit);
                return fence == Fence.HEAVY ? Fence.FULL : null;
            }
        }
        return fence;
    }

    private @Nullable Object mutated(Access original) {
        Access access = original;
        for (Edit edit : model.plan.edits) {
            if (!edit.matches(access) || (edit.kind() == Edit.Kind.DELAY_WRITE && delayed != null)) {
                continue;
            }
            if (edit.kind() == Edit.Kind.DELAY_WRITE) {
                delayed = access;
                delayedBy = edit;
                return null;
            }
            model.applied.add(edit);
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
        return actor.perform(access);
    }

    /** Otherwise the failed cast would pass for a mutant that was caught. */
    private void requireFit(Edit edit, Access access) {
        Object sample = access.cell().load(access.holder(), access.index());
        if (sample != null
                && World.holdsValues(access.cell(), sample)
                && !sample.getClass().isInstance(edit.value())) {
            throw actor.world.fail(new Inconclusive("The mutation \"" + edit + "\" needs a value of type "
                    + sample.getClass().getSimpleName() + "."));
        }
    }

    private @Nullable Object split(Access access) {
        Object before = actor.perform(like(access, Access.Kind.READ, Access.Mode.VOLATILE, null));
        boolean writes = Surroundings.writes(access, before);
        if (writes) {
            actor.perform(like(access, Access.Kind.WRITE, Access.Mode.VOLATILE, Surroundings.written(access, before)));
        }
        return Surroundings.answer(access, before, writes);
    }

    private static Access like(Access access, Access.Kind kind, Access.Mode mode, @Nullable Object value) {
        return new Access(access.cell(), access.holder(), access.index(), kind, mode, null, value);
    }
}
