package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.switchback.junit.Explore;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@Explore(exhaustive = true)
class CountingTest {
    private final AtomicInteger count = new AtomicInteger();

    @Test
    void atomically() throws InterruptedException {
        twice(count::incrementAndGet);
    }

    @Test
    @EnabledIfSystemProperty(named = "faulty", matches = "true")
    void inTwoSteps() throws InterruptedException {
        twice(() -> count.set(count.get() + 1));
    }

    private void twice(Runnable increment) throws InterruptedException {
        Thread other = new Thread(increment);
        other.start();
        increment.run();
        other.join();
        assertEquals(2, count.get());
    }
}
