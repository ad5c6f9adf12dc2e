package dev.switchback.check.stage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.switchback.Abort;
import dev.switchback.Abortable;
import dev.switchback.Commit;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AbstractPropertiesTest {
    private static final AbstractProperties<String, List<String>> FIRST = AbstractProperties.of(history -> history);
    private static final AbstractProperties<String, List<String>> ANYWHERE =
            FIRST.inheriting(List.of(List.of("x"), List.of("x", "y"), List.of("x", "a0")));

    enum Flaw {
        NONE,
        OMITS_OWN_REQUEST,
        WAITS,
        OVERWRITES,
        ABORTS_WITH_STALE_HISTORY,
        COMMITS_AFTER_AN_ABORT,
        REPEATS_A_REQUEST,
        FORESEES_A_REQUEST,
        ABORTS_ALONE,
        IGNORES_INIT
    }

    /** Appends with one compare-and-set, and freezes the history if that fails. */
    static final class Log implements Abortable<String, List<String>, List<String>> {
        record State(List<String> history, boolean frozen) {}

        private static final RefRegister<Log, State> STATE = RefRegister.of(MethodHandles.lookup(), Log.class, "state");

        private final Flaw flaw;

        @SuppressWarnings("unused")
        private State state;

        Log(Flaw flaw) {
            Environment.created(this);
            this.flaw = flaw;
        }

        @Override
        public Outcome<List<String>, List<String>> invoke(int process, String request, List<String> inherited) {
            State seen = STATE.getVolatile(this);
            List<String> start = inherited == null || flaw == Flaw.IGNORES_INIT ? List.of() : inherited;
            List<String> before = seen == null ? start : seen.history();
            List<String> after = plus(flaw == Flaw.FORESEES_A_REQUEST ? plus(before, "a1") : before, request);
            if (flaw == Flaw.ABORTS_ALONE) {
                return new Abort<>(after);
            }
            if (flaw == Flaw.OVERWRITES) {
                STATE.setVolatile(this, new State(after, false));
                return new Commit<>(after);
            }
            if ((seen == null || !seen.frozen()) && STATE.compareAndSet(this, seen, new State(after, false))) {
                return new Commit<>(after);
            }
            while (flaw == Flaw.WAITS && !STATE.getVolatile(this).frozen()) {
                Environment.onSpinWait();
            }
            List<String> last = freeze();
            return new Abort<>(
                    switch (flaw) {
                        case OMITS_OWN_REQUEST -> last;
                        case ABORTS_WITH_STALE_HISTORY -> after;
                        default -> plus(last, request);
                    });
        }

        private List<String> freeze() {
            State seen = STATE.getVolatile(this);
            while (flaw != Flaw.COMMITS_AFTER_AN_ABORT
                    && !seen.frozen()
                    && !STATE.compareAndSet(this, seen, new State(seen.history(), true))) {
                seen = STATE.getVolatile(this);
            }
            return seen.history();
        }

        private List<String> plus(List<String> history, String request) {
            return history.contains(request) && flaw != Flaw.REPEATS_A_REQUEST
                    ? history
                    : Stream.concat(history.stream(), Stream.of(request)).toList();
        }

        @Override
        public Progress progress() {
            return Progress.NO_STEP_CONTENTION;
        }
    }

    private static Scenario<?> log(AbstractProperties<String, List<String>> properties, Flaw flaw) {
        return properties.scenario(
                "log", 2, () -> new Log(flaw), process -> process == 0 ? List.of("a0", "b0") : List.of("a1"));
    }

    @Test
    void anAbstractHoldsWhateverItInherits() {
        log(ANYWHERE, Flaw.NONE).check();
        log(ANYWHERE, Flaw.NONE).memory(Memory.TSO).check();
    }

    @Test
    void aChainOfAbstractsIsAnAbstract() {
        FIRST.scenario("logs", 3, () -> new Log(Flaw.NONE).then(new Log(Flaw.NONE)), process -> List.of("a" + process))
                .check();
    }

    @ParameterizedTest
    @CsvSource({
        "OMITS_OWN_REQUEST, Termination is violated",
        "WAITS, for ever",
        "OVERWRITES, Commit Order is violated",
        "ABORTS_WITH_STALE_HISTORY, does not start with the committed",
        "COMMITS_AFTER_AN_ABORT, the abort histories so far share only",
        "REPEATS_A_REQUEST, has a0 twice",
        "FORESEES_A_REQUEST, nobody has invoked a1",
        "ABORTS_ALONE, Progress (NO_STEP_CONTENTION) is violated",
        "IGNORES_INIT, Init Ordering is violated"
    })
    void eachBrokenPropertyIsNamed(Flaw flaw, String sentence) {
        Result result = Explorer.create().verify(log(ANYWHERE, flaw));

        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains(sentence);
    }

    @Test
    void initOrderingShowsOnlyWithInheritedHistories() {
        log(FIRST, Flaw.IGNORES_INIT).check();
    }

    @Test
    void equalRequestsAreRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FIRST.scenario("log", 2, () -> new Log(Flaw.NONE), process -> List.of("same")))
                .withMessageContaining("same is made twice");
    }

    @Test
    void aScenarioWithoutRequestsIsRejected() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> FIRST.scenario("log", 2, () -> new Log(Flaw.NONE), process -> List.of()))
                .withMessageContaining("nothing to check");
    }
}
