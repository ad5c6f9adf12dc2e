package dev.switchback.cli;

import dev.switchback.stress.StressResult;
import dev.switchback.stress.StressRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "stress",
        description = "Runs the jcstress tests. A test fails if it sees a forbidden outcome, misses a hand-over that"
                + " it should see, or does not run; a weakened twin fails if it is not caught. Needs two processors.",
        footer = {"", "Example:", "  switchback stress --quick tas consensus"})
final class StressCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private Selection selection;

    @Option(names = "--quick", description = "About two seconds for each test, not up to a minute.")
    private boolean quick;

    @Option(names = "--each-fence", description = "Only the tests that are repeated on each fence back end.")
    private boolean eachFence;

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = spec.commandLine();
        List<String> known = StressRun.tests().stream()
                .filter(test -> !eachFence || StressRun.isOnEachFence(test))
                .toList();
        List<String> tests = selection.from(known, StressResult::shortName);
        if (selection.list) {
            selection.print(tests.stream().map(StressResult::shortName).toList());
            return ExitCode.OK;
        }
        Path folder = Files.createTempDirectory("switchback-stress-");
        List<StressResult> results = new StressRun(quick, folder, command.getErr()::println).run(tests);
        selection.print(results);
        long passed = results.stream().filter(StressResult::passed).count();
        (selection.json ? command.getErr() : command.getOut())
                .printf("%d passed, %d failed%n", passed, results.size() - passed);
        return passed == results.size() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
