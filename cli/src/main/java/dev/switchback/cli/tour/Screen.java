package dev.switchback.cli.tour;

import java.io.PrintWriter;
import java.util.Locale;

/** Lays out the tour's lines, and keeps the score of its checks. */
final class Screen {
    private final PrintWriter out;
    private int checks;
    private int failures;

    Screen(PrintWriter out) {
        this.out = out;
    }

    void heading(String text) {
        out.printf("%n%s%n", text);
    }

    void check(String label, String measured, boolean passed) {
        checks++;
        failures += passed ? 0 : 1;
        out.printf("  %-22s %-48s %s%n", label, measured, passed ? "ok" : "FAILED");
    }

    void speed(String label, double nanos, String peer, double peerNanos) {
        out.printf(
                Locale.ROOT,
                "  %-22s %.1f ns; %s %.1f ns: about %.1fx%n",
                label,
                nanos,
                peer,
                peerNanos,
                peerNanos / nanos);
    }

    boolean passed() {
        return failures == 0;
    }

    String summary() {
        return passed() ? "All " + checks + " checks passed." : failures + " of " + checks + " checks FAILED.";
    }
}
