package dev.switchback.stress.universal;

import dev.switchback.stress.TicketRace;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Options;
import dev.switchback.universal.Replicated;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * A counter under test. With a streak of 1, whoever updated it last holds its bias.
 *
 * @param adder adds its argument and returns the previous count
 */
record Counter(IntUnaryOperator adder, IntSupplier reader) {
    private static final Options SMALL = Options.defaults().withCallers(2).withLogLimit(3);

    static Counter atom() {
        Atom<Integer> atom = Atom.of(0, SMALL);
        return new Counter(step -> atom.getAndUpdate(count -> count + step), atom::get);
    }

    static Counter replicated() {
        Replicated<int[]> object = Replicated.of(new int[1], int[]::clone, SMALL);
        return new Counter(
                step -> object.apply(count -> (count[0] += step) - step), () -> object.read(count -> count[0]));
    }

    /** The owner's fast path, taken by everyone: no revocation and no fence. */
    static Counter neverRevoked() {
        AtomicInteger count = new AtomicInteger();
        return new Counter(
                step -> {
                    int previous = count.getAcquire();
                    count.setRelease(previous + step);
                    return previous;
                },
                count::getAcquire);
    }

    TicketRace race() {
        return new TicketRace(adder, reader);
    }

    int add(int step) {
        return adder.applyAsInt(step);
    }

    int read() {
        return reader.getAsInt();
    }
}
