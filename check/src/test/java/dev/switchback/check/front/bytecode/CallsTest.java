package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From the command line's text to calls, and the scenarios that are dealt from them. */
class CallsTest {
    private static final String OVERLOADED = Specimens.Overloaded.class.getName();

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            take(-1); int -1
            take(0xFFFF_FFFF); int -1
            take(0b11); int 3
            take(010); int 8
            take('a'); int 97
            take(3_000_000_000L); long 3000000000
            take(1e3); double 1000.0
            take(.5f); double 0.5
            take("a|b)\\u0041\\s"); `String a|b)A `
            take(null); String null
            take(true); Object true
            small(1, 2, TimeUnit.DAYS); 1 2 DAYS
            """)
    void argumentsChooseAnOverloadAsInJava(String call, String expected) {
        assertThat(Checks.response(Checks.setup(OVERLOADED, null), call)).isEqualTo('"' + expected + '"');
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            java.util.HashMapp; size(); Did you mean: java.util.HashMap
            ConcurrentLinkedQueue; size(); Did you mean: java.util.concurrent.ConcurrentLinkedQueue
            java.util.HashMap; putt(1, 2); Did you mean: put
            java.util.HashMap; put(1); fits none of put(Object, Object)
            java.util.Map; size(); an interface
            java.util.HashMap(-1); size(); throws java.lang.IllegalArgumentException: Illegal initial capacity
            java.util.concurrent.ArrayBlockingQueue; size(); fits none of ArrayBlockingQueue(int)
            java.util.HashMap; get(1; at the end, expected a comma or a closing bracket
            java.util.HashMap; size() || size(); at character 9, expected a call
            java.util.HashMap; get(3000000000); which 3000000000 is not
            java.util.HashMap; get('ab'); which 'ab' is not
            java.lang.StringBuilder; append(null); is ambiguous
            """)
    void aMistakeIsNamed(String type, String threads, String complaint) {
        assertThatThrownBy(() -> Checks.verify(type, null, threads, Memory.SC))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(complaint);
    }

    @Test
    void everyScenarioComesOnceAndTheSmallestFirst() {
        List<List<List<ScriptedCall>>> all = new ArrayList<>();
        Scenarios.upTo(CallParser.calls("a b"), 4).forEach(all::add);
        // Two threads: 4 + 2 * 8 + 3 * 16. Three, with the last two unordered: 2 * 3, then 16 + 4 * 3.
        assertThat(all).hasSize(68 + 6 + 28).doesNotHaveDuplicates();
        assertThat(all)
                .map(threads -> threads.stream().mapToInt(List::size).sum())
                .isSorted();
    }

    @Test
    void aSeriesLeavesOutWhatBlocksByItself() {
        Setup setup = Checks.setup(Specimens.Waits.class.getName(), null);
        Result right = Checks.EXPLORER.explore(
                ClassCheck.ofEvery("", setup, CallParser.calls("waitInLoop signal"), 2, Checks.PLAIN), Memory.SC, null);
        assertThat(right.assertHolds().message()).contains("of 3 scenarios", "1 more were left out");

        ClassCheck wrong = ClassCheck.ofEvery("", setup, CallParser.calls("waitInLoop openPlainly"), 4, Checks.PLAIN);
        assertThat(Checks.EXPLORER.explore(wrong, Memory.SC, null).violation()).contains(Violation.DEADLOCK);
        assertThat(wrong.threads()).isEqualTo("waitInLoop() | openPlainly()");
    }
}
