package com.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A user's own test, for the manual's commands. */
class CacheTest {
    @Test
    void loadsOnce() throws InterruptedException {
        Map<String, Integer> cache = new ConcurrentHashMap<>();
        AtomicInteger loads = new AtomicInteger();
        Runnable lookUp = () -> cache.computeIfAbsent("key", key -> loads.incrementAndGet());
        Thread other = new Thread(lookUp);
        other.start();
        lookUp.run();
        other.join();
        assertEquals(1, loads.get());
    }
}
