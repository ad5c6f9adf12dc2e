package dev.switchback.bench;

import dev.switchback.bias.AsymmetricFence;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** What a run was measured on. */
public record Machine(String jvm, String processor, String fence) {
    /** Describes this machine. A child JVM with the run's flags tells which fence the measured JVMs get. */
    public static Machine of(BenchRun run) throws IOException {
        return new Machine(
                System.getProperty("java.vm.name") + " " + Runtime.version(),
                processorName() + ", " + Runtime.getRuntime().availableProcessors() + " processors, "
                        + System.getProperty("os.name") + " " + System.getProperty("os.arch"),
                Forks.output(run.fenceFlags(), Machine.class.getName(), List.of(), 0)
                        .strip());
    }

    /** The child JVM. */
    public static void main(String[] arguments) {
        System.out.println(AsymmetricFence.backend().name().toLowerCase(Locale.ROOT));
    }

    private static String processorName() throws IOException {
        Path info = Path.of("/proc/cpuinfo");
        List<String> lines = Files.isReadable(info) ? Files.readAllLines(info) : List.of();
        return lines.stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "unnamed processor"));
    }

    @Override
    public String toString() {
        return jvm + "; " + processor + "; " + fence + " fence";
    }
}
