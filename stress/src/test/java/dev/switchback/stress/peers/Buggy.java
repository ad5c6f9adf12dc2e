package dev.switchback.stress.peers;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Tests with one fault each, for {@link PeerComparisonTest}. No name here makes Maven run them. */
@SuppressWarnings("LockNotBeforeTry")
final class Buggy {
    private int count;
    private boolean ready;
    private int seen = 1;

    @Test
    void lostUpdate() throws InterruptedException {
        together(List.of(() -> count++, () -> count++));
        check(count == 2);
    }

    @Test
    void lockOrder() throws InterruptedException {
        Lock one = new ReentrantLock();
        Lock two = new ReentrantLock();
        together(List.of(() -> takeBoth(one, two), () -> takeBoth(two, one)));
    }

    private static void takeBoth(Lock outer, Lock inner) {
        outer.lock();
        inner.lock();
        inner.unlock();
        outer.unlock();
    }

    @Test
    void checkThenActInAPool() throws Exception {
        Map<String, Object> clients = new ConcurrentHashMap<>();
        Callable<Object> open = () -> {
            if (!clients.containsKey("a")) {
                clients.put("a", new Object());
            }
            return clients.get("a");
        };
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            Future<Object> first = pool.submit(open);
            Future<Object> second = pool.submit(open);
            check(first.get().equals(second.get()));
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void futuresShareAList() {
        List<Integer> results = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(2);
        try {
            CompletableFuture.allOf(
                            CompletableFuture.supplyAsync(() -> 1, pool).thenAccept(results::add),
                            CompletableFuture.supplyAsync(() -> 2, pool).thenAccept(results::add))
                    .join();
        } finally {
            pool.shutdown();
        }
        check(results.size() == 2);
    }

    /** Wrong only under weak memory. */
    @Test
    void plainFlag() throws InterruptedException {
        together(List.of(
                () -> {
                    count = 1;
                    ready = true;
                },
                () -> seen = ready ? count : 1));
        check(seen == 1);
    }

    @Test
    void twentyThreads() throws InterruptedException {
        together(IntStream.range(0, 20)
                .<Runnable>mapToObj(thread -> () -> count++)
                .toList());
        check(count == 20);
    }

    @Test
    void longComputation() throws InterruptedException {
        Runnable work = () -> {
            int mixed = 1;
            for (int turn = 0; turn < 5_000_000; turn++) {
                mixed = mixed * 31 + turn;
            }
            count += mixed == 0 ? 0 : 1;
        };
        together(List.of(work, work));
        check(count == 2);
    }

    private static void together(List<Runnable> tasks) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Runnable task : tasks) {
            Thread thread = new Thread(task);
            threads.add(thread);
            thread.start();
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static void check(boolean right) {
        if (!right) {
            throw new IllegalStateException("wrong result");
        }
    }
}
