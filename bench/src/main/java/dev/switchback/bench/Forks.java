package dev.switchback.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs programs in new JVMs, with this one's JDK and class path, for the figures that JMH does not measure. */
public final class Forks {
    private Forks() {}

    /**
     * Returns what a program prints on standard output.
     *
     * @throws IOException if it does not exit with the given status; the message has its standard error too
     */
    public static String output(List<String> flags, String program, List<String> arguments, int status)
            throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(flags);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), program));
        command.addAll(arguments);
        Path errors = Files.createTempFile("switchback-fork-", ".log");
        try {
            Process child =
                    new ProcessBuilder(command).redirectError(errors.toFile()).start();
            String printed = new String(child.getInputStream().readAllBytes(), UTF_8);
            int exited = child.onExit().join().exitValue();
            if (exited != status) {
                throw new IOException(program + " " + arguments + " exited with " + exited + ", not " + status + "\n"
                        + printed + new String(Files.readAllBytes(errors), UTF_8));
            }
            return printed;
        } finally {
            Files.delete(errors);
        }
    }

    /** Runs a program so many times, with this JVM's flags, and prints the median and range of each {@link #figure}. */
    public static void printMedians(Class<?> program, int forks) throws IOException {
        List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
        Map<String, List<Double>> figures = new LinkedHashMap<>();
        for (int fork = 0; fork < forks; fork++) {
            collect(output(flags, program.getName(), List.of(), 0), figures);
        }
        figures.forEach(Forks::printMedian);
    }

    /** Adds the figures that a program has printed. */
    static void collect(String printed, Map<String, List<Double>> figures) {
        printed.lines()
                .map(line -> line.split("\t", -1))
                .filter(parts -> parts.length == 2) // some flags make the JVM print too
                .forEach(parts -> figures.computeIfAbsent(parts[0], name -> new ArrayList<>())
                        .add(Double.parseDouble(parts[1])));
    }

    /** For a program under {@link #printMedians}: hands in what it has measured. */
    public static void figure(String name, double value) {
        System.out.println(name + "\t" + value);
    }

    /** For such a program too: hands in the median and the 99th percentile of some durations. */
    public static void latencies(String name, long[] nanos) {
        long[] sorted = Arrays.stream(nanos).sorted().toArray();
        figure(name + ", median us", sorted[sorted.length / 2] / 1e3);
        figure(name + ", 99th percentile us", sorted[sorted.length * 99 / 100] / 1e3);
    }

    /** Takes one value from each fork. */
    public static void printMedian(String name, List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        System.out.printf(
                Locale.ROOT,
                "%s: %.2f, from %.2f to %.2f in %d JVMs%n",
                name,
                sorted.get(sorted.size() / 2),
                sorted.get(0),
                sorted.get(sorted.size() - 1),
                sorted.size());
    }
}
