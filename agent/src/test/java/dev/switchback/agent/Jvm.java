package dev.switchback.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.launch.PreparedFiles;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.Patch;
import dev.switchback.agent.patch.PatchMaker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;

/** Runs the programs of the tests in JVMs of their own, with one patch for all of them. */
final class Jvm {
    static final String PROGRAMS = "dev.switchback.agent.programs.";

    /** The policy then grants at once and never refuses, however slow the machine is. */
    static final String EAGER = "-Dswitchback.bias.streak=1";

    private static final List<String> CHOSEN = List.of(
            PROGRAMS + "Account",
            PROGRAMS + "Account$Native",
            PROGRAMS + "Keeper",
            PROGRAMS + "Shapes",
            PROGRAMS + "Exclusion$Dice",
            "java.io.BufferedReader",
            "java.lang.StringBuffer",
            "java.lang.Thread",
            "java.util.Collections$SynchronizedCollection",
            "java.util.Hashtable",
            "java.util.Vector");

    static final Patch PATCH = patch(CHOSEN);

    /** The option that gives a JVM the patch. */
    static final String BIASED = write(PATCH);

    record Output(int status, String out, String err) {
        /** The lines of a program that has succeeded, by their names. */
        Map<String, String> observations() {
            assertThat(status).as("%s%s", out, err).isZero();
            Map<String, String> lines = new LinkedHashMap<>();
            out.lines().map(line -> line.split(": ", 2)).forEach(parts -> lines.put(parts[0], parts[parts.length - 1]));
            return lines;
        }
    }

    private Jvm() {}

    static Patch patch(List<String> classes) {
        try {
            return PatchMaker.make(JdkImage.read(), classes, new Plan());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Returns the option for a copy of the patch in which one class of the run time is changed. */
    static String biasedWith(String suffix, UnaryOperator<byte[]> change) {
        return biasedWith(PATCH, suffix, change);
    }

    static String biasedWith(Patch patch, String suffix, UnaryOperator<byte[]> change) {
        TreeMap<String, byte[]> classes = new TreeMap<>(patch.classes());
        String name = classes.keySet().stream()
                .filter(candidate -> candidate.endsWith(suffix))
                .findFirst()
                .orElseThrow();
        classes.put(name, change.apply(classes.get(name)));
        return write(new Patch(classes, patch.modules(), List.of()));
    }

    static String write(Patch patch) {
        try {
            return "@" + PreparedFiles.write(patch, scratch("a patch \"#1\" "), List.of());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Path scratch(String prefix) throws IOException {
        return Files.createTempDirectory(Files.createDirectories(Path.of("target", "jvms")), prefix)
                .toAbsolutePath();
    }

    static Output run(String program, String... options) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), PROGRAMS + program));
        return java(arguments);
    }

    static Output java(List<String> arguments) throws IOException, InterruptedException {
        return java(Path.of(System.getProperty("java.home")), arguments);
    }

    static Output java(Path home, List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(home.resolve("bin/java").toString()));
        command.addAll(arguments);
        Path folder = scratch("run");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile())
                .start();
        if (!process.waitFor(10, TimeUnit.MINUTES)) {
            process.destroyForcibly().waitFor();
        }
        return new Output(
                process.exitValue(), Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }
}
