package dev.switchback.check.engine.property;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Checks the {@link Property#renamed} of a user's monitor. Such a monitor is only ever renumbered by swapping process 0
 * with another. If each swap undoes itself, keeps the verdict and commutes with every transition that the search took
 * and with all their images, then a state stands for all its renumberings.
 */
final class RenumberingClaim {
    private record Transition(Property from, Event event, int process, Object value) {
        Property result() {
            return event.tell(from, process, value);
        }
    }

    private final Set<Transition> known = new HashSet<>();
    private final Deque<Transition> untested = new ArrayDeque<>();

    /** Renumbers by swaps alone: each one brings the process that is now called 0 to its place. */
    static Property renumber(Property property, int[] to) {
        Property renumbered = property;
        int[] wanted = to.clone();
        for (int misplaced = 1; misplaced < to.length; ) {
            if (wanted[misplaced] == misplaced) {
                misplaced++;
            } else {
                int other = wanted[0] == 0 ? misplaced : wanted[0];
                renumbered = swapped(renumbered, other, to.length);
                int first = wanted[0];
                wanted[0] = wanted[other];
                wanted[other] = first;
            }
        }
        return renumbered;
    }

    static int[] swap(int other, int processes) {
        int[] swap = IntStream.range(0, processes).toArray();
        swap[0] = other;
        swap[other] = 0;
        return swap;
    }

    private static Property swapped(Property property, int other, int processes) {
        return Objects.requireNonNull(property.renamed(swap(other, processes)), "renamed returned null");
    }

    void add(Property from, Event event, int process, Object value) {
        Transition transition = new Transition(from, event, process, value);
        if (known.add(transition)) {
            untested.add(transition);
        }
    }

    /** Throws {@link Inconclusive} if the claim is false. */
    void test(int processes, Watchdog watchdog) {
        for (Transition next = untested.poll(); next != null; next = untested.poll()) {
            watchdog.tick();
            Property result = next.result();
            for (int other = 1; other < processes; other++) {
                Property from = swapped(next.from(), other, processes);
                int process = swap(other, processes)[next.process()];
                Property image = next.event().tell(from, process, next.value());
                if ((image.fault() == null) != (result.fault() == null)
                        || !image.equals(swapped(result, other, processes))
                        || !result.equals(swapped(image, other, processes))) {
                    throw new Inconclusive("A monitor overrides renamed, but is not symmetric: with p0 and p" + other
                            + " swapped, it takes p" + next.process() + "'s " + next.value()
                            + " differently. Mend renamed, or leave it out.");
                }
                add(from, next.event(), process, next.value());
            }
        }
    }
}
