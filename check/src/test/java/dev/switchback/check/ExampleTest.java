package dev.switchback.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code and the output in the checker's manual. */
class ExampleTest {
    static final class Counter {
        private static final IntRegister<Counter> COUNT =
                IntRegister.of(MethodHandles.lookup(), Counter.class, "count");

        @SuppressWarnings("unused") // reached through COUNT
        private int count;

        Counter() {
            Environment.created(this);
        }

        int next() {
            return COUNT.getAndAdd(this, 1);
        }
    }

    static Scenario<Counter> counter(int processes) {
        return Scenario.of("counter", processes, Counter::new, (counter, caller) -> caller.call("next", counter::next))
                .linearizable(0, (Integer count, String request) -> new Effect<>(count + 1, count))
                .memory(Memory.TSO);
    }

    @Test
    void isLinearizable() {
        counter(3).check();
    }

    @Test
    void theManualShowsTheStoryOfTheMutant() throws IOException {
        Scenario<Counter> broken = counter(2).mutate(Mutation.splitAtomic("count"));
        String manual = withoutLineNumbers(Files.readString(Path.of("..", "docs", "checker.md")));
        assertThatThrownBy(broken::check)
                .satisfies(failure -> assertThat(manual).contains(withoutLineNumbers(failure.getMessage())));
    }

    @Test
    void aStoryCanBeReplayedAndDrawn(@TempDir Path directory) throws IOException {
        Scenario<Counter> broken = counter(2).mutate(Mutation.splitAtomic("count"));
        Explorer explorer = Explorer.create().maxTime(Duration.ofMinutes(1));
        Story story = explorer.replay(broken, "0 1 1 0").story().orElseThrow();
        Files.writeString(directory.resolve("lost-update.svg"), story.svg());
        assertThat(directory.resolve("lost-update.svg")).content().contains("Linearizability is violated");
    }

    private static String withoutLineNumbers(String text) {
        return text.replaceAll("java:\\d+", "java").replaceAll("\\d+ states", "states");
    }
}
