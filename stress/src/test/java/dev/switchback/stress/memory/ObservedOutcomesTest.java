package dev.switchback.stress.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Verdict;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import dev.switchback.stress.StressResult;
import dev.switchback.stress.StressRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** What jcstress sees of the litmus shapes, against what the explorer allows for the same class files. */
@EnabledIfSystemProperty(named = "switchback.long", matches = "true")
class ObservedOutcomesTest {
    private static List<StressResult> observed;

    /** Violated once each thread has returned what the outcome has for it. */
    private record Never(List<String> outcome, int matched) implements Property {
        @Override
        public Property invoked(int process, Object request) {
            return this;
        }

        @Override
        public Property returned(int process, Object response) {
            return response.toString().equals(outcome.get(process)) ? new Never(outcome, matched + 1) : this;
        }

        @Override
        public boolean ordersOperations() {
            return false;
        }

        @Override
        public Fault fault() {
            return matched < outcome.size() ? null : new Fault(Fault.Kind.EXCEPTION, "The outcome is " + outcome + ".");
        }
    }

    @BeforeAll
    static void observe() throws Exception {
        List<String> shapes = StressRun.tests().stream()
                .filter(test -> test.startsWith(ObservedOutcomesTest.class.getPackageName() + "."))
                .toList();
        observed = new StressRun(true, Path.of("target", "jcstress"), System.out::println).run(shapes);
        observed.forEach(result -> System.out.println(result + " " + result.outcomes()));
        assertThat(observed).isNotEmpty().allMatch(StressResult::passed);
    }

    private static boolean allows(Memory memory, String shape, String outcome) {
        Setup setup = new Setup(
                List.of(ObservedOutcomesTest.class.getClassLoader()),
                CallParser.constructor(shape, List.of()),
                null,
                List.of(),
                Map.of());
        Question question = new Question(Progress.NONE, false, false, new Never(List.of(outcome.split(", ", -1)), 0));
        ClassCheck check = ClassCheck.of("", setup, CallParser.threads("first | second"), question);
        return Explorer.create().explore(check, memory, null).verdict() == Verdict.VIOLATED;
    }

    private static List<String> forbiddenBy(Memory memory) {
        return observed.stream()
                .flatMap(result -> result.outcomes().keySet().stream()
                        .filter(outcome -> !allows(memory, result.test(), outcome))
                        .map(outcome -> StressResult.shortName(result.test()) + ": " + outcome))
                .toList();
    }

    @Test
    void javasAccessModesAllowAllThatWasSeen() {
        assertThat(forbiddenBy(Memory.JAVA)).isEmpty();
    }

    @Test
    void aModelThatIsTooStrongWouldBeFound() {
        assertThat(forbiddenBy(Memory.SC))
                .contains("memory.StoreBufferingTest: 0, 0")
                .doesNotContain("memory.StoreBufferingTest: 0, 1", "memory.StoreBufferingTest: 1, 0");
    }
}
