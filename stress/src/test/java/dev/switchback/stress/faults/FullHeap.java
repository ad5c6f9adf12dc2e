package dev.switchback.stress.faults;

import dev.switchback.lock.BiasedLock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Uses objects that are biased to other threads while the heap is full, and again afterwards. Prints how many threw at
 * first. The second argument says whether the fence has had the time to finish its set-up.
 */
final class FullHeap {
    private static Object[] ballast;

    private FullHeap() {}

    public static void main(String[] arguments) throws InterruptedException {
        Biased kind = Biased.valueOf(arguments[0]);
        List<Runnable> list = new ArrayList<>(List.of(kind.earnOnAnotherThread(), kind.earnOnAnotherThread()));
        if (kind == Biased.LOCK) {
            list.add(Biased.use(BiasedLock.forClass(FullHeap.class)));
            list.add(waitForHolder(new BiasedLock()));
            BiasedLock withQueue = new BiasedLock();
            withQueue.statistics();
            list.add(waitForHolder(withQueue));
        }
        Runnable[] uses = list.toArray(Runnable[]::new);
        if (arguments[1].equals("settled")) {
            for (Thread thread : Thread.getAllStackTraces().keySet()) {
                if (thread.getName().equals("switchback-fence-set-up")) {
                    thread.join();
                }
            }
        }
        int failures = 0;
        for (Runnable use : uses) {
            fillHeap(); // each time, since a use that fails leaves garbage
            try {
                use.run();
            } catch (OutOfMemoryError full) {
                failures++;
            }
        }
        ballast = null;
        list.forEach(Runnable::run);
        kind.earnOnAnotherThread().run();
        System.out.print(failures + " threw");
    }

    /**
     * Returns a use of a lock that another thread holds until that use is parked. Where it parks depends on the JDK, and on
     * whether another thread has freed a few bytes.
     */
    @SuppressWarnings("LockNotBeforeTry")
    private static Runnable waitForHolder(BiasedLock lock) {
        Thread caller = Thread.currentThread();
        AtomicBoolean begun = new AtomicBoolean();
        Thread holder = new Thread(() -> {
            lock.lock();
            while (!(begun.get() && isParked(caller))) {
                LockSupport.parkNanos(100_000);
            }
            lock.unlock();
        });
        holder.setDaemon(true);
        holder.start();
        while (isParked(caller) || !lock.isLocked()) { // the first is linked while there is room
            LockSupport.parkNanos(100_000);
        }
        Runnable use = Biased.use(lock);
        return () -> {
            begun.set(true);
            use.run();
        };
    }

    private static boolean isParked(Thread thread) {
        Thread.State state = thread.getState();
        return state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
    }

    private static void fillHeap() {
        for (int length = 1 << 16; length > 0; length /= 4) {
            try {
                while (true) {
                    Object[] more = new Object[length];
                    more[0] = ballast;
                    ballast = more;
                }
            } catch (OutOfMemoryError full) {
                // Smaller ones may still fit.
            }
        }
    }
}
