package dev.switchback.stress.modules;

import dev.switchback.modules.Renaming;
import dev.switchback.modules.Splitter.Direction;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Each actor takes two names. The capacity is just enough, so a splitter that sends all one way shows too. */
final class RenamingRace extends Race {
    private final Renaming renaming;
    private final int[] names = new int[4];

    private RenamingRace(Renaming renaming) {
        this.renaming = renaming;
    }

    static Race shipped() {
        return new RenamingRace(new Renaming(4));
    }

    /** On splitters that stop whoever finds the door open, without a look at who came last. */
    static Race twin() {
        return new RenamingRace(new Renaming(4, RenamingRace::door));
    }

    private static IntFunction<Direction> door() {
        AtomicBoolean closed = new AtomicBoolean();
        return id -> {
            if (closed.get()) {
                return Direction.RIGHT;
            }
            closed.set(true);
            return Direction.STOP;
        };
    }

    @Override
    void act(int actor) {
        names[actor] = renaming.rename(actor);
        names[actor + 2] = renaming.rename(actor + 2);
    }

    @Override
    String verdict() {
        return allowedIf(IntStream.of(names).distinct().count() == names.length);
    }
}
