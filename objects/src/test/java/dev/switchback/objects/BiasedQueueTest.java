package dev.switchback.objects;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import junit.framework.TestResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BiasedQueueTest {
    private static <E> BiasedQueue<E> shared(BiasedQueue<E> queue) {
        Sharing.toFallback(queue::peek, queue::statistics);
        return queue;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void passesGuavasSuite(boolean onFallback) {
        BiasedQueue<String> reused = new BiasedQueue<>();
        Supplier<Queue<String>> empty = () -> {
            if (!onFallback) {
                return new BiasedQueue<>();
            }
            reused.clear(); // converting one for each of thousands of cases would take minutes
            return reused.statistics().switches() % 2 == 1 ? reused : shared(reused);
        };
        TestResult result = new TestResult();
        QueueTestSuiteBuilder.using(new TestStringQueueGenerator() {
                    @Override
                    protected Queue<String> create(String[] elements) {
                        Queue<String> queue = empty.get();
                        Collections.addAll(queue, elements);
                        return queue;
                    }
                })
                .named("BiasedQueue")
                .withFeatures(
                        CollectionFeature.GENERAL_PURPOSE,
                        CollectionFeature.KNOWN_ORDER,
                        CollectionFeature.ALLOWS_NULL_QUERIES,
                        CollectionSize.ANY)
                .createTestSuite()
                .run(result);

        assertThat(Collections.list(result.failures())).isEmpty();
        assertThat(Collections.list(result.errors())).isEmpty();
        assertThat(result.runCount()).isGreaterThan(200);
    }

    @Test
    void anIteratorRemovesItsOwnOccurrenceAfterAnySwitch() {
        BiasedQueue<String> queue = new BiasedQueue<>(List.of("a", "b", "a", "c", "a"));
        Iterator<String> iterator = queue.iterator();
        iterator.next();
        queue.add(queue.remove());
        iterator.remove(); // that one has gone
        assertThat(queue).containsExactly("b", "a", "c", "a", "a");

        shared(queue);
        iterator.next();
        iterator.next();
        iterator.remove();
        assertThat(queue).containsExactly("b", "c", "a", "a");

        queue.add("d");
        Iterator<String> later = queue.iterator();
        Sharing.toFastStage(queue::peek, queue::statistics);
        for (int step = 0; step < 5; step++) {
            later.next();
        }
        later.remove();
        assertThat(queue).containsExactly("b", "c", "a", "a");
    }

    @Test
    void followsASequentialQueueThroughGrowthAndRenewal() {
        Random random = new Random(1);
        Queue<Integer> expected = new ArrayDeque<>();
        Queue<Integer> queue = new BiasedQueue<>();
        List<Object> differences = new ArrayList<>();
        for (int step = 0; step < 600_000; step++) {
            int element = random.nextInt(50);
            int choice = random.nextInt(10_000);
            boolean same;
            if (choice == 0) {
                same = queue.removeIf(other -> other == element) == expected.removeIf(other -> other == element);
            } else if (choice < 100) {
                same = queue.remove(element) == expected.remove(element);
            } else if (choice < (step / 50_000 % 2 == 0 ? 7_000 : 3_000)) {
                same = queue.offer(element) == expected.offer(element);
            } else {
                same = Objects.equals(queue.poll(), expected.poll());
            }
            if (!same || queue.size() != expected.size()) {
                differences.add(step);
            }
        }
        assertThat(differences).isEmpty();
        assertThat(queue).containsExactlyElementsOf(expected);
    }

    @Test
    void anEqualsThatChangesTheQueueRemovesNoOtherElement() {
        BiasedQueue<Object> queue = new BiasedQueue<>(List.of("a", "b", "c"));
        Object meddler = new Object() {
            @Override
            public boolean equals(Object other) {
                return "a".equals(other) && queue.poll() != null;
            }

            @Override
            public int hashCode() {
                return 0;
            }
        };

        assertThat(queue.remove(meddler)).isFalse();
        assertThat(queue).containsExactly("b", "c");
    }

    @Test
    void aProducerAndAConsumerKeepTheOrderAcrossSwitches() {
        BiasedQueue<Long> queue = new BiasedQueue<>();
        AtomicLong expected = new AtomicLong();
        long sent = 0;
        while (queue.statistics().switches() < 6) {
            long end = sent + 200_000;
            CompletableFuture<Void> consumer = Sharing.onOther(() -> {
                while (expected.get() < end) {
                    Long next = queue.poll();
                    if (next != null && next != expected.getAndIncrement()) {
                        throw new AssertionError("out of order: " + next);
                    }
                }
            });
            while (sent < end) {
                queue.add(sent++);
            }
            consumer.join();
            Sharing.toFastStage(queue::peek, queue::statistics);
        }
        assertThat(queue).isEmpty();
    }
}
