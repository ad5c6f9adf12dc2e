package dev.switchback.cli.tour;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lays out the tour's lines, and keeps the score of its checks. */
final class Screen {
    record Check(String object, String label, String measured, boolean passed) {}

    record Speed(String object, String label, double nanos, String peer, double peerNanos) {}

    private final PrintWriter out;
    private final List<Check> checks = new ArrayList<>();
    private final List<Speed> speeds = new ArrayList<>();
    private String heading = "";

    Screen(PrintWriter out) {
        this.out = out;
    }

    void heading(String text) {
        heading = text;
        out.printf("%n%s%n", text);
    }

    void check(String label, String measured, boolean passed) {
        checks.add(new Check(heading, label.strip(), measured, passed));
        out.printf("  %-22s %-48s %s%n", label, measured, passed ? "ok" : "FAILED");
    }

    void speed(String label, double nanos, String peer, double peerNanos) {
        speeds.add(new Speed(heading, label, nanos, peer, peerNanos));
        out.printf(
                Locale.ROOT,
                "  %-22s %.1f ns; %s %.1f ns: about %.1fx%n",
                label,
                nanos,
                peer,
                peerNanos,
                peerNanos / nanos);
    }

    List<Check> checks() {
        return checks;
    }

    List<Speed> speeds() {
        return speeds;
    }

    boolean passed() {
        return checks.stream().allMatch(Check::passed);
    }

    String summary() {
        long failures = checks.stream().filter(check -> !check.passed()).count();
        return passed()
                ? "All " + checks.size() + " checks passed."
                : failures + " of " + checks.size() + " checks FAILED.";
    }
}
