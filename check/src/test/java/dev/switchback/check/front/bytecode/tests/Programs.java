package dev.switchback.check.front.bytecode.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Programs that start threads. Each is the body of a {@code main} method. */
@SuppressWarnings({
    "NonAtomicVolatileUpdate",
    "FutureReturnValueIgnored",
    "ThreadPriorityCheck",
    "LockNotBeforeTry",
    "DoNotCall",
    "ThreadLocalUsage"
})
final class Programs {
    private volatile int count;
    private int plain;
    private boolean ready;

    private interface Work {
        void run() throws Exception;
    }

    private static Thread start(String name, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                    } catch (Exception failure) {
                        throw new IllegalStateException("in " + name, failure);
                    }
                },
                name);
        thread.start();
        return thread;
    }

    private static void check(boolean condition) {
        if (!condition) {
            throw new IllegalArgumentException("check failed");
        }
    }

    void lostUpdate() throws Exception {
        Thread other = start("other", () -> count++);
        count++;
        other.join();
        System.out.println("count: " + count);
        check(count == 2);
    }

    void startAndJoinOrderPlainAccesses() throws Exception {
        plain = 1;
        start("first", () -> plain++).join();
        plain++;
        start("second", () -> plain++).join();
        check(plain == 4);
    }

    void plainFlag() throws Exception {
        Thread reader = start("reader", () -> check(!ready || plain == 1));
        plain = 1;
        ready = true;
        reader.join();
    }

    void manyThreadsOneAfterAnother() throws Exception {
        for (int round = 0; round < 20; round++) {
            start("worker", () -> count++).join();
        }
        check(count == 20);
    }

    /** A parent that waits for a slot must not be taken for a deadlock, nor let a time-out run out. */
    void tooManyThreads() throws InterruptedException {
        CountDownLatch go = new CountDownLatch(1);
        for (int round = 0; round < 16; round++) {
            start("waiting", () -> check(go.await(1, TimeUnit.SECONDS)));
            Thread.sleep(1);
        }
        go.countDown();
    }

    void twentyThreadsRace() throws Exception {
        List<Thread> threads = new ArrayList<>();
        for (int round = 0; round < 20; round++) {
            threads.add(start("adder", () -> count++));
        }
        for (Thread thread : threads) {
            thread.join();
        }
        check(count == 20);
    }

    /** Wrong only if the last thread starts before the early one has ended, and no slot is left for that. */
    void failsBeyondTheLastSlot() throws Exception {
        CountDownLatch go = new CountDownLatch(1);
        for (int round = 0; round < 14; round++) {
            start("waiting", go::await);
            Thread.sleep(1);
        }
        start("early", () -> count = 1);
        start("last", () -> check(count == 1)).join();
        System.exit(0);
    }

    void grandchildren() throws Exception {
        Thread left = start("left", () -> start("left's", () -> count++).join());
        start("right", () -> start("right's", () -> count++).join()).join();
        left.join();
        check(count == 2);
    }

    void throwsAfterMainHasReturned() {
        Thread main = Thread.currentThread();
        start("late", () -> {
            main.join();
            check(false);
        });
    }

    void aDaemonMayNeverEnd() {
        Thread daemon = new Thread(() -> {
            while (true) {
                LockSupport.park();
            }
        });
        daemon.setDaemon(true);
        daemon.start();
    }

    void aDaemonMayStillThrow() {
        Thread daemon = new Thread(() -> check(count == 0));
        daemon.setDaemon(true);
        daemon.start();
        count = 1;
    }

    void poolIsNeverShutDown() {
        Executors.newFixedThreadPool(1).execute(() -> {});
    }

    void waitsWithNoThreadStarted() throws Exception {
        new CountDownLatch(1).await();
    }

    void monitorsInTwoOrders() throws Exception {
        Object left = new Object();
        Object right = new Object();
        Thread other = start("other", () -> nest(right, left));
        nest(left, right);
        other.join();
    }

    private void nest(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) {
                plain++;
            }
        }
    }

    void lockIsNeverFreed() throws Exception {
        ReentrantLock lock = new ReentrantLock();
        start("holder", lock::lock).join();
        lock.lock();
    }

    void interruptsASleepAndAJoin() throws Exception {
        Thread sleeper = start("sleeper", () -> expectInterrupt(() -> Thread.sleep(60_000)));
        Thread joiner = start("joiner", () -> expectInterrupt(sleeper::join));
        joiner.interrupt();
        joiner.join();
        sleeper.interrupt();
        sleeper.join();
    }

    private static void expectInterrupt(Work work) throws Exception {
        try {
            work.run();
            check(false);
        } catch (InterruptedException expected) {
            check(!Thread.currentThread().isInterrupted());
        }
    }

    void aTimedJoinRunsOut() throws Exception {
        CountDownLatch go = new CountDownLatch(1);
        Thread waiter = start("waiter", go::await);
        waiter.join(5);
        check(waiter.isAlive());
        go.countDown();
        waiter.join();
    }

    void reliesOnASleep() throws Exception {
        start("writer", () -> count = 1);
        Thread.sleep(1000);
        check(count == 1);
    }

    void goesThroughItsStates() throws Exception {
        CountDownLatch go = new CountDownLatch(1);
        Thread waiter = new Thread(() -> {
            while (go.getCount() > 0) {
                LockSupport.park();
            }
        });
        check(waiter.getState() == Thread.State.NEW && !waiter.isAlive());
        waiter.start();
        while (waiter.getState() != Thread.State.WAITING) {
            Thread.yield();
        }
        go.countDown();
        LockSupport.unpark(waiter);
        waiter.join();
        check(waiter.getState() == Thread.State.TERMINATED && waiter.getThreadGroup() == null);
        try {
            waiter.start();
            check(false);
        } catch (IllegalThreadStateException expected) {
            check(!waiter.isAlive());
        }
    }

    void waitsUntilAnotherIsBlocked() throws Exception {
        synchronized (this) {
            Thread blocked = start("blocked", () -> nest(this, this));
            while (blocked.getState() != Thread.State.BLOCKED) {
                Thread.yield();
            }
        }
    }

    void waitsOnAThread() throws Exception {
        Thread other = start("other", () -> count++);
        synchronized (other) {
            while (other.isAlive()) {
                other.wait();
            }
        }
        check(count == 1);
    }

    void aJoinGivesUpTheThreadsMonitor() throws Exception {
        Thread other = new Thread(() -> {
            synchronized (Thread.currentThread()) {
                count++;
            }
        });
        synchronized (other) {
            other.join();
            other.start();
            other.join();
        }
        check(count == 1);
    }

    void aJoinSwallowsANotify() throws Exception {
        Thread waiter = start("waiter", () -> {
            synchronized (Thread.currentThread()) {
                while (!ready) {
                    Thread.currentThread().wait();
                }
            }
        });
        start("notifier", () -> {
            synchronized (waiter) {
                ready = true;
                waiter.notify();
            }
        });
        waiter.join();
    }

    void aGroupKnowsItsThreads() throws Exception {
        ThreadGroup outer = new ThreadGroup("outer");
        Thread member = new Thread(new ThreadGroup(outer, "inner"), () -> {
            while (!Thread.interrupted()) {
                LockSupport.park();
            }
        });
        member.start();
        Thread[] found = new Thread[2];
        check(outer.activeCount() == 1 && outer.enumerate(found, false) == 0);
        check(outer.enumerate(found) == 1 && found[0] == member && outer.enumerate(new Thread[0]) == 0);
        outer.interrupt();
        member.join();
        check(outer.activeCount() == 0 && !Thread.interrupted());
    }

    void waitsUntilItIsTheOnlyThread() {
        start("other", () -> count++);
        while (Thread.activeCount() > 1) {
            Thread.yield();
        }
        check(count == 1);
    }

    void aSubclassIsTheCurrentThreadAndInherits() throws Exception {
        ThreadLocal<String> own = new ThreadLocal<>();
        InheritableThreadLocal<String> inherited = new InheritableThreadLocal<>();
        own.set("parent's");
        inherited.set("parent's");
        Thread child = new Thread() {
            @Override
            public void run() {
                count = currentThread() == this && own.get() == null && "parent's".equals(inherited.get()) ? 1 : 0;
                own.set("child's");
            }
        };
        child.start();
        child.join();
        check(count == 1
                && own.get().equals("parent's")
                && child.getId() != Thread.currentThread().getId());
        start("next", () -> count = own.get() == null ? 2 : 0).join();
        check(count == 2);
    }

    private static final class Eager {
        static final CountDownLatch DONE = new CountDownLatch(1);
        static final Thread THREAD = new Thread(DONE::countDown);

        static {
            THREAD.start();
        }
    }

    void anInitializerStartsAThread() throws Exception {
        Eager.DONE.await();
        Eager.THREAD.join();
    }

    void exitsWhileAnotherWaits() {
        start("waiter", () -> new CountDownLatch(1).await());
        System.exit(0);
    }

    void exitsWithAFailure() {
        start("quitter", () -> System.exit(3));
    }

    void aPoolWouldHideAnAssertion() {
        ExecutorService pool = Executors.newSingleThreadExecutor();
        pool.submit(() -> {
            assert count == 1 : "not set";
        });
        pool.shutdown();
    }

    void poolRaces() throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(2);
        Future<?> first = pool.submit(() -> count++);
        pool.submit(() -> count++).get();
        first.get();
        pool.shutdown();
        check(count == 2);
    }

    void scheduledTasksRunInTheirOrder() throws Exception {
        ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
        Future<?> later = pool.schedule(() -> count *= 2, 200, TimeUnit.MILLISECONDS);
        pool.schedule(() -> count++, 1, TimeUnit.MILLISECONDS);
        later.get();
        pool.shutdown();
        check(count == 2);
    }

    void timerFires() throws Exception {
        CountDownLatch fired = new CountDownLatch(1);
        Timer timer = new Timer();
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        fired.countDown();
                    }
                },
                5);
        check(fired.await(1, TimeUnit.MINUTES));
        timer.cancel();
    }

    void barrierOrdersBothSides() throws Exception {
        CyclicBarrier barrier = new CyclicBarrier(2);
        start("other", () -> {
            plain = 1;
            barrier.await();
        });
        barrier.await();
        check(plain == 1);
    }

    void forkJoinPoolRuns() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        check(pool.submit(() -> 7).get() == 7);
        pool.shutdown();
    }

    void futuresRace() {
        List<Integer> results = new ArrayList<>();
        CompletableFuture.allOf(
                        CompletableFuture.runAsync(() -> results.add(1)),
                        CompletableFuture.runAsync(() -> results.add(2)))
                .join();
        check(results.size() == 2);
    }

    void virtualThreadsRace() throws Exception {
        ExecutorService pool = (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        Future<?> first = pool.submit(() -> count++);
        pool.submit(() -> count++).get();
        first.get();
        check(count == 2);
    }

    void aLaterThreadInheritsNoLock() throws InterruptedException {
        ReentrantLock lock = new ReentrantLock();
        Thread first = new Thread(lock::lock);
        first.start();
        first.join();
        Thread second = new Thread(() -> count = lock.tryLock() ? 1 : 0);
        second.start();
        second.join();
        check(count == 0);
    }
}
