package dev.switchback.cli.tour;

import dev.switchback.bias.AsymmetricFence;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** Runs the stops in order, and prints what each measured. */
public final class Tour {
    private final List<Stop> stops;

    Tour(List<Stop> stops) {
        this.stops = stops;
    }

    public static Tour standard() {
        return new Tour(List.of(
                new LockStop(), new TestAndSetStop(), new ConsensusStop(), new UniversalStop(), new ExplorerStop()));
    }

    /** Returns whether every check passed. */
    public boolean run(PrintWriter out) throws InterruptedException {
        out.printf(
                "Switchback on Java %s, %d processors. Everything below is measured now.%n",
                Runtime.version().feature(), Runtime.getRuntime().availableProcessors());
        out.printf(
                "Heavy fence: %s (%s)%n",
                AsymmetricFence.backend().name().toLowerCase(Locale.ROOT), AsymmetricFence.reason());
        Screen screen = new Screen(out);
        for (Stop stop : stops) {
            try {
                stop.visit(screen);
            } catch (RuntimeException failure) {
                screen.check("threw", String.valueOf(failure), false);
            }
        }
        out.printf("%nSpeeds are rough figures; './switchback bench' measures them properly.%n");
        out.println(screen.summary());
        return screen.passed();
    }
}
