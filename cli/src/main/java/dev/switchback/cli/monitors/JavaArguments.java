package dev.switchback.cli.monitors;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command line of the user's program: all that follows the first {@code --}. */
final class JavaArguments {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Parameters(paramLabel = "JAVA_ARGS", description = "After --: what you would pass to java, such as -jar app.jar.")
    private List<String> positional = new ArrayList<>();

    List<String> get() {
        List<String> all = spec.commandLine().getParseResult().originalArgs();
        List<String> after = all.contains("--") ? all.subList(all.indexOf("--") + 1, all.size()) : List.of();
        if (after.isEmpty() || after.size() < positional.size()) {
            throw new ParameterException(
                    spec.commandLine(), "put the program's command line after --, as in: -- -jar app.jar");
        }
        if (after.size() > 1 && after.get(0).equals("java") && after.get(1).startsWith("-")) {
            throw new ParameterException(
                    spec.commandLine(), "after --, leave out the word java, as in: -- -jar app.jar");
        }
        return after;
    }
}
