package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestField;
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

    /** Whether it stands for the time, and is no part of the guest's memory. */
    public boolean isClock() {
        return holder.statics && holder.type.name().equals(Vm.GUEST_PACKAGE + "/Threads");
    }
}
