package dev.switchback.catalog.bias;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.Abortable;
import dev.switchback.Outcome;
import dev.switchback.Progress;
import dev.switchback.bias.Guarded;
import dev.switchback.bias.Switchback;
import dev.switchback.catalog.Mutant;
import dev.switchback.catalog.lock.Users;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.check.stage.CompiledStage;
import dev.switchback.check.stage.Constraint;
import dev.switchback.check.stage.SafeComposition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guarded kind as it is compiled. With a streak of 1, each borrowing converts, and a few calls in a row go back. */
@Tag("once")
class GuardedSwitchbackTest {
    /** Tickets from plain fields, so that any overlap on the fast stage is a race or a ticket given twice. */
    @SuppressWarnings("unused") // called by name
    static final class Tickets {
        private final Switchback<int[], AtomicInteger> switching = Switchback.guarded(
                new int[1], shared -> new int[] {shared.get()}, plain -> new AtomicInteger(plain[0]));
        private final Guarded<int[]> alone = Switchback.guarded(new int[1]);
        private final Guarded<int[]> sibling = Switchback.guarded(new int[1]);

        long next() {
            return switching.applyAsLong(plain -> plain[0]++, AtomicInteger::getAndIncrement);
        }

        long nested() {
            return switching.applyAsLong(plain -> next(), shared -> next());
        }

        long borrow() {
            return alone.useAsLong((plain, step) -> plain[0] += (int) step, 1);
        }

        long borrowNested() {
            return alone.useAsLong((plain, step) -> plain[0]++ + borrow() + plain[0]++, 1);
        }

        long borrowSibling() {
            return sibling.useAsLong((plain, step) -> plain[0] += (int) step, 1);
        }
    }

    private static Result explore(ClassLoader loader, int streak, String before, String threads, Memory memory) {
        return new Users(Tickets.class, Map.of("bias.streak", streak)).linearizability(loader, before, threads, memory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1; ; next | next; JAVA
            1; next; next next | next; TSO
            1; next; next | next next; TSO
            1; borrow; borrow | borrow; JAVA
            2; ; borrow borrow | borrow; JAVA
            1; borrow; borrowNested | borrowNested; TSO
            1; borrow borrowSibling; borrow | borrowSibling borrow; TSO
            """)
    void itIsLinearizable(int streak, String before, String threads, Memory memory) {
        Result result = explore(getClass().getClassLoader(), streak, before, threads, memory)
                .assertHolds();
        System.out.printf(
                "%s, %s: %,d states, %d ms%n",
                threads, memory, result.states(), result.elapsed().toMillis());
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.long", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            1; next; next | next next; JAVA
            1; next; next next | next next next next; JAVA
            1; next; nested next | next nested; TSO
            1; borrow; borrow borrow | borrow borrow; TSO
            1; borrow; borrow | borrow | borrow; TSO
            1; next; next | next | next; SC
            """)
    void largerScenariosHold(int streak, String before, String threads, Memory memory) {
        itIsLinearizable(streak, before, threads, memory);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            bias/Admission.evict; revoke; borrow; borrow | borrow
            bias/Admission.evict; waitOut; borrow; borrow | borrow
            bias/tenure/TenurePool.fence; heavy; borrow; borrow | borrow
            bias/Seat.tryEnter; setOpaque; borrow; borrow | borrow
            bias/Admission.enter; isHeldBy; borrow; borrow | borrowNested
            """)
    void eachGuardIsNeeded(String method, String callee, String before, String threads) {
        int streak = callee.equals("isHeldBy") ? 2 : 1;
        Result mutant = explore(Mutant.without(method, callee), streak, before, threads, Memory.TSO);

        assertThat(mutant.verdict()).as(mutant::toString).isEqualTo(Verdict.VIOLATED);
    }

    @ParameterizedTest
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    @CsvSource(delimiter = ';', textBlock = """
            bias/Admission.goBack; isShown; next; next | next next next next
            bias/Admission.goBack; heavy; next; next next | next next next next
            bias/Admission.share; setRelease; next; next | next next next next
            bias/GuardedSwitchback.enterFallback; setRelease; next; next next | next next next next
            """)
    void eachGuardOfTheWayBackIsNeeded(String method, String callee, String before, String threads) {
        eachGuardIsNeeded(method, callee, before, threads);
    }

    @Test
    @EnabledIfSystemProperty(named = "switchback.ci", matches = "true")
    void theWayBackMayOverlapCallsOnTheFallback() {
        itIsLinearizable(1, "next", "next next | next next next next", Memory.TSO);
    }

    @Test
    void leavingHasToBeARelease() {
        Result mutant = explore(Mutant.opaque("bias/Pass.leave"), 1, "borrow", "borrow | borrow", Memory.JAVA);

        assertThat(mutant.verdict()).as(mutant::toString).isEqualTo(Verdict.VIOLATED);
    }

    /** The fast stage of a log as a stage in the paper's sense: what reaches the fallback aborts, with the state that it got. */
    static final class FastLog implements Abortable<Integer, Integer, List<Integer>> {
        private final Switchback<List<Integer>, List<Integer>> log;

        FastLog(boolean forgets) {
            log = Switchback.guarded(
                    new ArrayList<>(), frozen -> null, plain -> forgets ? List.of() : List.copyOf(plain));
        }

        @Override
        public Outcome<Integer, List<Integer>> invoke(int process, Integer request, List<Integer> inherited) {
            return log.apply(
                    (plain, entry) -> {
                        plain.add(entry);
                        return Outcome.commit(plain.size());
                    },
                    (frozen, entry) -> Outcome.abort(frozen),
                    request);
        }

        @Override
        public Progress progress() {
            return Progress.NONE;
        }
    }

    private static CompiledStage composition(ClassScenario.Factory<FastLog> stage) {
        return SafeComposition.of(
                        0,
                        (Integer size, Integer entry) -> new Effect<>(size + 1, size + 1),
                        Constraint.<Integer, List<Integer>>commonPrefix(history -> history))
                .compiled("guarded", 2, stage, process -> process == 0 ? List.of(1, 2) : List.of(3))
                .setting("bias.streak", 1)
                .memory(Memory.TSO);
    }

    @Test
    void theFastStageIsSafelyComposable() {
        composition(() -> new FastLog(false)).check();
    }

    @Test
    void oneWhoseConversionForgetsIsNot() {
        assertThat(composition(() -> new FastLog(true))
                        .verify(Explorer.create())
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }
}
