package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.Violation;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Verdicts that depend on what the checker takes for right, and on what it takes the platform to do. */
class EdgesTest {
    private static final String SPECIMENS = EdgeSpecimens.class.getName() + ".";

    private static Setup setup(String type, String before, String after) {
        Setup setup = Checks.setup(type.startsWith("java.") ? type : SPECIMENS + type, before);
        return after == null ? setup : setup.withAfter(CallParser.calls(after));
    }

    private static Result explore(Setup setup, String threads, Memory memory, String schedule) {
        return Checks.EXPLORER.explore(
                ClassCheck.of("", setup, CallParser.threads(threads), Checks.PLAIN), memory, schedule);
    }

    /** Each counterexample also has to replay to the same fault. */
    private static Result expect(Setup setup, String threads, Memory memory, String expected) {
        Result result = explore(setup, threads, memory, null);
        assertThat(Checks.outcome(result)).as(result::toString).isEqualTo(expected);
        result.story()
                .ifPresent(story -> assertThat(explore(setup, threads, memory, story.schedule())
                                .violation())
                        .as(result::toString)
                        .isEqualTo(result.violation()));
        return result;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            SelfChecking; ; book(); ; HOLDS
            SelfChecking; ; book() | book(); ; EXCEPTION
            SelfChecking; ; bookQuietly() | bookQuietly(); ; EXCEPTION
            SelfChecking; ; bookInFuture() | book(); ; EXCEPTION
            SelfChecking; book() book(); open(); ; EXCEPTION
            SelfChecking; ; lazyLimit() | open(); ; EXCEPTION
            SelfChecking; ; next() | next(); ; INCONCLUSIVE
            SelfChecking; ; next() | open(); ; HOLDS
            SelfChecking; ; unwritten() | open(); ; INCONCLUSIVE
            SelfChecking; ; cast() | open(); ; INCONCLUSIVE
            SelfChecking; ; refuse() | refuse(); ; HOLDS
            Lending; ; list() | list(); ; NOT_LINEARIZABLE
            Lending; ; listLocked() | listLocked(); ; HOLDS
            Lending; ; builder() | builder(); ; NOT_LINEARIZABLE
            Lending; ; cell() | cell(); ; NOT_LINEARIZABLE
            Lending; ; cellLocked() | cellLocked(); ; HOLDS
            Lending; ; scratch() | scratch(); ; NOT_LINEARIZABLE
            Lending; ; frozen() | frozen(); ; HOLDS
            Lending; ; name() | name(); ; HOLDS
            Lending; ; nameWithHint() | nameWithHint(); ; HOLDS
            Lending; ; numberedName() | numberedName(); ; NOT_LINEARIZABLE
            java.util.concurrent.ConcurrentHashMap; ; keySet() | keySet(); ; HOLDS
            Dice; ; advance() | advance(); ; INCONCLUSIVE
            Dice; ; advanceShared() | advanceShared(); ; INCONCLUSIVE
            Dice; ; advanceByUuid() | advanceByUuid(); ; INCONCLUSIVE
            Dice; ; advanceAndCount() | advanceAndCount(); count(); NOT_LINEARIZABLE
            PerThread; ; addById() | addById(); sum(); NOT_LINEARIZABLE
            PerThread; ; addByMixedId() | addByMixedId(); sum(); NOT_LINEARIZABLE
            PerThread; ; addByHash() | addByHash(); sum(); NOT_LINEARIZABLE
            Lazy; ; viaReflection() | viaSubclass(); ; DEADLOCK
            Lazy; viaReflection(); viaReflection() | viaSubclass(); ; HOLDS
            Lazy; ; claimHome(); ; HOLDS
            Lazy; ; claimHome() | isHome(); ; EXCEPTION
            Lazy; isHome(); claimHome() | isHome(); ; HOLDS
            Lazy; ; first() | second(); ; NOT_LINEARIZABLE
            Lazy; ; failing() | failing(); ; HOLDS
            java.util.Vector; ; add(new java.util.ArrayList(-1)) | size(); ; INCONCLUSIVE
            java.util.Vector; ; get(Integer.parseInt("1")) | size(); ; HOLDS
            Totals; ; apply(1) | apply(2); ; NOT_LINEARIZABLE
            Utility; ; next() | next(); ; NOT_LINEARIZABLE
            Utility; ; nextLocked() | nextLocked(); nextLocked(); HOLDS
            java.util.HashMap; ; put(1, 1) | put(2, 2); ; HOLDS
            java.util.HashMap; ; put(1, 1) | put(2, 2); size(); NOT_LINEARIZABLE
            java.util.concurrent.ConcurrentHashMap.newKeySet(); ; add(java.time.DayOfWeek.MONDAY) | add(new String("a")); size(); HOLDS
            java.util.ArrayList(java.util.List.of(1, 2)); ; set(0, new Object()) | set(0, Integer.MAX_VALUE); ; NOT_LINEARIZABLE
            """)
    void theVerdictIsRight(String type, String before, String threads, String after, String expected) {
        expect(setup(type, before, after), threads, Memory.SC, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Pool(0); ; take() | take(); ; HOLDS
            Pool(1); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(2); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(3); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(4); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(5); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(6); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(7); ; take() | take(); ; NOT_LINEARIZABLE
            Pool(8); ; take() | take(); ; HOLDS
            Pool(9); ; lease() | lease(); ; NOT_LINEARIZABLE
            Pool(9); ; leaseInAList() | leaseInAList(); ; NOT_LINEARIZABLE
            Pool(9); ; leaseLocked() | leaseLocked(); ; HOLDS
            Pool(0); ; lease() | leaseInAList(); ; HOLDS
            Wrapping; ; inAFuture() | inAFuture(); ; INCONCLUSIVE
            Wrapping; ; byReflection() | byReflection(); ; INCONCLUSIVE
            Wrapping; ; rethrowing() | rethrowing(); ; INCONCLUSIVE
            Wrapping; ; signal() | signal(); ; INCONCLUSIVE
            Wrapping; ; translating() | refusedInAFuture(); ; HOLDS
            Hashing; ; addByObjects() | addByObjects(); sum(); NOT_LINEARIZABLE
            Hashing; ; addByRecord() | addByRecord(); sum(); NOT_LINEARIZABLE
            Hashing; put() clear(); put() has() | put() has(); ; NOT_LINEARIZABLE
            Hashing; ; newToken() | newToken(); ; INCONCLUSIVE
            """)
    void anIndirectionHidesNothing(String type, String before, String threads, String after, String expected) {
        Setup setup = Checks.setup(SubtleSpecimens.class.getName() + "." + type, before);
        expect(after == null ? setup : setup.withAfter(CallParser.calls(after)), threads, Memory.SC, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ANY; napBriefly() | napBriefly(); ; HOLDS
            LAST; napBriefly() | napBriefly(); ; HOLDS
            ANY; lockWithin(1000) | lockWithin(1000); ; EXCEPTION
            LAST; lockWithin(1000) | lockWithin(1000); ; HOLDS
            NEVER; lockWithin(1000) | lockWithin(1000); ; HOLDS
            LAST; keepLock() | lockWithin(1000); ; EXCEPTION
            NEVER; keepLock() | lockWithin(1000); ; DEADLOCK
            LAST; holdFor(999) | lockWithin(1000); ; HOLDS
            LAST; holdFor(1001) | lockWithin(1000); ; EXCEPTION
            LAST; markAfter(2) | markAfter(1); expectOrder("12"); HOLDS
            ANY; markAfter(2) | markAfter(1); expectOrder("12"); EXCEPTION
            NEVER; markAfter(2) | markAfter(1); expectOrder("12"); EXCEPTION
            LAST; spin() | markAfter(5); ; HOLDS
            LAST; poll() | markAfter(500); ; HOLDS
            LAST; poll() | napBriefly(); ; DEADLOCK
            LAST; spinWithin(900) | markAfter(500); ; HOLDS
            LAST; spinWithin(100) | markAfter(500); ; EXCEPTION
            LAST; waitWithin(1000) | signal(); ; HOLDS
            ANY; waitWithin(1000) | signal(); ; EXCEPTION
            """)
    void aWaitRunsOutWhenTheUserSaysItMay(Timeouts timeouts, String threads, String after, String expected) {
        Setup setup = setup("Patient", null, after).withTimeouts(timeouts).withoutSpecification();
        expect(setup, threads, Memory.SC, expected);
        if (timeouts == Timeouts.LAST && threads.contains("lockWithin(1000) |")) {
            expect(setup, threads, Memory.TSO, expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            send(false, false) | expectEarly(false); EXCEPTION
            send(true, false) | expectEarly(false); HOLDS
            send(false, true) | expectEarly(true); HOLDS
            send(false, true) | expectEarly(false); EXCEPTION
            send(true, true) | expectLate(); EXCEPTION
            """)
    void aFenceOrAVolatileFieldPublishesWhatCameBeforeIt(String threads, String expected) {
        expect(setup("Published", null, null), threads, Memory.JAVA, expected);
    }

    @Test
    void theCallsAfterTheThreadsSeeAllTheirWritesAndRaceWithNone() {
        Setup setup =
                setup("Published", null, "expectEarly(false) expectLate()").withoutSpecification();
        ClassCheck check = ClassCheck.of("", setup, CallParser.threads("hashCode() | send(false, true)"), Checks.PLAIN);

        assertThat(Checks.EXPLORER
                        .forbiddingRaces()
                        .explore(check, Memory.JAVA, null)
                        .assertHolds()
                        .races())
                .isEmpty();
    }

    @Test
    void withoutASpecificationOnlyAnExceptionThatNoOrderThrowsCounts() {
        Setup list = setup("java.util.ArrayList", "add(1)", null).withoutSpecification();
        expect(list, "add(2) | add(3) size()", Memory.SC, "HOLDS");
        expect(list, "remove(0) | hashCode()", Memory.SC, "EXCEPTION");
        expect(
                setup("java.util.concurrent.ConcurrentLinkedQueue", "add(1)", null)
                        .withoutSpecification(),
                "remove() | remove()",
                Memory.SC,
                "HOLDS");
    }

    @Test
    void aSubclassOfTheSpecifiedExceptionFitsButNotASuperclass() {
        String copying = "java.util.concurrent.CopyOnWriteArrayList";
        expect(
                setup(copying, "size()", null)
                        .withSpecification(CallParser.constructor("java.util.ArrayList", List.of())),
                "add(1) | get(0)",
                Memory.SC,
                "HOLDS");
        expect(
                setup("java.util.ArrayList", "size()", null)
                        .withSpecification(CallParser.constructor(copying, List.of())),
                "get(0)",
                Memory.SC,
                "EXCEPTION");
    }

    @Test
    void anotherClassCanBeTheSpecification() {
        Setup queue = setup("java.util.concurrent.ConcurrentLinkedQueue", "offer(new Object())", null);
        expect(
                queue.withSpecification(CallParser.constructor("java.util.ArrayDeque", List.of())),
                "offer(1) | poll() poll()",
                Memory.SC,
                "HOLDS");
        Setup numbers = setup("java.util.concurrent.ConcurrentLinkedQueue", "offer(2)", null);
        expect(
                numbers.withSpecification(CallParser.constructor("java.util.PriorityQueue", List.of())),
                "offer(1) poll() | peek()",
                Memory.SC,
                "NOT_LINEARIZABLE");
    }

    @Test
    void theVerdictSaysIfTheAnswersDependOnTheThread() {
        Setup setup = setup("PerThread", null, null);
        assertThat(expect(setup, "nextOwn() | nextOwn()", Memory.SC, "HOLDS").message())
                .contains("depend on which thread calls", "nextOwn()");
        assertThat(expect(setup, "nextLocked() | nextLocked()", Memory.SC, "HOLDS")
                        .message())
                .doesNotContain("depend");
    }

    @Test
    void aFaultThatWasFoundOutlastsEveryLimit() {
        boolean found = false;
        for (int states : List.of(5, 20, 40, 80, 160, 320, 640)) {
            Result result = Checks.EXPLORER
                    .maxStates(states)
                    .explore(Checks.subject(SPECIMENS + "Costly", null, "next() | next()"), Memory.SC, null);
            assertThat(result.verdict())
                    .as("%d states", states)
                    .isIn(found ? List.of(Verdict.VIOLATED) : List.of(Verdict.VIOLATED, Verdict.INCONCLUSIVE));
            found |= result.verdict() == Verdict.VIOLATED;
        }
        assertThat(found).isTrue();
    }

    @Test
    void aLimitOnTimeLeavesTheAnswerThatWasKept() {
        Subject slowToTell = new Subject() {
            @Override
            public String name() {
                return "slow";
            }

            @Override
            public int processes() {
                return 1;
            }

            @Override
            public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
                watchdog.keep(Answer.Told.bare(List.of(0), new Fault(Fault.Kind.DEADLOCK, "Stuck."), Set.of()));
                while (true) {
                    watchdog.tick();
                }
            }

            @Override
            public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
                throw new UnsupportedOperationException();
            }
        };

        assertThat(Explorer.create()
                        .maxTime(Duration.ofMillis(300))
                        .explore(slowToTell, Memory.SC, null)
                        .violation())
                .contains(Violation.DEADLOCK);
    }

    @Test
    void noReductionIsListedThatWasNotUsed() {
        assertThat(expect(setup("Utility", null, null), "nextLocked() | nextLocked()", Memory.SC, "HOLDS")
                        .reductions())
                .isEmpty();
    }

    @Test
    void anArgumentThatFitsOnlyABridgeMethodIsRefused() {
        assertThatThrownBy(() -> explore(setup("Totals", null, null), "apply(\"a\")", Memory.SC, null))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("fits none of apply(Long)");
    }

    @ParameterizedTest
    @CsvSource({"v3 0 1, knows only v2", "v2+fast 0 1, unknown part"})
    void anUnknownMarkIsRefused(String schedule, String complaint) {
        assertThatThrownBy(() -> explore(setup("Utility", null, null), "next() | next()", Memory.SC, schedule))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(complaint);
    }
}
