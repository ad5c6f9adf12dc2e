package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.memory.TotalStoreOrder;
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
import dev.switchback.check.front.bytecode.vm.Restart;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Joined reads against a search with a state for each read. */
class JoiningSearchTest {
    private record Searched(
            Finding<GuestState> finding, DepthFirstSearch<GuestState> pass, TransitionSystem<GuestState> system) {}

    /** With no plain states the first joining pass knows of no write, so it is bound to go out of date. */
    private static Searched search(String type, String threads, MemoryModel memory, long plainStates) {
        Fixture fixture = new Fixture(Checks.setup(type, null), () -> {});
        Watchdog watchdog = new Watchdog(Limits.DEFAULT, System.nanoTime(), (states, time) -> {});
        while (true) {
            try {
                GuestProgram program =
                        new GuestProgram(fixture, fixture.target(), CallParser.threads(threads), true, false);
                var system = new TransitionSystem<>(program, memory, Requirements.NONE.countingOutcomes(), watchdog);
                JoiningSearch search = new JoiningSearch(system, program.finalValues(), plainStates);
                return new Searched(search.run(), search.lastPass(), system);
            } catch (Restart again) {
                watchdog.tick();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            java.util.ArrayList; add(1) get(0) | add(2) size(); false
            java.util.HashMap; put(1, 1) get(2) | put(2, 2) size(); true
            java.util.LinkedList; add(1) poll() | add(2) size(); false
            java.util.concurrent.ConcurrentLinkedDeque; addLast(1) pollFirst() | addFirst(2) peekLast(); true
            """)
    void theOutcomesAreTheSame(String type, String threads, boolean savesStates) {
        for (MemoryModel memory : List.of(SequentialConsistency.INSTANCE, TotalStoreOrder.INSTANCE)) {
            DepthFirstSearch<GuestState> plain =
                    search(type, threads, memory, Long.MAX_VALUE).pass();
            DepthFirstSearch<GuestState> joined =
                    search(type, threads, memory, 0).pass();

            assertThat(joined.outcomes().orElseThrow())
                    .hasSizeGreaterThan(4)
                    .isEqualTo(plain.outcomes().orElseThrow());
            assertThat(joined.states()).isLessThanOrEqualTo(plain.states() - (savesStates ? 1 : 0));
        }
    }

    @Test
    void aDeadlockComesWithAMoveForEachRead() {
        Searched searched = search(
                "java.util.concurrent.locks.ReentrantLock", "lock() | lock()", SequentialConsistency.INSTANCE, 0);
        Schedules<GuestState> schedules = new Schedules<>(searched.system());

        assertThat(schedules
                        .judge(schedules.replay(searched.finding().end().schedule()))
                        .kind())
                .isEqualTo(Fault.Kind.DEADLOCK);
    }
}
