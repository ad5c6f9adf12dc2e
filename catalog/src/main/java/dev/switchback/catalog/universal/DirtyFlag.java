package dev.switchback.catalog.universal;

import dev.switchback.check.Caller;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.universal.Atom;
import java.lang.invoke.MethodHandles;

/**
 * An update that keeps the state must still publish what came before it. The owner of a raised flag writes data and
 * raises the flag again; another process lowers it and reads the data. If the flag ends lowered, that read saw the data.
 */
final class DirtyFlag {
    private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
    private static final IntRegister<DirtyFlag> DATA = IntRegister.of(LOOKUP, DirtyFlag.class, "data");
    private static final IntRegister<DirtyFlag> MISSES = IntRegister.of(LOOKUP, DirtyFlag.class, "misses");

    private final Atom<Boolean> dirty = Atom.of(true);

    @SuppressWarnings("unused")
    private int data;

    @SuppressWarnings("unused")
    private int misses;

    DirtyFlag() {
        Environment.created(this);
    }

    void raise() {
        dirty.set(true);
    }

    void play(Caller caller) {
        boolean missed =
                caller.id() == 0 ? caller.call("produce", this::produce) : caller.call("consume", this::consume);
        if (missed && MISSES.getAndAdd(this, 1) == 1) {
            throw new AssertionError("the flag was lowered by a process that did not see the data");
        }
    }

    private boolean produce() {
        DATA.setPlain(this, 1);
        raise();
        return !dirty.get();
    }

    private boolean consume() {
        dirty.set(false);
        return DATA.getPlain(this) == 0;
    }
}
