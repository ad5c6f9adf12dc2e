package dev.switchback.objects;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongBinaryOperator;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BiasedCounterTest {
    @ParameterizedTest
    @ValueSource(strings = {"owner", "borrower", "fallback"})
    void everyMethodAnswersAsAtomicLongs(String where) throws Exception {
        BiasedCounter counter = new BiasedCounter(Long.MAX_VALUE);
        AtomicLong expected = new AtomicLong(Long.MAX_VALUE);
        Random random = new Random(1);
        List<Method> methods = Arrays.stream(BiasedCounter.class.getMethods())
                .filter(method -> method.getDeclaringClass() == BiasedCounter.class
                        && !method.getName().equals("statistics"))
                .toList();
        assertThat(methods).hasSizeGreaterThan(20);
        if (where.equals("fallback")) {
            Sharing.toFallback(counter::get, counter::statistics);
        }
        for (int round = 0; round < 10; round++) {
            for (Method method : methods) {
                if (where.equals("borrower")) {
                    Sharing.onOther(counter::get).join();
                }
                Map<Class<?>, Object> functions = Map.of(
                        LongUnaryOperator.class, (LongUnaryOperator) value -> 3 * value + 1,
                        LongBinaryOperator.class, (LongBinaryOperator) (value, operand) -> value - operand);
                Object[] arguments = Arrays.stream(method.getParameterTypes())
                        .map(type ->
                                functions.getOrDefault(type, random.nextBoolean() ? expected.get() : random.nextLong()))
                        .toArray();
                Method original = AtomicLong.class.getMethod(method.getName(), method.getParameterTypes());

                assertThat(method.invoke(counter, arguments))
                        .as(method.getName())
                        .isEqualTo(original.invoke(expected, arguments));
                assertThat(counter.get()).as(method.getName()).isEqualTo(expected.get());
            }
        }
    }

    @Test
    void noIncrementIsLostAcrossSwitches() {
        BiasedCounter counter = new BiasedCounter();
        Runnable increments = () -> {
            for (int call = 0; call < 100_000; call++) {
                counter.incrementAndGet();
                counter.updateAndGet(value -> value + 1);
            }
        };
        long rounds = 0;
        for (; counter.statistics().switches() < 10; rounds++) {
            CompletableFuture<Void> other = Sharing.onOther(increments);
            increments.run();
            other.join();
            Sharing.toFastStage(counter::get, counter::statistics);
        }
        assertThat(counter.get()).isEqualTo(rounds * 400_000);
    }
}
