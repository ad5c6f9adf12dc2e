package dev.switchback.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Condition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loads what version 1 of the serial form holds: arrays of one lock and some of its conditions. */
class StoredFormatTest {
    @ParameterizedTest
    @CsvSource({"fresh, 0", "biased-and-held, 2", "condition-first, 1"})
    @SuppressWarnings({"WaitNotInLoop", "LockNotBeforeTry"})
    void storedLockAndItsConditionsWork(String name, int conditionCount) throws Exception {
        Object[] stored = load(name);
        BiasedLock lock = only(BiasedLock.class, stored).get(0);
        assertThat(lock.isLocked()).isFalse();
        Start.use(lock, 100);
        assertThat(only(Condition.class, stored)).hasSize(conditionCount).allSatisfy(condition -> {
            try (Actor waiter = new Actor("waiter")) {
                Future<Integer> holds = waiter.ask(() -> {
                    lock.lock();
                    condition.await();
                    int held = lock.getHoldCount();
                    lock.unlock();
                    return held;
                });
                Actor.until("the waiter is signalled", () -> signal(lock, condition));
                assertThat(Actor.result(holds)).isOne();
            }
        });
    }

    private static boolean signal(BiasedLock lock, Condition condition) {
        lock.lock();
        try {
            boolean awaited = lock.hasWaiters(condition);
            condition.signal();
            return awaited;
        } finally {
            lock.unlock();
        }
    }

    private static <T> List<T> only(Class<T> type, Object[] objects) {
        return Arrays.stream(objects).filter(type::isInstance).map(type::cast).toList();
    }

    private static Object[] load(String name) throws IOException, ClassNotFoundException {
        try (ObjectInputStream in =
                new ObjectInputStream(StoredFormatTest.class.getResourceAsStream("format-1/" + name + ".ser"))) {
            return (Object[]) in.readObject();
        }
    }
}
