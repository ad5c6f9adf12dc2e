package dev.switchback.stress.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a program in a JVM of its own, since these faults depend on what a JVM has done before, or ruin it. */
final class Child {
    private static final int PATIENCE_SECONDS = Boolean.getBoolean("switchback.long") ? 3_600 : 120;

    private Child() {}

    /** The back ends that this JDK can have. */
    static List<String> backEnds() {
        return Runtime.version().feature() >= 22
                ? List.of("safepoint", "membarrier", "symmetric")
                : List.of("safepoint", "symmetric");
    }

    /** Returns all that the program printed, to either stream. */
    static String run(String backEnd, Class<?> program, Object... arguments) throws IOException, InterruptedException {
        return runWith(List.of(), backEnd, program, arguments);
    }

    static String runWith(List<String> flags, String backEnd, Class<?> program, Object... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx48m",
                "-XX:-UseGCOverheadLimit", // else JDK 25 goes on refusing memory after the heap has been emptied
                "-XX:ParallelGCThreads=1", // so that no race between collector threads decides what a full heap has
                // left
                "-Dswitchback.fence=" + backEnd,
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                program.getName()));
        command.addAll(1, flags);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        Path output = Files.createTempFile("child", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeIf(name -> name.endsWith("JAVA_OPTIONS"));
        builder.environment().remove("JAVA_TOOL_OPTIONS");
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            return (process.waitFor(PATIENCE_SECONDS, SECONDS) ? "" : "stuck after printing: ") + printed(output);
        } finally {
            process.destroyForcibly();
            Files.delete(output);
        }
    }

    /** Leaves out the JVM's notes that a lock of the JDK has used its reserved stack. */
    private static String printed(Path output) throws IOException {
        return Files.readString(output, UTF_8)
                .replaceAll("(?m)^.*VM warning: Potentially dangerous stack overflow in ReservedStackAccess.*$", "")
                .strip();
    }
}
