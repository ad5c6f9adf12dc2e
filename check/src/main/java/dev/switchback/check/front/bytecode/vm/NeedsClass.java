package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;

/** Stops an instruction until its thread has initialized a class, or waited for that. The instruction then runs again. */
final class NeedsClass extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient GuestClass type;

    NeedsClass(GuestClass type) {
        super(null, null, false, false);
        this.type = type;
    }
}
