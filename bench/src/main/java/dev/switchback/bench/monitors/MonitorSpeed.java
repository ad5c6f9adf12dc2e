package dev.switchback.bench.monitors;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.switchback.bench.Forks;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Times unchanged libraries on the plain JVM, with HotSpot's own bias where there is one, with the default classes biased,
 * and after {@code switchback profile}. The ways take turns, and a figure is the median of the ratios to the plain JVM of
 * the same turn.
 *
 * <pre>
 * mvn -Dquick -DskipTests -Dswitchback.libraries package
 * java -cp cli/target/switchback.jar dev.switchback.bench.monitors.MonitorSpeed bench/target/libraries [NAME...]
 * </pre>
 *
 * <p>The properties {@code forks} and {@code seconds} set the length, and {@code flags} gives every JVM one more flag, such
 * as {@code -Xint}. With {@code classes} those are biased in place of a profile's.
 */
public final class MonitorSpeed {
    private static final int FORKS = Integer.getInteger("forks", 5);
    private static final String SECONDS = System.getProperty("seconds", "5");
    private static final String COMMAND_LINE = "dev.switchback.cli.Main";

    /** These two are timed from outside, with the JVM's start. */
    private static final List<String> WHOLE = List.of("Hello", "Bank");

    private static final List<String> WORKLOADS = List.of(
            "CommonsCsv",
            "TextFormats",
            "BeanShell",
            "PdfBox",
            "Jython",
            "XmlBeans",
            "RemovedLocks",
            "HandedOn",
            "ShortLived");

    private final Path scratch = Files.createTempDirectory("switchback-monitors-");
    private final String classPath;
    private final List<String> defaults;

    private MonitorSpeed(Path libraries) throws IOException {
        classPath = System.getProperty("java.class.path") + File.pathSeparator + libraries + File.separator + "*";
        long start = System.nanoTime();
        defaults = prepare("defaults", List.of());
        System.out.printf(
                Locale.ROOT, "Java %s; prepare takes %.1f s%n", Runtime.version(), (System.nanoTime() - start) / 1e9);
    }

    public static void main(String[] arguments) throws IOException {
        List<String> all = Stream.concat(WORKLOADS.stream(), WHOLE.stream()).toList();
        List<String> names = Stream.of(arguments).skip(1).toList();
        if (arguments.length == 0 || !Files.isDirectory(Path.of(arguments[0])) || !all.containsAll(names)) {
            System.err.println("usage: MonitorSpeed FOLDER_OF_LIBRARIES [NAME...], with names from " + all);
            System.exit(2);
        }
        MonitorSpeed speed = new MonitorSpeed(Path.of(arguments[0]));
        for (String name : names.isEmpty() ? all : names) {
            speed.measure(name);
        }
        try (Stream<Path> files = Files.walk(speed.scratch)) {
            files.forEach(file -> file.toFile().deleteOnExit());
        }
    }

    private void measure(String name) throws IOException {
        List<String> program = program(name);
        Map<String, List<String>> ways = new LinkedHashMap<>();
        ways.put("plain", List.of());
        if (Runtime.version().feature() == 17) {
            ways.put("HotSpot", List.of("-XX:+UseBiasedLocking", "-XX:BiasedLockingStartupDelay=0"));
        }
        ways.put("default", defaults);
        if (!name.equals("Hello")) {
            ways.put("chosen", chosen(name, program));
        }
        Map<String, double[]> times = new LinkedHashMap<>();
        List<String> results = new ArrayList<>();
        for (int fork = 0; fork < FORKS; fork++) {
            for (Map.Entry<String, List<String>> way : ways.entrySet()) {
                long start = System.nanoTime();
                String[] printed = run(way.getValue(), program).strip().split(" ", 2);
                double nanos =
                        WHOLE.contains(name) ? (double) (System.nanoTime() - start) : Double.parseDouble(printed[0]);
                times.computeIfAbsent(way.getKey(), unused -> new double[FORKS])[fork] = nanos;
                results.add(printed[printed.length - 1]);
            }
        }
        if (results.stream().distinct().count() != 1) {
            throw new IllegalStateException(name + " gave different results: " + results);
        }
        print(name, times);
    }

    private static void print(String name, Map<String, double[]> times) {
        double[] plain = times.getOrDefault("plain", new double[0]);
        times.forEach((way, own) -> {
            List<Double> figures = new ArrayList<>();
            for (int fork = 0; fork < own.length; fork++) {
                figures.add(
                        name.equals("Hello")
                                ? own[fork] / 1e6
                                : way.equals("plain") ? own[fork] / 1e3 : plain[fork] / own[fork]);
            }
            Forks.printMedian(
                    name + ", " + way + (name.equals("Hello") ? ", ms" : way.equals("plain") ? ", us" : ""), figures);
        });
    }

    private List<String> program(String name) throws IOException {
        List<String> command = new ArrayList<>();
        if (!WHOLE.contains(name)) {
            command.addAll(List.of("-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"));
        }
        if (System.getProperty("flags") != null) {
            command.add(System.getProperty("flags"));
        }
        command.addAll(List.of("-cp", name.equals("Hello") ? System.getProperty("java.class.path") : classPath));
        command.addAll(
                switch (name) {
                    case "Hello" -> List.of(Hello.class.getName());
                    case "Bank" -> Bank.command(scratch);
                    default -> List.of(Timing.class.getName(), name, SECONDS);
                });
        return command;
    }

    /** As under {@code switchback java}, a profile in which nothing paid gets the plain JVM. */
    private List<String> chosen(String name, List<String> program) throws IOException {
        String classes = System.getProperty("classes");
        if (classes == null) {
            Path profile = scratch.resolve(name + ".profile");
            List<String> arguments = new ArrayList<>(List.of("profile", "--output", profile.toString(), "--"));
            arguments.addAll(program);
            Forks.output(List.of(), COMMAND_LINE, arguments, 0);
            List<String> lines = Files.readAllLines(profile).stream()
                    .skip(1)
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.substring(0, line.indexOf(' ')))
                    .toList();
            classes = String.join(",", lines);
            System.out.println(name + ", profile: " + lines);
        }
        return classes.isEmpty() ? List.of() : prepare(name, List.of("--classes", classes));
    }

    private List<String> prepare(String name, List<String> options) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("prepare", "--output", scratch.resolve(name).toString()));
        arguments.addAll(options);
        Forks.output(List.of(), COMMAND_LINE, arguments, 0);
        return List.of("@" + scratch.resolve(name).resolve("args"));
    }

    private static String run(List<String> options, List<String> program) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(program);
        Process child = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(child.getInputStream().readAllBytes(), UTF_8);
        if (child.onExit().join().exitValue() != 0) {
            throw new IOException(command + " failed");
        }
        return printed;
    }

    /** The shortest program, for the cost of starting. */
    public static final class Hello {
        private Hello() {}

        public static void main(String[] arguments) {
            System.out.println("hello");
        }
    }
}
