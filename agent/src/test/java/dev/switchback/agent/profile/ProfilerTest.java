package dev.switchback.agent.profile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.agent.launch.Program;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
class ProfilerTest {
    /** Does a fixed amount of work, and then sleeps: 2 s under a patch, 1 s with a bias, and as it is told on the plain JVM. */
    static final class Sleeper {
        private int count;

        synchronized void add() {
            count++;
        }

        public static void main(String[] arguments) throws InterruptedException {
            Sleeper sleeper = new Sleeper();
            while (sleeper.count < 1_000_000) {
                sleeper.add();
            }
            String flags =
                    ManagementFactory.getRuntimeMXBean().getInputArguments().toString();
            Thread.sleep(
                    !flags.contains("--patch-module")
                            ? Integer.parseInt(arguments[0])
                            : flags.contains("trial-1") ? 1000 : 2000);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, DID_NOT_PAY", "2000, PAID"})
    void aBiasHasToEarnWhatRewritingCosts(String plainMillis, Verdict verdict, @TempDir Path scratch) throws Exception {
        List<String> arguments =
                List.of("-cp", System.getProperty("java.class.path"), Sleeper.class.getName(), plainMillis);
        Profiler.Result result;
        try (Program program = new Program(arguments)) {
            result = new Profiler(program, scratch, notice -> {}).run(5);
        }

        assertThat(result.findings().get(0).monitor().name()).isEqualTo(Sleeper.class.getName());
        assertThat(result.findings().get(0).verdict()).isEqualTo(verdict);
    }
}
