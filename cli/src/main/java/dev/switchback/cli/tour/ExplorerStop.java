package dev.switchback.cli.tour;

import dev.switchback.catalog.Catalog;
import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import java.util.Locale;

/** Proves what sampling cannot, and finds the fault that sampling misses. */
final class ExplorerStop implements Stop {
    private static final int PROCESSES = 3;

    @Override
    public void visit(Screen screen) {
        screen.heading("The explorer, on every schedule of " + PROCESSES + " processes");
        verify(screen, "tas", Verdict.HOLDS);
        verify(screen, "tas-as-published", Verdict.VIOLATED);
        verify(screen, "renaming", Verdict.HOLDS);
    }

    private static void verify(Screen screen, String name, Verdict expected) {
        Result result = Explorer.create().verify(Catalog.named(name).scenario(PROCESSES));
        String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
        screen.check(
                name,
                String.format(Locale.ROOT, "%s, after %,d states", verdict, result.states()),
                result.verdict() == expected);
    }
}
