package dev.switchback.lock;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Future;
import java.util.concurrent.locks.Lock;
import java.util.stream.IntStream;

/** The threads of a soak test, which work in rounds, each with seeded random numbers of its own. */
final class Crowd implements AutoCloseable {
    interface Work {
        void run(SplittableRandom random) throws InterruptedException;
    }

    private final List<Actor> actors;
    private final SplittableRandom seeds = new SplittableRandom(1);

    Crowd(int threads) {
        actors = IntStream.range(0, threads)
                .mapToObj(i -> new Actor("soak-" + i))
                .toList();
    }

    /** Lets all do the work at once, and waits for them. */
    void round(Work work) {
        List<Future<Boolean>> running = actors.stream()
                .map(actor -> {
                    SplittableRandom random = seeds.split();
                    return actor.start(() -> work.run(random));
                })
                .toList();
        running.forEach(Actor::result);
    }

    /** Takes a lock in one of its ways. */
    static void acquire(Lock lock, SplittableRandom random) throws InterruptedException {
        boolean acquired = switch (random.nextInt(4)) {
            case 0 -> lock.tryLock();
            case 1 -> lock.tryLock(5, MICROSECONDS);
            default -> false;
        };
        if (!acquired) {
            lock.lock();
        }
    }

    @Override
    public void close() {
        actors.forEach(Actor::close);
    }
}
