package dev.switchback.cli.monitors;

import dev.switchback.agent.MonitorBias;
import dev.switchback.agent.launch.PreparedFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code switchback prepare}. */
@Command(
        name = "prepare",
        description = "Writes all that 'java @DIR/args JAVA_ARGS' needs to run a program with bias, for a server, a"
                + " container or a test runner. The files work with this JDK build alone, and in that folder alone.",
        mixinStandardHelpOptions = true,
        footer = {
            "",
            "Example:",
            "  switchback prepare --profile app.profile --output bias",
            "  java @bias/args -jar app.jar"
        })
public final class PrepareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private ClassOptions options;

    @Option(names = "--output", paramLabel = "DIR", required = true, description = "The folder to write to.")
    private Path output = Path.of("");

    @Override
    public Integer call() {
        CommandLine command = spec.commandLine();
        try {
            MonitorBias.prepare(options.classes(), output, options.report)
                    .forEach(warning -> command.getErr().println("switchback: warning: " + warning));
        } catch (IllegalArgumentException | UnsupportedOperationException refused) {
            throw new ParameterException(command, refused.getMessage());
        } catch (IOException failure) {
            throw new ParameterException(command, "cannot write to " + output + ": " + Failures.explain(failure));
        }
        String option = "@" + output.resolve(PreparedFiles.ARGUMENTS);
        String word = option.matches("[\\w@./-]+") ? option : "'" + option.replace("'", "'\\''") + "'";
        command.getOut().println("Start the program with: java " + word + " ...");
        return ExitCode.OK;
    }
}
