package dev.switchback.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.check.Explorer;
import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.tests.FoundTest;
import dev.switchback.check.front.bytecode.tests.TestExplorer;
import dev.switchback.check.front.bytecode.tests.TestFinder;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finds and runs {@link Samples} without JUnit's engine, as the command line does. */
class FormsOfTestsTest {
    private static final ClassLoader LOADER = Samples.class.getClassLoader();
    private static final TestExplorer EXPLORER =
            new TestExplorer(LOADER, Explorer.create(), null, Timeouts.LAST, Map.of(), false, null);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Order                        | all super outer inner test /inner /outer /super
            Order$Inner#test             | all super outer inner test /inner /outer /super
            Counting#withArguments[2]    | but was: <4>
            Forms#disabled               | IllegalStateException
            Forms#assumesInVain          | nothing was checked
            Aborting                     | IllegalStateException: all super /super
            AbortingEarly                | IllegalStateException: all
            Forms#wantsAParameter        | needs JUnit to resolve a parameter of wantsAParameter
            Forms#dynamic                | @TestFactory
            Forms$WithAFolder            | @TempDir
            Vintage#throwsAsExpected     | On all schedules
            Vintage#failsToThrow         | Expected exception: java.lang.ArithmeticException
            Vintage#failsInTearDown      | expected:<1> but was:<7>
            WithARule                    | has a @Rule
            Old#testRight                | On all schedules
            Old#testWrong                | expected:<2> but was:<1>
            """)
    void aTestEndsAsItsFrameworkHasIt(String selector, String message) {
        List<FoundTest> tests = find(selector);

        assertThat(tests).hasSize(1);
        assertThat(EXPLORER.explore(tests.get(0)).result().message()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"Counting#endsSoonerThanItsSearch, true", "Vintage#throwsAsExpected, true", "Old#testRight, false"})
    void aTimeLimitIsAmongTheAssumptions(String selector, boolean hasOne) {
        List<String> assumptions =
                EXPLORER.explore(find(selector).get(0)).result().assumptions();

        assertThat(assumptions.stream().anyMatch(sentence -> sentence.contains("time limit")))
                .isEqualTo(hasOne);
    }

    @Test
    void aDisabledTestIsListedAsSuch() {
        assertThat(find("Forms"))
                .contains(new FoundTest.Disabled("Samples$Forms#disabled", "not yet"))
                .hasSize(6);
        assertThat(find("Vintage"))
                .contains(new FoundTest.Disabled("Samples$Vintage#ignored", ""))
                .hasSize(4);
    }

    @Test
    void aTestThatJUnitWouldPassOverIsListed() {
        assertThat(find("Forgetful"))
                .containsExactly(
                        new FoundTest.Disabled("Samples$Forgetful$Inner#test", "its inner class has no @Nested"));
    }

    @Test
    void aTestThatIsNotThereIsRefusedWithThoseThatAre() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> find("Old#testLeft"))
                .withMessageEndingWith("it has testRight, testWrong");
        assertThatIllegalArgumentException().isThrownBy(() -> find("Logging")).withMessageContaining("is abstract");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> find("Missing"))
                .withMessageContaining("there is no class");
    }

    private static List<FoundTest> find(String selector) {
        return new TestFinder(LOADER).find(Samples.class.getName() + "$" + selector, List.of());
    }
}
