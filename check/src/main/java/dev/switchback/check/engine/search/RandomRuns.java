package dev.switchback.check.engine.search;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Seeded random schedules with few preemptions, after PCT (Burckhardt et al., 2010). The process with the highest priority
 * runs, and at a few random moves it drops below all others. In half of the runs a return may also draw all priorities
 * anew, since many faults need the calls in a certain order.
 *
 * <p>A run that does not end shows nothing. Only a closed set of states is a deadlock.
 */
final class RandomRuns<S> implements Strategy<S> {
    private static final int MAX_MOVES = 200_000;

    /** A process that takes so many steps in a row within one call may be counting the turns of a spin. */
    private static final int LONGEST_TURN = 1_024;

    /** A run is given up at a move on which the properties spend more ticks. */
    private static final long ALLOWANCE = 5_000;

    /** One move in so many is a flush that nothing forces, or is not a step's first choice. 0 stands for none. */
    private static final int[] RARITIES = {0, 2, 4, 16};

    private final TransitionSystem<S> system;
    private final Liveness<S> liveness;
    private final SplittableRandom random;

    /** The moves of the latest run that ended. */
    private int length = 32;

    RandomRuns(TransitionSystem<S> system, long seed) {
        this.system = system;
        liveness = new Liveness<>(system);
        random = new SplittableRandom(seed);
    }

    @Override
    public boolean isDone() {
        return false;
    }

    @Override
    public @Nullable Finding<S> advance(long ticks) {
        long end = system.watchdog.ticks() + ticks;
        Finding<S> found = null;
        while (found == null && system.watchdog.ticks() < end) {
            system.watchdog.tick();
            found = new Run().toItsEnd();
        }
        return found;
    }

    private final class Run {
        private final int[] priorities =
                random.ints(system.processes, 0, Integer.MAX_VALUE).toArray();
        private final boolean redraws = random.nextBoolean();
        private final int flushRarity = RARITIES[random.nextInt(RARITIES.length)];
        private final int choiceRarity = RARITIES[random.nextInt(RARITIES.length)];

        /** Half of the runs have one drop, a quarter two, an eighth four, and so on. */
        private final int[] drops = random.ints(
                        1L << Integer.numberOfTrailingZeros(random.nextInt() | 32), 0, horizon())
                .sorted()
                .toArray();

        private int lowest;
        private int turn;

        /** Where the present turn was at its latest power of two, to tell a spin by (Brent's method). */
        private S landmark = system.program.initial();

        @Nullable
        Finding<S> toItsEnd() {
            State<S> state = system.initial();
            int spins = 0;
            for (int made = 0; state.fault == null; made++) {
                int movable = system.movable(state);
                if (movable == 0) {
                    length = Math.max(1, made);
                    system.watchdog.covered().addRandomRun();
                    return liveness.atRest(state, Liveness.SHORT_SEARCH);
                }
                State<S> next =
                        made == MAX_MOVES ? null : system.after(state, pick(state, movable, spins > 0), ALLOWANCE);
                if (next == null) {
                    return null;
                }
                state = next;
                boolean returns = state.transition != null && state.transition.returns();
                spins = returns ? 0 : spins;
                if (returns && redraws && random.nextBoolean()) {
                    Arrays.setAll(priorities, process -> random.nextInt(Integer.MAX_VALUE));
                }
                boolean spun = state.fault == null && hasSpun(state, returns);
                if (spun || Arrays.binarySearch(drops, made) >= 0) {
                    priorities[Moves.process(state.move)] = --lowest;
                }
                // Only after every process has had its chance, and then ever more rarely.
                if (spun && ++spins > system.processes(state) && Integer.bitCount(spins) == 1) {
                    Finding<S> found = liveness.atRest(state, Liveness.SHORT_SEARCH);
                    if (found != null) {
                        return found;
                    }
                }
            }
            return Finding.at(state);
        }

        /** Earlier calls can hide a fault for good, so half of the runs drop only near their beginning. */
        private int horizon() {
            return random.nextBoolean() ? length : 1 + (length >> (1 + random.nextInt(4)));
        }

        private boolean hasSpun(State<S> state, boolean returns) {
            State<S> before = Objects.requireNonNull(state.parent);
            turn = returns || Moves.process(before.move) != Moves.process(state.move) ? 1 : turn + 1;
            boolean spun = turn > 1 && (state.program.equals(landmark) || turn > LONGEST_TURN);
            turn = spun ? 0 : turn;
            landmark = Integer.bitCount(turn) == 1 ? state.program : landmark;
            return spun;
        }

        /** A spin may be waiting for a store, so then no store waits for long. */
        private int pick(State<S> state, int movable, boolean spinning) {
            int any = random.nextInt(system.processes(state));
            if (state.memory.canFlush(any) && (spinning || isOneIn(flushRarity))) {
                return Moves.flush(any);
            }
            int best = -1;
            for (int rest = movable; rest != 0; rest &= rest - 1) {
                int process = Integer.numberOfTrailingZeros(rest);
                boolean lingers = system.program.next(state.program, process).done();
                if (!lingers && (best < 0 || priorities[process] > priorities[best])) {
                    best = process;
                }
            }
            int process = best < 0 ? Integer.numberOfTrailingZeros(movable) : best;
            int choices = system.choices(state, process);
            return choices == 0
                    ? Moves.flush(process)
                    : Moves.step(process, isOneIn(choiceRarity) ? random.nextInt(choices) : 0);
        }

        private boolean isOneIn(int rarity) {
            return rarity > 0 && random.nextInt(rarity) == 0;
        }
    }
}
