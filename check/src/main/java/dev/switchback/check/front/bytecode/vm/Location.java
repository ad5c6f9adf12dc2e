package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One slot of a shared object. */
public record Location(HeapObject holder, int slot) {
    /** What it holds until somebody writes. */
    public Object initial() {
        return holder.slots[slot];
    }

    public @Nullable GuestField field() {
        return holder.field(slot);
    }

    /** Equal for locations that are judged together. Those of published objects and of threads go by field or by type. */
    public Object group() {
        return holder.maker == null && !(holder.payload instanceof Heap.ThreadNumber)
                ? this
                : Objects.requireNonNullElse(field(), List.of(holder.type, Math.min(slot, GuestClass.HEADER)));
    }

    /** Whether it stands for the time, and is no part of the guest's memory. */
    public boolean isClock() {
        return holder.statics && holder.type.name().equals(Vm.GUEST_PACKAGE + "/Threads");
    }
}
