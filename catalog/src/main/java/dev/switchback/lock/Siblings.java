package dev.switchback.lock;

import dev.switchback.bias.tenure.Family;
import java.util.List;
import java.util.stream.Stream;

/** Makes locks that share a family, which the public factories do not under the explorer. */
public final class Siblings {
    private Siblings() {}

    /** Makes unused locks in one new family. */
    public static List<BiasedLock> create(int count) {
        Family family = new Family();
        return Stream.generate(() -> new BiasedLock(family.unclaimed))
                .limit(count)
                .toList();
    }
}
