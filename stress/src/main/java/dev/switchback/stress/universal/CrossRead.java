package dev.switchback.stress.universal;

import dev.switchback.stress.StartingGate;
import java.util.List;
import java.util.function.Supplier;

/** Each of two actors updates the counter whose bias it holds, and then reads the other's. */
final class CrossRead {
    private final List<Counter> counters;
    private final StartingGate gate = new StartingGate();
    private final int[] seen = new int[2];

    CrossRead(Supplier<Counter> counter) {
        counters = List.of(counter.get(), counter.get());
    }

    void play(int actor) {
        Counter mine = counters.get(actor);
        Counter theirs = counters.get(1 - actor);
        mine.add(0);
        mine.add(0);
        gate.pass();
        mine.add(1);
        seen[actor] = theirs.read();
    }

    /** How many of the two reads saw the other's update. */
    int fresh() {
        return seen[0] + seen[1];
    }
}
