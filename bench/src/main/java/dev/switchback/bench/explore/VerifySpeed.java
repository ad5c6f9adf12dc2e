package dev.switchback.bench.explore;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/**
 * Times {@code switchback verify} against its targets. Each run is a new JVM with a heap of 2 GiB, timed from outside,
 * so start-up counts. It exits 1 if a verdict is wrong or a target is missed.
 *
 * <pre>java -cp cli/target/switchback.jar dev.switchback.bench.explore.VerifySpeed</pre>
 */
public final class VerifySpeed {
    private static final int RUNS = 3;

    /** A run is stopped once it has taken this many times its target. */
    private static final int PATIENCE = 2;

    private record Target(String arguments, int status, int seconds) {}

    private static final List<Target> TARGETS = List.of(
            new Target("verify tas-as-published --processes 3", 1, 2),
            new Target("verify tas --processes 4", 0, 10),
            new Target("verify tas --processes 5", 0, 60),
            new Target("verify", 0, 60));

    private VerifySpeed() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.printf(
                "Java %s, %d processors, %d runs each%n",
                Runtime.version(), Runtime.getRuntime().availableProcessors(), RUNS);
        System.out.printf("%-40s %8s %8s %8s%n", "switchback ...", "median", "slowest", "target");
        boolean allMet = true;
        for (Target target : TARGETS) {
            allMet &= measure(target);
        }
        System.exit(allMet ? 0 : 1);
    }

    private static boolean measure(Target target) throws IOException, InterruptedException {
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            String failure = run(target);
            seconds.add((System.nanoTime() - start) / 1e9);
            if (!failure.isEmpty()) {
                System.out.printf("%-40s FAILED: %s%n", target.arguments(), failure);
                return false;
            }
        }
        seconds.sort(null);
        double slowest = seconds.get(RUNS - 1);
        boolean met = slowest < target.seconds();
        System.out.printf(
                Locale.ROOT,
                "%-40s %6.2f s %6.2f s %6d s  %s%n",
                target.arguments(),
                seconds.get(RUNS / 2),
                slowest,
                target.seconds(),
                met ? "met" : "MISSED");
        return met;
    }

    /** Gives what went wrong, or an empty string. */
    private static String run(Target target) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx2g",
                "-jar",
                System.getProperty("java.class.path")));
        command.addAll(List.of(target.arguments().split(" ", -1)));
        Path output = Files.createTempFile("switchback-verify-", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            if (!process.waitFor((long) PATIENCE * target.seconds() + 5, TimeUnit.SECONDS)) {
                return "stopped, far beyond its target of " + target.seconds() + " s";
            }
            // A JVM that cannot start exits 1 too.
            String printed = Files.readString(output);
            boolean answered = printed.contains(target.status() == 0 ? "holds" : "violated");
            return process.exitValue() == target.status() && answered
                    ? ""
                    : "exit status " + process.exitValue() + "\n" + printed;
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }
}
