package dev.switchback.cli;

import dev.switchback.bias.AsymmetricFence;
import dev.switchback.cli.explore.CheckCommand;
import dev.switchback.cli.explore.ClassBenchCommand;
import dev.switchback.cli.explore.ClassCostCommand;
import dev.switchback.cli.explore.CostCommand;
import dev.switchback.cli.explore.ListCommand;
import dev.switchback.cli.explore.ModesCommand;
import dev.switchback.cli.explore.TestCommand;
import dev.switchback.cli.explore.VerifyCommand;
import dev.switchback.cli.monitors.JavaCommand;
import dev.switchback.cli.monitors.PrepareCommand;
import dev.switchback.cli.monitors.ProfileCommand;
import dev.switchback.cli.tour.Tour;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code switchback} command. With no subcommand it runs the tour. */
@Command(
        name = "switchback",
        description = "With no command: runs the composed objects on real threads, checks them, and prints one screen.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        subcommands = {
            ProfileCommand.class,
            JavaCommand.class,
            PrepareCommand.class,
            VerifyCommand.class,
            TestCommand.class,
            CheckCommand.class,
            ModesCommand.class,
            ListCommand.class,
            CostCommand.class,
            ClassCostCommand.class,
            StressCommand.class,
            BenchCommand.class,
            ClassBenchCommand.class
        },
        footer = {
            "",
            "Exit status: 0 holds, 1 violated or failed, 2 bad usage, 3 inconclusive.",
            "",
            "Example:",
            "  switchback verify tas --processes 4"
        })
public final class Main implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print the tour as JSON.")
    private boolean json;

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    /** Makes the whole command line; a test can redirect its output. */
    public static CommandLine commandLine() {
        return new Dispatcher()
                .setExecutionStrategy(Main::dispatch)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::badUsage)
                .setExecutionExceptionHandler(Main::failed);
    }

    @Override
    public Integer call() throws InterruptedException {
        try {
            AsymmetricFence.backend();
        } catch (IllegalStateException badProperty) {
            throw new ParameterException(spec.commandLine(), badProperty.getMessage());
        }
        PrintWriter out = spec.commandLine().getOut();
        boolean passed = json ? Tour.standard().runAsJson(out) : Tour.standard().run(out);
        return passed ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    /** In front of a command, the tour's option would be silently ignored. */
    private static int dispatch(ParseResult parsed) {
        if (parsed.hasSubcommand() && parsed.hasMatchedOption("--json")) {
            throw new ParameterException(parsed.commandSpec().commandLine(), "put --json behind the command's name");
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    private static int badUsage(ParameterException mistake, String[] arguments) {
        PrintWriter err = mistake.getCommandLine().getErr();
        err.println("switchback: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, err);
        if (mistake instanceof UnmatchedArgumentException
                && mistake.getCommandLine().getCommandName().matches("java|profile")) {
            err.println("The program's own options go after --, as in: -- -jar app.jar");
        } else if (mistake instanceof UnmatchedArgumentException extra
                && extra.getUnmatched().stream().anyMatch(word -> word.endsWith(".jar"))) {
            err.println("If the shell has expanded a * on the class path, put it in quotes: --class-path 'lib/*'");
        }
        err.println("Try '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    /** A file that cannot be written is the user's to mend. Anything else is our fault, and keeps its stack trace. */
    private static int failed(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            command.getErr().println("switchback: " + failure);
            return ExitCode.SOFTWARE;
        }
        throw failure;
    }

    /** {@code cost} and {@code bench} take a name of ours, or with calls a class. Each form has options of its own. */
    private static final class Dispatcher extends CommandLine {
        Dispatcher() {
            super(new Main());
        }

        @Override
        public ParseResult parseArgs(String... arguments) {
            String[] words = arguments.clone();
            if (words.length > 1
                    && words[0].matches("cost|bench")
                    && (words[1].equals("CLASS")
                            || Stream.of(words).anyMatch(word -> word.matches("(?s)--(threads|calls)(=.*)?")))) {
                words[0] += " CLASS";
            }
            return super.parseArgs(words);
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"switchback " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
