package dev.switchback.cli.tour;

import com.google.gson.GsonBuilder;
import dev.switchback.bias.AsymmetricFence;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** Runs the stops in order, and prints what each measured. */
public final class Tour {
    record Findings(boolean passed, String fence, List<Screen.Check> checks, List<Screen.Speed> speeds) {}

    private final List<Stop> stops;

    Tour(List<Stop> stops) {
        this.stops = stops;
    }

    public static Tour standard() {
        return new Tour(List.of(
                new LockStop(),
                new ReadWriteStop(),
                new SwitchbackStop(),
                new TestAndSetStop(),
                new ConsensusStop(),
                new UniversalStop(),
                new ExplorerStop()));
    }

    /** Returns whether every check passed. */
    public boolean run(PrintWriter out) throws InterruptedException {
        return show(out).passed();
    }

    /** The same, with one JSON object in place of the screen. */
    public boolean runAsJson(PrintWriter out) throws InterruptedException {
        Screen screen = show(new PrintWriter(Writer.nullWriter()));
        Findings findings = new Findings(screen.passed(), fence(), screen.checks(), screen.speeds());
        out.println(new GsonBuilder().setPrettyPrinting().create().toJson(findings));
        return screen.passed();
    }

    private static String fence() {
        return AsymmetricFence.backend().name().toLowerCase(Locale.ROOT);
    }

    private Screen show(PrintWriter out) throws InterruptedException {
        out.printf(
                "Switchback on Java %s, %d processors. Everything below is measured now.%n",
                Runtime.version().feature(), Runtime.getRuntime().availableProcessors());
        out.printf("Heavy fence: %s (%s)%n", fence(), AsymmetricFence.reason());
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
        return screen;
    }
}
