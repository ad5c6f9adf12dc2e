package dev.switchback.stress.faults;

import com.sun.management.ThreadMXBean;
import dev.switchback.lock.BiasedLock;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Programs with many threads, objects or class loaders. The first argument names one, and it prints its result. */
final class Crowds {
    private static final int THREADS = 500;

    private Crowds() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments[0]) {
            case "first lock" -> firstLock();
            case "early revocation" -> earlyRevocation();
            case "sweep" -> sweep(Biased.valueOf(arguments[1]));
            case "ended threads" -> endedThreads();
            case "loaders" -> loaders(Boolean.parseBoolean(arguments[1]));
            case "unlocks" -> unlocks();
            default -> throw new IllegalArgumentException(arguments[0]);
        }
    }

    private static Thread start(Runnable work) {
        Thread thread = new Thread(null, work, "one of many", 256 << 10);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    private static void parkAfter(int threads, Runnable work) throws InterruptedException {
        CountDownLatch done = new CountDownLatch(threads);
        for (int i = 0; i < threads; i++) {
            start(() -> {
                work.run();
                done.countDown();
                while (true) {
                    LockSupport.park();
                }
            });
        }
        done.await();
    }

    private static void awaitSetUp() throws InterruptedException {
        Thread[] all = new Thread[2 * THREADS];
        Thread.enumerate(all);
        for (Thread thread : all) {
            if (thread != null && thread.getName().equals("switchback-fence-set-up")) {
                thread.join();
            }
        }
    }

    private static void firstLock() throws InterruptedException {
        parkAfter(THREADS, () -> {});
        Biased.use(new BiasedLock()).run();
        awaitSetUp();
    }

    /** Revokes before the fence is set up. The crowd's stack traces would take a megabyte. */
    private static void earlyRevocation() throws InterruptedException {
        parkAfter(THREADS, () -> {});
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Runnable[] use = new Runnable[1];
        parkAfter(1, () -> use[0] = Biased.use(BiasedLock.biasedToCurrentThread()));
        long before = threads.getCurrentThreadAllocatedBytes();
        use[0].run();
        System.out.print(threads.getCurrentThreadAllocatedBytes() - before < 30_000 ? "few bytes" : "many bytes");
    }

    private static void sweep(Biased kind) throws InterruptedException {
        List<Runnable> uses = new ArrayList<>();
        parkAfter(1, () -> Stream.generate(kind::earn).limit(10).forEach(uses::add));
        awaitSetUp();
        System.out.println("sweeping");
        uses.forEach(Runnable::run);
    }

    /** All threads are alive at once, and a lock of one of them stays. */
    private static void endedThreads() throws InterruptedException {
        Class<?>[] families =
                Stream.<Class<?>>iterate(int.class, Class::arrayType).limit(16).toArray(Class<?>[]::new);
        Lock[] survivors = new Lock[families.length];
        Biased.use(new BiasedLock()).run();
        awaitSetUp();
        long before = usedHeap();
        CountDownLatch all = new CountDownLatch(4 * THREADS);
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < 4 * THREADS; i++) {
            threads.add(start(() -> {
                for (int family = 0; family < families.length; family++) {
                    Lock lock = BiasedLock.forClass(families[family]);
                    Biased.use(lock).run();
                    survivors[family] = lock;
                }
                all.countDown();
                try {
                    all.await();
                } catch (InterruptedException unexpected) {
                    throw new AssertionError(unexpected);
                }
            }));
        }
        while (!threads.isEmpty()) {
            threads.remove(threads.size() - 1).join();
        }
        System.out.print((usedHeap() - before) / survivors.length / 1024);
    }

    private static long usedHeap() {
        System.gc();
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    /** Loads a copy of the library, which names a class of the JDK as a family. */
    private static void loaders(boolean twinKeepsTheLock) throws Exception {
        Object[] kept = new Object[1];
        WeakReference<ClassLoader> loader = useInLoader(kept);
        kept[0] = twinKeepsTheLock ? kept[0] : null;
        awaitSetUp();
        for (int collections = 0; collections < 3 && !loader.refersTo(null); collections++) {
            System.gc();
        }
        System.out.print((loader.refersTo(null) ? "collected" : "kept") + (kept[0] == null ? "" : " with its lock"));
    }

    private static WeakReference<ClassLoader> useInLoader(Object[] kept) throws Exception {
        URL[] path = Pattern.compile(java.io.File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(Crowds::url)
                .toArray(URL[]::new);
        ClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
        kept[0] = loader.loadClass(BiasedLock.class.getName())
                .getMethod("forClass", Class.class)
                .invoke(null, InputStream.class);
        Biased.use((Lock) kept[0]).run();
        return new WeakReference<>(loader);
    }

    private static URL url(String entry) {
        try {
            return Path.of(entry).toUri().toURL();
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    /** Holds the monitor of everything that a lock refers to, while waiters come and the lock changes hands. */
    @SuppressWarnings("LockNotBeforeTry") // nothing to guard
    private static void unlocks() throws Exception {
        BiasedLock lock = new BiasedLock();
        Object statistics = lock.statistics();
        var field = BiasedLock.class.getDeclaredField("synchronizer");
        field.setAccessible(true);
        Object queue = field.get(lock);
        AtomicLong unlocks = new AtomicLong();
        Supplier<Thread> worker = () -> start(() -> {
            for (int round = 0; round < 100; round++) {
                lock.lock();
                LockSupport.parkNanos(10_000);
                lock.unlock();
                unlocks.incrementAndGet();
            }
        });
        synchronized (queue) {
            synchronized (statistics) {
                for (Thread thread : Stream.generate(worker).limit(4).toList()) {
                    TimeUnit.SECONDS.timedJoin(thread, 10);
                }
                System.out.print(unlocks);
            }
        }
    }
}
