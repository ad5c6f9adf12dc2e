package dev.switchback.cli.explore;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** JMH finds benchmarks on its JVM's own class path, and hands that to its forks. So a user's need another JVM. */
public final class OwnBenchmarks {
    /** The system property that is set in that JVM. */
    public static final String RELAUNCHED = "switchback.bench.relaunched";

    private OwnBenchmarks() {}

    /** Runs the same command again with more on the class path, and returns its exit status. */
    public static int relaunch(String classPath, CommandLine command) throws IOException, InterruptedException {
        List<String> entries = new ArrayList<>(List.of(System.getProperty("java.class.path")));
        try {
            ClassPath.parse(classPath).entries().forEach(entry -> entries.add(entry.toString()));
        } catch (IllegalArgumentException wrong) {
            throw new ParameterException(command, wrong.getMessage());
        }
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.addAll(List.of("-D" + RELAUNCHED + "=true", "-cp", String.join(File.pathSeparator, entries)));
        words.add(command.getCommandSpec().root().userObject().getClass().getName());
        words.addAll(command.getParent().getParseResult().originalArgs());
        Process child = new ProcessBuilder(words).start();
        Thread errors = new Thread(() -> copy(child.getErrorStream(), command.getErr()));
        errors.start();
        copy(child.getInputStream(), command.getOut());
        errors.join();
        return child.waitFor();
    }

    private static void copy(InputStream from, PrintWriter to) {
        new BufferedReader(new InputStreamReader(from, Charset.defaultCharset()))
                .lines()
                .forEach(to::println);
        to.flush();
    }
}
