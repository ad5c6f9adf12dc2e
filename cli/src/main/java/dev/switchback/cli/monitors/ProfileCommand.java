package dev.switchback.cli.monitors;

import dev.switchback.agent.launch.PrivateFolder;
import dev.switchback.agent.launch.Program;
import dev.switchback.agent.profile.Finding;
import dev.switchback.agent.profile.ProfileFile;
import dev.switchback.agent.profile.Profiler;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code switchback profile}. */
@Command(
        name = "profile",
        description = "Runs a program, prints where its monitors are, and saves the classes whose bias pays. To time"
                + " them it runs the program several more times, with no input and no output.",
        mixinStandardHelpOptions = true,
        footer = {"", "Example:", "  switchback profile --output app.profile -- -jar app.jar"})
public final class ProfileCommand implements Callable<Integer> {
    /** The table has so many rows, and any further ones that were chosen. */
    private static final int ROWS = 15;

    @Spec
    private CommandSpec spec;

    @Option(names = "--output", paramLabel = "FILE", required = true, description = "The profile to write.")
    private Path output = Path.of("");

    @Option(
            names = "--max-runs",
            paramLabel = "N",
            description = "Run the program at most so often (default: ${DEFAULT-VALUE}). With 1 or 2 it runs once, and"
                    + " the classes are chosen from the counts alone.")
    private int maxRuns = Profiler.USUAL_RUNS;

    @Option(names = "--once", description = "The same as --max-runs 1, for a program that changes files or data.")
    private boolean once;

    @Mixin
    private JavaArguments arguments;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> javaArguments = arguments.get();
        checkOptions();
        int runs = once ? 1 : Math.min(maxRuns, Profiler.USUAL_RUNS);
        if (runs > 2) {
            say("this may run the program up to " + runs + " times; --once forbids that");
        }
        Path scratch = Files.createTempDirectory("switchback-profile-");
        try (Program program = new Program(javaArguments)) {
            try {
                return report(new Profiler(program, scratch, this::say).run(runs));
            } finally {
                PrivateFolder.delete(scratch);
            }
        } catch (IllegalArgumentException | UnsupportedOperationException refused) {
            throw new ParameterException(spec.commandLine(), refused.getMessage());
        }
    }

    /** A mistake should not come to light only after the program has run. */
    private void checkOptions() {
        Path folder = output.toAbsolutePath().getParent();
        String mistake = null;
        if (maxRuns < 1) {
            mistake = "--max-runs is " + maxRuns + ", and has to be at least 1";
        } else if (folder == null || Files.isDirectory(output)) {
            mistake = "cannot write the profile " + output + ": it is a folder";
        } else if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(output) ? output : folder)) {
            mistake = "cannot write the profile " + output + ": "
                    + (Files.isDirectory(folder) ? "permission denied" : "there is no folder " + folder);
        }
        if (mistake != null) {
            throw new ParameterException(spec.commandLine(), mistake);
        }
    }

    private int report(Profiler.Result result) throws IOException {
        List<Finding> findings = result.findings();
        if (findings == null) {
            say("nothing was counted, so no profile is written: the JVM did not start, or was halted or killed");
            return result.status() == 0 ? ExitCode.SOFTWARE : result.status();
        }
        print(findings);
        boolean any = findings.stream().anyMatch(finding -> finding.verdict().isChosen());
        if (result.status() != 0 && !any && Files.exists(output)) {
            say("the program failed and no class was chosen, so " + output + " stays as it was");
        } else {
            ProfileFile.write(output, findings);
            say("wrote " + output + (any ? "" : "; no class is worth a bias in this program"));
        }
        return result.status();
    }

    private void print(List<Finding> findings) {
        PrintWriter out = spec.commandLine().getOut();
        List<Finding> shown = findings.stream()
                .filter(finding ->
                        findings.indexOf(finding) < ROWS || finding.verdict().isChosen())
                .toList();
        int width = shown.stream()
                .mapToInt(row -> row.monitor().name().length())
                .max()
                .orElse(0);
        String format = "%-" + Math.max(width, 5) + "s  %15s  %13s  %s%n";
        out.printf(Locale.ROOT, format, "class", "monitor entries", "on one thread", "bias paid");
        for (Finding row : shown) {
            out.printf(
                    Locale.ROOT,
                    format,
                    row.monitor().name().replaceAll("\\p{C}", "?"),
                    String.format(Locale.ROOT, "%,d", row.monitor().entries()),
                    String.format(Locale.ROOT, "%.1f%%", 100 * row.monitor().stayed()),
                    row.verdict().text());
        }
        if (shown.size() < findings.size()) {
            out.println("and " + (findings.size() - shown.size()) + " more, with fewer entries");
        }
        out.flush();
    }

    private void say(String notice) {
        spec.commandLine().getErr().println("switchback: " + notice);
    }
}
