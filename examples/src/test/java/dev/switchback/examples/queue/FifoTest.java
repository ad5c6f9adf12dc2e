package dev.switchback.examples.queue;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.switchback.check.Memory;
import dev.switchback.check.classes.ClassScenario;
import dev.switchback.examples.Threads;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FifoTest {
    /** Thread 0 has used the queue, and so owns it. The ring starts with one slot, so that it wraps around and grows. */
    private static ClassScenario<Fifo<String>> owned() {
        return ClassScenario.<Fifo<String>>of(Fifo::new)
                .before(queue -> queue.offer("a"))
                .setting("ring.length", 1)
                .setting("bias.streak", 1)
                .memory(Memory.TSO);
    }

    @Test
    void aVisitorGetsTheRingBeforeOrAfterAnOfferThatGrowsIt() {
        owned().thread()
                .run(queue -> queue.offer("b"))
                .call(Fifo::poll)
                .thread()
                .call(Fifo::poll)
                .check();
    }

    @Test
    void aVisitorGetsTheRingBeforeOrAfterAPoll() {
        owned().before(queue -> queue.offer("b"))
                .thread()
                .call(Fifo::poll)
                .thread()
                .call(Fifo::poll)
                .check();
    }

    @Test
    void aTaskQueueKeepsItsOrderWhenAnotherThreadSubmits() {
        ClassScenario.of(Loop::new)
                .before(loop -> loop.submit(1))
                .thread()
                .call(Loop::take)
                .call(Loop::take)
                .thread()
                .run(loop -> loop.submit(2))
                .setting("ring.length", 1)
                .memory(Memory.TSO)
                .check();
    }

    /** Gives tasks numbers, by which the explorer can compare them. */
    static final class Loop {
        record Task(int number) implements Runnable {
            @Override
            public void run() {}
        }

        private final TaskQueue tasks = new TaskQueue();

        void submit(int number) {
            tasks.submit(new Task(number));
        }

        int take() {
            return tasks.take() instanceof Task task ? task.number() : 0;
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
