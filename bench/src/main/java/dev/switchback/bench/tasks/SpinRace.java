package dev.switchback.bench.tasks;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times the explorer on the shipped classes, and Spin on models of them, one after the other in one run. */
public final class SpinRace {
    private static final String USAGE = """
            usage: SpinRace MODELS [PROBLEM...]    times the explorer and Spin; by default splitter:8 renaming:4
                   SpinRace --alone [PROBLEM...]   times the explorer; by default splitter:9 renaming:5
            MODELS is a folder with splitter.pml and renaming.pml, for N processes. spin and cc must be on the path.
            example: java -cp cli/target/switchback.jar dev.switchback.bench.tasks.SpinRace models splitter:6""";

    private static final String ALONE = "--alone";

    /** Leaves the JVM itself some room within 8 GiB. */
    private static final String HEAP = "-Xmx7g";

    private SpinRace() {}

    /** Exits with 0 if the explorer was never slower, 1 if it was or a search failed, and 2 for bad usage. */
    public static void main(String[] arguments) throws InterruptedException {
        System.exit(run(List.of(arguments), System.out, System.err));
    }

    static int run(List<String> arguments, PrintStream out, PrintStream err) throws InterruptedException {
        if (arguments.contains("--help")) {
            out.println(USAGE);
            return 0;
        }
        try {
            boolean kept = true;
            for (Problem problem : problems(arguments)) {
                kept &= race(problem, arguments.get(0), out);
            }
            return kept ? 0 : 1;
        } catch (IllegalArgumentException badUsage) {
            err.println(badUsage.getMessage() + "\n" + USAGE);
            return 2;
        } catch (IOException failure) {
            err.println(failure.getMessage());
            return 1;
        }
    }

    /** Checks all arguments before the first long search. */
    private static List<Problem> problems(List<String> arguments) {
        if (arguments.isEmpty()) {
            throw new IllegalArgumentException("the folder of the models is missing");
        }
        boolean alone = arguments.get(0).equals(ALONE);
        List<String> usual = alone ? List.of("splitter:9", "renaming:5") : List.of("splitter:8", "renaming:4");
        List<Problem> problems = (arguments.size() == 1 ? usual : arguments.subList(1, arguments.size()))
                .stream().map(Problem::parse).toList();
        for (Problem problem : problems) {
            if (!alone && !Files.isRegularFile(model(arguments.get(0), problem))) {
                throw new IllegalArgumentException("there is no model " + model(arguments.get(0), problem));
            }
        }
        return problems;
    }

    private static Path model(String folder, Problem problem) {
        return Path.of(folder, problem.algorithm() + ".pml");
    }

    /** Returns false if Spin was faster. */
    private static boolean race(Problem problem, String models, PrintStream out)
            throws IOException, InterruptedException {
        Path scratch = Files.createTempDirectory("switchback-spin-");
        try {
            Timed explorer = Timed.run(scratch, searchCommand(problem));
            out.printf(Locale.ROOT, "%-12s explorer %7.2f s  %s%n", problem, explorer.seconds(), explorer.output());
            if (models.equals(ALONE)) {
                return true;
            }
            Timed spin = Spin.verify(model(models, problem), problem.processes(), scratch);
            out.printf(Locale.ROOT, "%-12s Spin     %7.2f s  %s%n", problem, spin.seconds(), spin.output());
            out.printf(Locale.ROOT, "%-12s speed-up %7.2f%n", problem, spin.seconds() / explorer.seconds());
            return explorer.seconds() <= spin.seconds();
        } finally {
            try (Stream<Path> files = Files.list(scratch)) {
                for (Path file : files.toList()) {
                    Files.delete(file);
                }
            }
            Files.delete(scratch);
        }
    }

    private static List<String> searchCommand(Problem problem) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(joining(File.pathSeparator));
        return List.of(java, HEAP, "-cp", classPath, OneSearch.class.getName(), problem.toString());
    }
}
