package dev.switchback.catalog.bias;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The check of a user's class on {@code Switchback} finds each planted fault, with no setting and no specification. */
class PlantedFaultsTest {
    /** The visitor's calls take the state out, and back. The calls after the threads read all that is left. */
    private static ClassScenario<PlantedStack> scenario(PlantedStack.Fault fault) {
        return ClassScenario.of(() -> new PlantedStack(fault))
                .before(stack -> stack.push(1))
                .before(stack -> stack.push(2))
                .thread()
                .call(stack -> stack.push(3))
                .thread()
                .call(stack -> stack.push(4))
                .call(stack -> stack.push(5))
                .after(stack -> List.of(stack.pop(), stack.pop(), stack.pop(), stack.pop(), stack.pop()));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
    void isFoundAndReplays(PlantedStack.Fault fault) {
        Result result = scenario(fault).verify(Explorer.create());

        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VIOLATED);
        assertThat(result.toString())
                .as("the library's steps are folded")
                .contains("PlantedStack.java")
                .doesNotContain("Tenure.java");
        String schedule = result.story().orElseThrow().schedule();
        assertThat(schedule).startsWith(fault.name().startsWith("BACK") ? "v2+back " : "v2 ");
        assertThat(scenario(fault).replay(Explorer.create(), schedule).violation())
                .isEqualTo(result.violation());
    }

    @Test
    void theStackWithoutAFaultHolds() {
        Result result = scenario(PlantedStack.Fault.NONE).check();

        assertThat(result.message()).doesNotContain("depend");
        assertThat(result.assumptions()).anyMatch(sentence -> sentence.contains("way back"));
    }
}
