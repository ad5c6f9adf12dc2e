package dev.switchback.check.front.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.switchback.check.front.bytecode.scenario.CallParser;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small class with the calls of its threads, for comparing two ways to search. Each method returns all that it has read.
 *
 * @param threads for each thread, the body of each of its calls; equal bodies are one method
 */
record SeededProgram(String name, List<List<String>> threads) {
    private static final String FIELDS = """
            int a, b, guarded; volatile int v; volatile Box box; Box once; volatile Thread second;
            final Thread founder = Thread.currentThread();
            final Object monitor = new Object();
            final AtomicInteger atomic = new AtomicInteger();
            final AtomicReference<Box> top = new AtomicReference<>();
            final ReentrantLock lock = new ReentrantLock();
            final Condition ready = lock.newCondition();
            final ReentrantReadWriteLock rw = new ReentrantReadWriteLock();
            final Semaphore permits = new Semaphore(1);
            final CountDownLatch latch = new CountDownLatch(1);
            static final class Box { int n; Box next; Box(int n, Box next) { this.n = n; this.next = next; } }
            """;

    /** In all of these, # stands for a small number and @ for a further statement. */
    private static final List<String> DATA =
            List.of("r = 5 * r + a;", "a = #;", "r = 5 * r + b;", "b = r + 1;", "r = 5 * r + v;", "v = #;");

    private static final List<String> SHARING = List.of(
            "synchronized (monitor) { r = 5 * r + guarded++; @ }",
            "synchronized (this) { @ @ }",
            "lock.lock(); try { r = 5 * r + a++; } finally { lock.unlock(); }",
            "if (lock.tryLock()) { try { @ } finally { lock.unlock(); } } else { r += 100; }",
            "rw.readLock().lock(); try { @ } finally { rw.readLock().unlock(); }",
            "rw.writeLock().lock(); try { b++; @ } finally { rw.writeLock().unlock(); }",
            "r = 5 * r + (atomic.compareAndSet(0, #) ? 1 : 0);",
            "r = 5 * r + atomic.getAndIncrement();",
            "if (once == null) { once = new Box(#, null); } else { r = 5 * r + once.n; }",
            "{ Box seen = box; if (seen == null) { box = new Box(#, null); } else { synchronized (seen) { r += seen.n++; } } }",
            "{ Box seen; do { seen = top.get(); } while (!top.compareAndSet(seen, new Box(#, seen))); }",
            "{ Box seen = top.get(); if (seen != null && top.compareAndSet(seen, seen.next)) { r = 5 * r + seen.n; } }",
            "if (r == 1) { guarded = 7; }",
            "if (v == 2 && Thread.currentThread().getId() == 2) { r += 50; }",
            "synchronized (monitor) { if (guarded == 1) { monitor.wait(); } guarded++; monitor.notifyAll(); }",
            "if (v == 1) { while (a == 0) { Thread.onSpinWait(); } }");

    private static final List<List<String>> LOCKING = List.of(
            List.of(
                    "lock.lock(); try { @ r += lock.getHoldCount(); } finally { lock.unlock(); }",
                    "lock.lock(); lock.lock(); lock.unlock(); @ lock.unlock();",
                    "if (lock.tryLock()) { @ lock.unlock(); } else { r += 100; }",
                    "if (lock.tryLock(1, TimeUnit.SECONDS)) { @ lock.unlock(); } else { r += 200; }",
                    "lock.lockInterruptibly(); @ lock.unlock();",
                    "r = 2 * r + (lock.isLocked() ? 1 : 0);",
                    "if (v == 1) { lock.unlock(); }"),
            List.of(
                    "lock.lock(); try { if (guarded == 0) { ready.await(); r += 10; } } finally { lock.unlock(); }",
                    "lock.lock(); try { r += ready.await(1, TimeUnit.SECONDS) ? 1 : 2; r = 3 * r + guarded; } finally { lock.unlock(); }",
                    "lock.lock(); try { r += ready.awaitNanos(5) > 0 ? 1 : 2; } finally { lock.unlock(); }",
                    "lock.lock(); guarded++; ready.signal(); lock.unlock();",
                    "lock.lock(); guarded++; ready.signalAll(); lock.unlock();"),
            List.of(
                    "rw.readLock().lock(); @ rw.readLock().unlock();",
                    "rw.writeLock().lock(); @ rw.writeLock().unlock();",
                    "rw.writeLock().lock(); rw.readLock().lock(); rw.writeLock().unlock(); @ rw.readLock().unlock();",
                    "if (rw.readLock().tryLock()) { @ rw.readLock().unlock(); } else { r += 100; }",
                    "if (rw.readLock().tryLock(0, TimeUnit.SECONDS)) { rw.readLock().unlock(); } else { r += 300; }",
                    "if (rw.writeLock().tryLock(1, TimeUnit.SECONDS)) { @ rw.writeLock().unlock(); } else { r += 200; }",
                    "rw.writeLock().lockInterruptibly(); rw.writeLock().unlock();"),
            List.of(
                    "permits.acquire(); @ permits.release();",
                    "permits.acquireUninterruptibly(); @ permits.release();",
                    "r += permits.tryAcquire(1, TimeUnit.SECONDS) ? 1 : 2; permits.release();",
                    "r = 3 * r + permits.availablePermits();",
                    "@ latch.countDown();",
                    "r += latch.await(1, TimeUnit.SECONDS) ? 1 : 2; @",
                    "latch.countDown(); latch.await(); r += (int) latch.getCount();"));

    /** Shares data in many ways. Every third has two threads with the same calls. */
    static SeededProgram sharing(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<String> menu =
                Stream.generate(() -> pick(random, SHARING)).limit(3).toList();
        int count = 2 + seed % 2;
        List<List<String>> threads = new ArrayList<>();
        for (int thread = 0; thread < count; thread++) {
            List<String> calls = Stream.generate(
                            () -> statement(random, menu) + (random.nextInt(3) == 0 ? statement(random, DATA) : ""))
                    .limit(count == 2 || thread == 2 ? 2 : 1)
                    .toList();
            threads.add(thread == 1 && seed % 3 == 0 ? threads.get(0) : calls);
        }
        return new SeededProgram("Sharing" + seed, threads);
    }

    /** Two threads on one kind of lock. In every third the first interrupts the second. */
    static SeededProgram locking(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<String> menu = LOCKING.get(seed % LOCKING.size());
        String first = statement(random, menu);
        String second = statement(random, menu);
        return seed % 3 != 0
                ? of("Locking" + seed, first, second + statement(random, DATA))
                : of(
                        "Locking" + seed,
                        "if (second != null) { second.interrupt(); }" + first,
                        "second = Thread.currentThread();" + second);
    }

    /** One call for each thread. */
    static SeededProgram of(String name, String... bodies) {
        return new SeededProgram(name, Stream.of(bodies).map(List::of).toList());
    }

    private static String statement(Random random, List<String> menu) {
        String text = pick(random, menu);
        while (text.contains("@")) {
            text = text.replaceFirst("@", pick(random, DATA));
        }
        return text.replace("#", String.valueOf(1 + random.nextInt(2)));
    }

    private static String pick(Random random, List<String> menu) {
        return menu.get(random.nextInt(menu.size()));
    }

    private List<String> bodies() {
        return threads.stream().flatMap(List::stream).distinct().toList();
    }

    /** As {@code --threads} takes them. */
    String calls() {
        return threads.stream()
                .map(calls -> calls.stream()
                        .map(body -> "m" + bodies().indexOf(body) + "()")
                        .collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" | "));
    }

    Setup setup(ClassLoader loader) {
        return new Setup(List.of(loader), CallParser.constructor(name, List.of()), null, List.of(), Map.of());
    }

    private String source() {
        return bodies().stream()
                .map(body -> "int m%d() throws Exception { int r = 0; %s return r; }\n"
                        .formatted(bodies().indexOf(body), body))
                .collect(Collectors.joining("", "class " + name + " {\n" + FIELDS, "}\n"));
    }

    static URLClassLoader compile(List<SeededProgram> programs, Path folder) throws IOException {
        String imports =
                "import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;";
        Path source = Files.writeString(
                folder.resolve("Seeded.java"),
                programs.stream().map(SeededProgram::source).collect(Collectors.joining("", imports, "")));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    }
}
