package dev.switchback.stress.modules;

import dev.switchback.modules.ReadCasRegister;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;

/**
 * Each actor writes a shared register, so that a compare-and-set can fail, raises its own flag, and reads the other's
 * flag and the shared register. One must see the other's flag, and that one must read the shared register's last value.
 */
final class RegisterRace extends Race {
    private record Register(IntSupplier read, IntConsumer write) {}

    private final Register shared;
    private final List<Register> flags;
    private final boolean[] sawFlag = new boolean[2];
    private final int[] sawValue = new int[2];

    private RegisterRace(Supplier<Register> registers) {
        shared = registers.get();
        flags = List.of(registers.get(), registers.get());
    }

    static Race shipped() {
        return new RegisterRace(() -> {
            ReadCasRegister<Integer> register = new ReadCasRegister<>(0);
            return new Register(register::read, register::write);
        });
    }

    /** A write is a release store, which can linger in the store buffer. */
    static Race twin() {
        return new RegisterRace(() -> {
            AtomicInteger register = new AtomicInteger();
            return new Register(register::getAcquire, register::setRelease);
        });
    }

    @Override
    void act(int actor) {
        shared.write().accept(actor + 1);
        flags.get(actor).write().accept(1);
        sawFlag[actor] = flags.get(1 - actor).read().getAsInt() == 1;
        sawValue[actor] = shared.read().getAsInt();
    }

    @Override
    String verdict() {
        int last = shared.read().getAsInt();
        return allowedIf((sawFlag[0] || sawFlag[1]) && explained(0, last) && explained(1, last));
    }

    private boolean explained(int actor, int last) {
        return last != 0 && (sawValue[actor] == last || (!sawFlag[actor] && sawValue[actor] == actor + 1));
    }
}
