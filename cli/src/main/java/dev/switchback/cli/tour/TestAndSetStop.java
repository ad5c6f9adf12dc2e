package dev.switchback.cli.tour;

import dev.switchback.tas.ResettableTestAndSet;
import java.util.concurrent.atomic.AtomicBoolean;

/** Uses each kind of resettable test-and-set as a lock around a plain counter: alone, contended, and alone again. */
final class TestAndSetStop implements Stop {
    private static final int ALONE = 3_000_000;
    private static final int SHARED = 200_000;

    private long counter;

    @Override
    public void visit(Screen screen) throws InterruptedException {
        screen.heading("Test-and-set guarding a counter: which stage answered");
        Phases registers = new Phases("registers", "hardware");
        visit(screen, "create()", ResettableTestAndSet.create(registers.counts), registers);
        Phases biased = new Phases("biased", "hardware");
        visit(screen, "biased()", ResettableTestAndSet.biased(biased.counts), biased);

        ResettableTestAndSet flag = ResettableTestAndSet.biased();
        AtomicBoolean peer = new AtomicBoolean();
        screen.speed(
                "biased() win, reset",
                Runs.nanosPerTurn(turns -> winAndReset(flag, turns)),
                "AtomicBoolean",
                Runs.nanosPerTurn(turns -> winAndReset(peer, turns)));
    }

    private void visit(Screen screen, String name, ResettableTestAndSet flag, Phases phases)
            throws InterruptedException {
        alone(screen, name + " alone", flag, phases);
        counter = 0;
        Runs.onTwoThreads(thread -> count(flag, SHARED));
        screen.check("  two threads", phases.end(), counter == 2L * SHARED);
        alone(screen, "  alone again", flag, phases);
    }

    /** Runs long enough to earn a bias, so the fast stage must answer. */
    private void alone(Screen screen, String label, ResettableTestAndSet flag, Phases phases) {
        counter = 0;
        long batches = Runs.untilFast(() -> count(flag, ALONE), () -> phases.fast() > 0);
        boolean passed = counter == batches * ALONE && phases.fast() > 0;
        screen.check(label, phases.end(), passed);
    }

    private void count(ResettableTestAndSet flag, int rounds) {
        for (int round = 0; round < rounds; round++) {
            while (!flag.testAndSet()) {
                Thread.onSpinWait();
            }
            counter++;
            flag.reset();
        }
    }

    private static void winAndReset(ResettableTestAndSet flag, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            if (flag.testAndSet()) {
                flag.reset();
            }
        }
    }

    private static void winAndReset(AtomicBoolean flag, int turns) {
        for (int turn = 0; turn < turns; turn++) {
            if (flag.compareAndSet(false, true)) {
                flag.setRelease(false);
            }
        }
    }
}
