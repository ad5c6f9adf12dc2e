package dev.switchback.catalog.modules;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.modules.Splitter.Direction;
import java.util.ArrayList;
import java.util.List;

/**
 * The sequential splitter of Hurault and Qu&eacute;innec, with counts in place of their sets of processes. It is written
 * apart from the task, unlike a stand-in, so whether it is right and complete is a real question.
 */
final class SetGetSplitter {
    private record Counts(int begun, int stopped, int right, int down) {}

    /** The explorer's reductions try an action in states that no schedule reaches, so the count needs a bound. */
    private record Begin(int callers) implements AtomicObject.Action<Counts, String> {
        @Override
        public List<Effect<Counts, String>> effects(Counts now) {
            if (now.begun() == callers) {
                throw new IllegalStateException("the splitter has more callers than " + callers);
            }
            return List.of(
                    new Effect<>(new Counts(now.begun() + 1, now.stopped(), now.right(), now.down()), Caller.DONE));
        }

        @Override
        public String toString() {
            return "set()";
        }
    }

    private record End(int spared) implements AtomicObject.Action<Counts, Direction> {
        @Override
        public List<Effect<Counts, Direction>> effects(Counts now) {
            if (now.stopped() + now.right() + now.down() == now.begun()) {
                throw new IllegalStateException("get without a pending set");
            }
            List<Effect<Counts, Direction>> effects = new ArrayList<>();
            if (now.stopped() == 0) {
                effects.add(new Effect<>(new Counts(now.begun(), 1, now.right(), now.down()), Direction.STOP));
            }
            if (now.right() < now.begun() - spared) {
                effects.add(new Effect<>(
                        new Counts(now.begun(), now.stopped(), now.right() + 1, now.down()), Direction.RIGHT));
            }
            if (now.down() < now.begun() - spared) {
                effects.add(new Effect<>(
                        new Counts(now.begun(), now.stopped(), now.right(), now.down() + 1), Direction.DOWN));
            }
            return effects;
        }

        @Override
        public String toString() {
            return "get()";
        }
    }

    private final AtomicObject<Counts> counts = new AtomicObject<>("splitter", new Counts(0, 0, 0, 0));
    private final int callers;
    private final int spared;

    /** Of those who have begun, all but {@code spared} may go one way. A right splitter spares one. */
    SetGetSplitter(int callers, int spared) {
        this.callers = callers;
        this.spared = spared;
    }

    Direction enter() {
        counts.apply(new Begin(callers));
        return counts.apply(new End(spared));
    }
}
