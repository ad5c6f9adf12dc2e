package dev.switchback.stress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.TestResult;

class QuickStressTest {
    private static final String TWIN = "dev.switchback.stress.bias.FenceWithoutHeavySideTwin";

    @Test
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    void everyTestInTheSourcesRunsAndPasses() throws Exception {
        List<String> tests = StressRun.tests();
        assertThat(tests).hasSize(annotationsInSources("@JCStressTest"));
        int repeats = annotationsInSources("@OnEachFence") * (StressRun.fences().size() - 1);

        List<StressResult> results = new StressRun(true, Path.of("target", "jcstress"), System.out::println).run(tests);

        results.forEach(System.out::println);
        assertThat(results).hasSize(tests.size() + repeats).allMatch(StressResult::passed);
    }

    @Test
    void aTestThatDidNotRunFails() {
        assertThat(StressResult.judge(TWIN, "safepoint", null).problems()).containsExactly("did not run");
    }

    @Test
    void aTwinThatIsNotCaughtFails() {
        assertThat(afterSeeing("true").problems()).singleElement().asString().startsWith("never saw false");
    }

    @Test
    void aWrongOutcomeGetsNoSecondChance() {
        assertThat(afterSeeing("true").needsMoreSamples()).isTrue();
        assertThat(afterSeeing("an unlisted outcome").needsMoreSamples()).isFalse();
    }

    private static StressResult afterSeeing(String outcome) {
        TestResult result = new TestResult(Status.NORMAL) {
            private static final long serialVersionUID = 1;

            @Override
            public String getName() {
                return TWIN;
            }
        };
        result.addState(outcome, 1000);
        return StressResult.judge(TWIN, "safepoint", result);
    }

    private static int annotationsInSources(String annotation) throws IOException {
        Pattern alone = Pattern.compile("^\\s*" + annotation + "\\b", Pattern.MULTILINE);
        int count = 0;
        try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                count += (int) alone.matcher(Files.readString(file)).results().count();
            }
        }
        return count;
    }
}
