package dev.switchback.cli.tour;

import dev.switchback.universal.Atom;
import dev.switchback.universal.Replicated;
import java.util.Locale;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.LongSupplier;

/** Counts in an immutable and in a mutable state: alone, contended, and alone again. */
final class UniversalStop implements Stop {
    private static final int ALONE = 3_000_000;
    private static final int SHARED = 100_000;
    private static final int KEYS = 16;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("Wait-free counters: the stage after running alone, shared, and alone again");
        Atom<Boolean> timed = Atom.of(false);
        AtomicReference<Boolean> peer = new AtomicReference<>(false);
        screen.speed(
                "Atom.updateAndGet",
                Runs.nanosPerTurn(turns -> flip(timed, turns)),
                "AtomicReference",
                Runs.nanosPerTurn(turns -> flip(peer, turns)));

        Atom<Long> atom = Atom.of(0L);
        visit(screen, "Atom", turn -> atom.updateAndGet(count -> count + 1), atom::isOnFastStage, atom::get);
        Replicated<TreeMap<Integer, Long>> map = Replicated.of(new TreeMap<>(), TreeMap::new);
        visit(
                screen,
                "Replicated<TreeMap>",
                turn -> map.apply(counts -> counts.merge(turn % KEYS, 1L, Long::sum)),
                map::isOnFastStage,
                () -> map.read(counts -> counts.values().stream().reduce(0L, Long::sum)));
    }

    private static void visit(
            Screen screen, String label, IntConsumer increment, BooleanSupplier isFast, LongSupplier total)
            throws InterruptedException {
        repeat(increment, ALONE);
        String first = stage(isFast);
        Runs.onTwoThreads(thread -> repeat(increment, SHARED));
        String second = stage(isFast);
        long batches = Runs.untilFast(() -> repeat(increment, ALONE), isFast);
        screen.check(
                label,
                String.format(Locale.ROOT, "%s, %s, %s; count %,d", first, second, stage(isFast), total.getAsLong()),
                isFast.getAsBoolean() && total.getAsLong() == (1 + batches) * ALONE + 2 * SHARED);
    }

    private static String stage(BooleanSupplier isFast) {
        return isFast.getAsBoolean() ? "fast" : "fallback";
    }

    private static void repeat(IntConsumer step, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            step.accept(turn);
        }
    }

    private static void flip(Atom<Boolean> atom, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            atom.updateAndGet(state -> !state);
        }
    }

    private static void flip(AtomicReference<Boolean> atom, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            atom.updateAndGet(state -> !state);
        }
    }
}
