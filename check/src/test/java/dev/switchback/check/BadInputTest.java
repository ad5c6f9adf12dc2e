package dev.switchback.check;

import static dev.switchback.check.Shared.X;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.register.IntRegister;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BadInputTest {
    private static final Explorer IMPATIENT = Explorer.create().patience(Duration.ofSeconds(1));

    private static String inconclusive(Explorer explorer, Scenario<?> scenario) {
        Result result = explorer.verify(scenario);
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.INCONCLUSIVE);
        assertThatThrownBy(result::assertHolds).isInstanceOf(AssertionError.class);
        return result.message();
    }

    private static String inconclusive(Script<Shared> script) {
        return inconclusive(Explorer.create(), Shared.scenario(2, script));
    }

    @Test
    void anExceptionIsAViolationWithAStoryAndACause() {
        Result result = Explorer.create().verify(Shared.scenario(2, (shared, caller) -> {
            caller.call("divide", () -> 1 / (1 - shared.racyIncrement()));
        }));
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.message()).contains("throws java.lang.ArithmeticException", "at BadInputTest.java:");
        assertThatThrownBy(result::assertHolds).hasCauseInstanceOf(ArithmeticException.class);
    }

    @Test
    void anExceptionBeforeAnyStepIsOneToo() {
        Result result = Explorer.create()
                .verify(Shared.scenario(2, (shared, caller) -> caller.call("op", () -> 1 / (1 - caller.id()))));
        assertThat(result.message()).startsWith("p1 throws java.lang.ArithmeticException");
    }

    @Test
    void codeThatIsNotDeterministicIsNamedAsSuch() {
        AtomicInteger runs = new AtomicInteger();
        assertThat(inconclusive((shared, caller) -> X.getAndSet(shared, runs.incrementAndGet())))
                .contains("not deterministic", "BadInputTest.java:");
        assertThat(inconclusive((shared, caller) -> caller.call("op", () -> new int[] {X.getVolatile(shared)})))
                .contains("response without equals");
    }

    @Test
    void aFactoryThatReusesOrVariesItsStateIsNoticed() {
        AtomicInteger runs = new AtomicInteger();
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> shared.racyIncrement())
                .prepare(0, shared -> X.setPlain(shared, runs.incrementAndGet()));
        assertThat(inconclusive(Explorer.create(), scenario)).contains("Shared.x differs from one run to the next");
    }

    @Test
    void stateOutsideRegistersGivesNeitherAFalseAlarmNorAFalseProof() {
        Scenario<Shared> hidden = Shared.scenario(2, (shared, caller) -> caller.call("next", () -> shared.z++));
        assertThat(inconclusive(Explorer.create(), hidden)).contains("shares state outside registers");
        assertThat(inconclusive(Explorer.create(), hidden.linearizable(0, Shared.COUNTER)))
                .contains("shares state outside registers");
    }

    @Test
    void aFalseClaimToBeForgetfulIsNoticedWhereARunShowsIt() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            int[] remembered = new int[1];
            caller.run("first", () -> remembered[0] = shared.racyIncrement());
            caller.call("second", () -> X.getVolatile(shared) + 10 * remembered[0]);
        });
        scenario.check();
        assertThat(inconclusive(Explorer.create(), scenario.forgetful())).contains("not as forgetful");
    }

    @Test
    void readingTheFieldBehindARegisterDirectlyIsNoticed() {
        assertThat(inconclusive((shared, caller) -> X.setVolatile(shared, shared.x + 1)))
                .contains("reads a register's field directly");
    }

    @Test
    void aSpinLoopThatCountsItsTurnsIsNoProof() {
        assertThat(inconclusive((shared, caller) -> {
                    int turns = 0;
                    while (caller.id() == 0 && X.getVolatile(shared) == 0) {
                        turns++;
                    }
                    X.setVolatile(shared, turns > 50 ? 2 : 1);
                }))
                .contains("counts the turns of a spin loop");
    }

    @Test
    void aLoopThatSleepsIsNamedWithItsLine() {
        assertThat(inconclusive((shared, caller) -> {
                    while (X.getVolatile(shared) == 0) {
                        Thread.sleep(1);
                    }
                }))
                .containsPattern("BadInputTest.java:\\d+ blocks on every turn");
    }

    @Test
    void aSpecificationOrMonitorMustBeAValueAndMustHearSomething() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> caller.call("next", () -> 0));
        Specification<List<String>, String> inPlace = (list, request) -> new Effect<>(list, list.add(request));
        assertThat(inconclusive(Explorer.create(), scenario.linearizable(new ArrayList<>(), inPlace)))
                .contains("changed its state in place");
        Monitor mutable = new Monitor() {
            private int returns;

            @Override
            public Monitor invoked(int process, Object request) {
                return this;
            }

            @Override
            public Monitor returned(int process, Object response) {
                returns++;
                return this;
            }

            @Override
            public String violation() {
                return returns > 1 ? "Twice." : null;
            }
        };
        assertThat(inconclusive(Explorer.create(), scenario.monitor(mutable))).contains("must be immutable");
        Scenario<Shared> unwrapped = Shared.scenario(2, (shared, caller) -> shared.racyIncrement());
        assertThat(inconclusive(Explorer.create(), unwrapped.linearizable(0, Shared.COUNTER)))
                .contains("No operation was made");
    }

    @Test
    void aMissingClassIsNoViolation() {
        assertThat(inconclusive((shared, caller) -> {
                    throw new NoClassDefFoundError("Gone");
                }))
                .contains("NoClassDefFoundError: Gone");
    }

    private static final class Unreported {
        static final IntRegister<Unreported> VALUE = IntRegister.of(MethodHandles.lookup(), Unreported.class, "value");

        @SuppressWarnings("unused")
        int value;
    }

    @Test
    void aHolderThatDoesNotReportItselfIsToldHow() {
        assertThat(inconclusive((shared, caller) -> Unreported.VALUE.setPlain(new Unreported(), 1)))
                .contains("Unreported", "Environment.created(this)");
    }

    @Test
    void codeThatBlocksIsNamedWithItsLine() {
        assertThat(inconclusive(IMPATIENT, Shared.scenario(1, (shared, caller) -> new Semaphore(0).acquire())))
                .contains("blocks at BadInputTest.java:");
    }

    @Test
    void codeThatLoopsWithoutARegisterIsNamedWithItsLine() {
        AtomicBoolean letGo = new AtomicBoolean();
        try {
            Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> {
                while (!letGo.get()) {
                    Thread.onSpinWait();
                }
            });
            assertThat(inconclusive(IMPATIENT, scenario))
                    .contains("loops without touching a register at BadInputTest.java:");
        } finally {
            letGo.set(true);
        }
    }

    @Test
    void blockingOnAPathThatNoScheduleTakesDoesNoHarm() {
        Result result = IMPATIENT.verify(Shared.scenario(2, (shared, caller) -> {
            X.setVolatile(shared, 1);
            new Semaphore(X.getVolatile(shared)).acquire();
        }));
        assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.HOLDS);
    }

    @Test
    void aLoopThatNeverRepeatsItselfMeetsALimit() {
        Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> {
            while (X.getAndAdd(shared, 1) >= 0) {
                Thread.onSpinWait();
            }
        });
        assertThat(inconclusive(Explorer.create(), scenario)).contains("20000 steps");
    }

    @Test
    void aLoopThatFillsItsStoreBufferIsNoProof() {
        Scenario<Shared> scenario = Shared.scenario(2, (shared, caller) -> {
            if (caller.id() == 0) {
                Shared.Y.setVolatile(shared, 1);
            }
            while (Shared.Y.getVolatile(shared) == 0) {
                X.setRelease(shared, 1);
            }
        });
        scenario.check();
        assertThat(inconclusive(Explorer.create(), scenario.memory(Memory.TSO))).contains("store buffer");
    }

    @Test
    void aScriptThatMisusesItsCallerIsToldHow() {
        assertThat(inconclusive((shared, caller) -> caller.call("get", () -> null)))
                .contains("got null from get");
        assertThat(inconclusive((shared, caller) -> caller.call(null, () -> 1))).contains("null request");
        assertThat(inconclusive((shared, caller) -> caller.call("outer", () -> caller.call("inner", () -> 1))))
                .contains("began inner inside outer");
        assertThat(inconclusive((shared, caller) -> caller.choose(List.of()))).contains("among 0 options");
    }

    @Test
    void aFactoryOrSpecificationThatThrowsIsBlamed() {
        Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> caller.call(7, () -> 0));
        assertThat(inconclusive(Explorer.create(), scenario.linearizable(0, Shared.COUNTER)))
                .contains("A monitor or specification threw java.lang.ClassCastException");
        assertThat(inconclusive(Explorer.create(), Scenario.of("none", 1, () -> null, (nothing, caller) -> {})))
                .contains("the factory returned null");
    }

    @Test
    void impossibleSizesAndLimitsAreRejectedAtOnce() {
        Scenario<Shared> scenario = Shared.scenario(1, (shared, caller) -> {});
        for (int processes : new int[] {0, -1, 1_000_000}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Shared.scenario(processes, (shared, caller) -> {}))
                    .withMessageContaining("1 to 1024 processes");
        }
        assertThatIllegalArgumentException().isThrownBy(() -> scenario.stepBound(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> scenario.clockTick(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> scenario.prepare(2, shared -> {}));
        assertThatIllegalArgumentException().isThrownBy(() -> Explorer.create().maxStates(0));
        assertThatIllegalArgumentException().isThrownBy(() -> Explorer.create().maxTime(Duration.ZERO));
    }

    private static Scenario<Shared> tickets() {
        return Shared.scenario(3, (shared, caller) -> caller.call("next", () -> Shared.X.getAndAdd(shared, 1)));
    }

    /** Throws a checked exception too, as Kotlin may. */
    @SuppressWarnings({"TypeParameterUnusedInFormals", "unchecked"}) // it never returns
    private static <T, F extends Throwable> T fail(Throwable failure) throws F {
        throw (F) failure;
    }

    static List<Throwable> failures() {
        return List.of(new Error("mine"), new IOException("mine"));
    }

    @ParameterizedTest
    @MethodSource("failures")
    void anErrorOrACheckedExceptionIsBlamedOnTheCodeThatThrewIt(Throwable failure) {
        for (Scenario<?> scenario : List.of(
                tickets().invariant("failing", shared -> fail(failure)),
                tickets().prepare(0, shared -> fail(failure)),
                tickets().linearizable(0, (Integer count, String request) -> fail(failure)),
                Scenario.of(
                        "atomic",
                        1,
                        () -> new AtomicObject<>("flag", true),
                        (flag, caller) -> flag.apply(state -> fail(failure))))) {
            assertThat(Explorer.create().verify(scenario).message())
                    .contains("threw " + failure + " at BadInputTest.java");
        }
    }
}
