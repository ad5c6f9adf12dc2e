package dev.switchback.cli;

import com.google.gson.GsonBuilder;
import dev.switchback.stress.StressResult;
import dev.switchback.stress.StressRun;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "stress",
        description = "Runs the jcstress tests. A test fails if it sees a forbidden outcome, misses a hand-over that"
                + " it should see, or does not run; a weakened twin fails if it is not caught. Needs two processors.",
        footer = {"", "Example:", "  switchback stress --quick tas consensus"})
final class StressCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "NAME", description = "Run only the tests whose name contains one of these.")
    private List<String> names = List.of();

    @Option(names = "--quick", description = "About two seconds for each test, not half a minute.")
    private boolean quick;

    @Option(names = "--each-fence", description = "Only the tests that are repeated on each fence back end.")
    private boolean eachFence;

    @Option(names = "--list", description = "Only list the tests.")
    private boolean list;

    @Option(names = "--json", description = "Print only JSON on standard output.")
    private boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = spec.commandLine();
        List<String> known = StressRun.tests().stream()
                .filter(test -> !eachFence || StressRun.isOnEachFence(test))
                .toList();
        List<String> tests = NameFilter.select(known, StressResult::shortName, names, command);
        if (list) {
            print(tests.stream().map(StressResult::shortName).toList());
            return ExitCode.OK;
        }
        Path folder = Files.createTempDirectory("switchback-stress-");
        List<StressResult> results = new StressRun(quick, folder, command.getErr()::println).run(tests);
        print(results);
        long passed = results.stream().filter(StressResult::passed).count();
        (json ? command.getErr() : command.getOut()).printf("%d passed, %d failed%n", passed, results.size() - passed);
        return passed == results.size() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private void print(List<?> rows) {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new GsonBuilder().setPrettyPrinting().create().toJson(rows));
        } else {
            rows.forEach(out::println);
        }
    }
}
