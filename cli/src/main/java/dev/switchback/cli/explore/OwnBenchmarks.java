package dev.switchback.cli.explore;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.BufferedReader;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import picocli.CommandLine;
import dev.switchback.bench.BenchRun;
import dev.switchback.bench.Machine;
import dev.switchback.bench.calls.Timing;
import dev.switchback.bench.calls.Workload;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.UncontendedCosts;
import dev.switchback.check.front.bytecode.cost.Tally;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.cli.report.ClassPlots;
import dev.switchback.cli.report.Table;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.SortedSet;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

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
        List<String> words = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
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
        new BufferedReader(new InputStreamReader(from, Charset.defaultCharset())).lines().forEach(to::println);
        to.flush();
    }
}
