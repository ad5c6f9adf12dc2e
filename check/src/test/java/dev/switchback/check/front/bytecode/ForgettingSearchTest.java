package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.JavaMemory;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.search.DepthFirstSearch;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Schedules;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Fixture;
import dev.switchback.check.front.bytecode.story.AccessSites;
import dev.switchback.check.front.bytecode.vm.Restart;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** States without what nobody will read, against whole ones. */
class ForgettingSearchTest {
    private record Searched(
            Finding<GuestState> finding, DepthFirstSearch<GuestState> pass, TransitionSystem<GuestState> system) {}

    /** After only a few plain states the footprints are far from complete, so a pass is bound to go out of date. */
    private static Searched search(String type, String threads, long plainStates) {
        Fixture fixture = new Fixture(Checks.setup(type, null), () -> {});
        fixture.vm().accesses().setWeak(true);
        Watchdog watchdog = new Watchdog(Limits.DEFAULT, System.nanoTime(), (states, time) -> {});
        while (true) {
            try {
                GuestProgram program =
                        new GuestProgram(fixture, fixture.target(), CallParser.threads(threads), true, false);
                program.describeSteps(new AccessSites(fixture.target()));
                JavaMemory memory = new JavaMemory(null, UnaryOperator.identity());
                var system = new TransitionSystem<>(program, memory, Requirements.NONE.countingOutcomes(), watchdog);
                ForgettingSearch search = new ForgettingSearch(system, program, plainStates);
                return new Searched(search.run(), search.lastPass(), system);
            } catch (Restart again) {
                watchdog.tick();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            java.util.ArrayList; add(1) get(0) | add(2) size()
            java.util.LinkedList; add(1) poll() | add(2) size()
            java.util.concurrent.ConcurrentLinkedQueue; offer(1) poll() | offer(2) poll()
            """)
    void theOutcomesAreTheSame(String type, String threads) {
        DepthFirstSearch<GuestState> whole =
                search(type, threads, Long.MAX_VALUE).pass();
        for (int plainStates : new int[] {1, 4, 16}) {
            DepthFirstSearch<GuestState> reduced =
                    search(type, threads, plainStates).pass();

            assertThat(reduced.outcomes().orElseThrow())
                    .hasSizeGreaterThan(4)
                    .isEqualTo(whole.outcomes().orElseThrow());
            assertThat(reduced.states()).isLessThan(whole.states());
        }
    }

    @Test
    void aPassThatHasForgottenTooMuchIsRepeated() {
        String type = WeakSpecimens.Afterthought.class.getName();
        String threads = "write(1) send() | write(2) | read()";

        assertThat(search(type, threads, 1).pass().outcomes())
                .isEqualTo(search(type, threads, Long.MAX_VALUE).pass().outcomes());
    }

    @Test
    void aDeadlockIsStillFound() {
        Searched searched = search("java.util.concurrent.locks.ReentrantLock", "lock() | lock()", 1);
        Schedules<GuestState> schedules = new Schedules<>(searched.system());

        assertThat(schedules
                        .judge(schedules.replay(searched.finding().end().schedule()))
                        .kind())
                .isEqualTo(Fault.Kind.DEADLOCK);
    }
}
