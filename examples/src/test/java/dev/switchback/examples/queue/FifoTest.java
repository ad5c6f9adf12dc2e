package dev.switchback.examples.queue;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Mutation;
import dev.switchback.check.Scenario;
import dev.switchback.check.Verdict;
import dev.switchback.examples.Threads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FifoTest {
    private static final String POLL = "-";
    private static final String EMPTY = "empty";

    /**
     * Each word of {@code scripts} is a process, the owner first. A letter offers itself, and a dash polls. The ring
     * starts with one slot, so that it wraps around and grows.
     */
    private static Scenario<Fifo<String>> scenario(String scripts) {
        List<String> words = List.of(scripts.split(" ", -1));
        return Scenario.<Fifo<String>>of(scripts, words.size(), Fifo::new, (queue, caller) -> {
                    for (String request : words.get(caller.id()).split("", -1)) {
                        if (request.equals(POLL)) {
                            caller.call(POLL, () -> Objects.requireNonNullElse(queue.poll(), EMPTY));
                        } else if (!request.isEmpty()) {
                            caller.run(request, () -> queue.offer(request));
                        }
                    }
                })
                .linearizable("", FifoTest::sequentially)
                .setting("ring.length", 1)
                .memory(Memory.TSO);
    }

    private static Effect<String, String> sequentially(String queue, String request) {
        if (!request.equals(POLL)) {
            return new Effect<>(queue + request, Caller.DONE);
        }
        return queue.isEmpty() ? new Effect<>("", EMPTY) : new Effect<>(queue.substring(1), queue.substring(0, 1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ab- c-", "a-b --", "-a- b-", "ab-- -", "a- b -", "ab - -"})
    void everyScheduleUnderTsoIsLinearizable(String scripts) {
        scenario(scripts).check();
    }

    @Test
    void eachPartOfTheHandOverIsNeeded() {
        for (Mutation fault : List.of(
                Mutation.dropHeavyFence(),
                Mutation.splitAtomic("settled"),
                Mutation.splitAtomic("taken"),
                Mutation.dropWrite("ring"))) {
            assertThat(Explorer.create()
                            .verify(scenario("ab- --").mutate(fault))
                            .verdict())
                    .as(fault.toString())
                    .isEqualTo(Verdict.VIOLATED);
        }
    }

    @Test
    void itMatchesAnArrayDequeBeforeAndAfterTheHandOver() throws Exception {
        Fifo<Integer> queue = new Fifo<>();
        Queue<Integer> model = new ArrayDeque<>();
        Random random = new Random(7);
        for (int step = 0; step < 20_000; step++) {
            if (step == 10_000) {
                assertThat(Threads.start(queue::poll).get(60, SECONDS)).isEqualTo(model.remove());
            }
            if (random.nextInt(10) < (step < 10_000 ? 6 : 3)) {
                queue.offer(step);
                model.add(step);
            } else {
                assertThat(queue.poll()).isEqualTo(model.poll());
            }
        }
        assertThatNullPointerException().isThrownBy(() -> queue.offer(null));
        assertThat(queue.poll()).isEqualTo(model.poll());
    }

    @Test
    void aVisitorThatInterruptsTheOwnerNeitherRepeatsNorLosesAnElement() throws Exception {
        for (int round = 0; round < 200; round++) {
            Fifo<Integer> queue = new Fifo<>();
            queue.offer(0);
            int offered = 1;
            List<Integer> polled = new ArrayList<>();
            Future<Integer> visitor = Threads.start(queue::poll);
            while (offered < 20_000 && !visitor.isDone()) {
                queue.offer(offered++);
                polled.add(queue.poll());
            }
            Integer visited = visitor.get(60, SECONDS);
            assertThat(queue.poll()).isNull();
            assertThat(polled).isSorted();
            assertThat(Stream.concat(polled.stream(), Stream.of(visited))
                            .sorted()
                            .toList())
                    .isEqualTo(IntStream.range(0, offered).boxed().toList());
        }
    }
}
