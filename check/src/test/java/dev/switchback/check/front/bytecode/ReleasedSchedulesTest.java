package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Violation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Counterexamples as version 0.1.0 printed them, without a mark. Some are no faults by today's rules, and many take other
 * steps today.
 */
class ReleasedSchedulesTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SC; Specimens.RateLimit; pause() admit() | admit(); NOT_LINEARIZABLE; 0 0 0 0 1 1 1 0
            SC; Specimens.Waits; waitOnce() | signal(); NOT_LINEARIZABLE; 0 0 0 0/1 0 0 0 0
            SC; Specimens.Waits; parkInLoop() | openSilently(); DEADLOCK; 0 0 0 1
            SC; Specimens.WeakCas; once() | once(); NOT_LINEARIZABLE; 0/1
            TSO; Specimens.Flags; exclude(0, "none") | exclude(1, "none"); EXCEPTION; 0 0 1 f1 1 1 f0 0
            JAVA; WeakSpecimens.Cache("store"); fill() | size(); NOT_LINEARIZABLE; 0 0 1 f0 1/1
            JAVA; WeakSpecimens.Mailbox(false); send(1) | receive(); NOT_LINEARIZABLE; 0 0 1 1/1
            JAVA; EdgeSpecimens.Published; send(false, true) | expectEarly(true); EXCEPTION; 0 1 f0 1 1/1
            SC; EdgeSpecimens.Lending; nameWithHint() | nameWithHint(); NOT_LINEARIZABLE; 1 0 0 1
            """)
    void stillShowsItsFault(Memory memory, String type, String threads, Violation kind, String schedule) {
        assumeTrue(
                kind != Violation.EXCEPTION || Runtime.version().feature() == 17,
                "printed on JDK 17, whose Throwable takes fewer steps");
        ClassCheck check = Checks.subject(getClass().getPackageName() + "." + type, null, threads);

        Result result = Checks.EXPLORER.explore(check, memory, schedule);

        assertThat(result.violation()).as("%s", result).hasValue(kind);
        assertThat(result.story().orElseThrow().schedule()).isEqualTo(schedule);
    }
}
