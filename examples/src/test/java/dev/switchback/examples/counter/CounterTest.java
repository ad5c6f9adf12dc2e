package dev.switchback.examples.counter;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.examples.Threads;
import java.util.concurrent.Future;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CounterTest {
    /** Process 0 owns the chain, and calls twice. */
    private static Scenario<OneWayCounter> chain(int processes, int visits) {
        return Scenario.of("counter", processes, OneWayCounter::new, (counter, caller) -> {
                    for (int call = 0; call < (caller.id() == 0 ? 2 : visits); call++) {
                        caller.call("getAndIncrement", counter::getAndIncrement);
                    }
                })
                .linearizable(0L, TutorialTest::increment)
                .memory(Memory.TSO);
    }

    @Test
    void everyScheduleOfTheChainIsLinearizableAndShort() {
        chain(2, 2).stepBound(9).check();
        chain(3, 1).stepBound(9).check();
    }

    @Test
    void theChainNeedsTheHeavyFenceAndTheAgreement() {
        Explorer explorer = Explorer.create();
        assertThat(explorer.verify(chain(2, 1).mutate(Mutation.dropHeavyFence()))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
        assertThat(explorer.verify(chain(2, 1).mutate(Mutation.splitAtomic("settled")))
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void theCounterIsLinearizableOnTheWayOutAndBack() {
        ClassScenario.of(Counter::new)
                .thread()
                .call(Counter::getAndIncrement)
                .thread()
                .call(Counter::getAndIncrement)
                .call(Counter::getAndIncrement)
                .setting("bias.streak", 1)
                .memory(Memory.TSO)
                .check();
    }

    @Test
    void aVisitorThatInterruptsTheOwnerNeitherRepeatsNorSkipsATicket() throws Exception {
        for (int round = 0; round < 200; round++) {
            Counter counter = new Counter();
            LongStream.Builder tickets = LongStream.builder();
            Future<Long> visitor = Threads.start(counter::getAndIncrement);
            for (int call = 0; call < 50_000 && !visitor.isDone(); call++) {
                tickets.add(counter.getAndIncrement());
            }
            long[] all = tickets.add(visitor.get(60, SECONDS)).build().sorted().toArray();
            assertThat(all)
                    .isEqualTo(LongStream.range(0, counter.getAndIncrement()).toArray());
        }
    }
}
