package dev.switchback.check;

import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.List;

/** A few registers to test with. It doubles as a node of a linked structure. */
final class Shared {
    static final IntRegister<Shared> X = IntRegister.of(MethodHandles.lookup(), Shared.class, "x");
    static final IntRegister<Shared> Y = IntRegister.of(MethodHandles.lookup(), Shared.class, "y");
    static final IntRegister<Shared> Z = IntRegister.of(MethodHandles.lookup(), Shared.class, "z");
    static final RefRegister<Shared, Object> REF = RefRegister.of(MethodHandles.lookup(), Shared.class, "ref");
    static final List<IntRegister<Shared>> INTS = List.of(X, Y, Z);

    /** Returns the number of earlier calls. */
    static final Specification<Integer, String> COUNTER = (count, request) -> new Effect<>(count + 1, count);

    final int value;
    final Shared next;
    int x;
    int y;
    int z;
    Object ref;

    Shared() {
        this(0, null);
    }

    Shared(int value, Shared next) {
        Environment.created(this);
        this.value = value;
        this.next = next;
    }

    static Scenario<Shared> scenario(int processes, Script<Shared> script) {
        return Scenario.of("test", processes, Shared::new, script);
    }

    static void heavyFence() {
        Observation.current().fence(Observer.Fence.HEAVY);
    }

    int racyIncrement() {
        int seen = X.getVolatile(this);
        X.setVolatile(this, seen + 1);
        return seen;
    }

    int casIncrement() {
        while (true) {
            int seen = X.getVolatile(this);
            if (X.compareAndSet(this, seen, seen + 1)) {
                return seen;
            }
        }
    }

    /** Increments under a spin lock in Y. */
    int lockedIncrement() {
        while (Y.getAndSet(this, 1) != 0) {
            Environment.onSpinWait();
        }
        int seen = X.getPlain(this);
        X.setPlain(this, seen + 1);
        Y.setRelease(this, 0);
        return seen;
    }

    /** Lamport's splitter, on X and Y. */
    String split(int id) {
        X.setVolatile(this, id);
        if (Y.getVolatile(this) == 1) {
            return "right";
        }
        Y.setVolatile(this, 1);
        return X.getVolatile(this) == id ? "stop" : "down";
    }
}
