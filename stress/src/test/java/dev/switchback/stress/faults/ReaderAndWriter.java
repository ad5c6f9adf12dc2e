package dev.switchback.stress.faults;

import dev.switchback.lock.BiasedReadWriteLock;

/** A writer's attempt and a reader's unlock overflow at each depth. Prints whether writers get the lock afterwards. */
@SuppressWarnings("LockNotBeforeTry") // nothing to guard
final class ReaderAndWriter {
    private ReaderAndWriter() {}

    public static void main(String[] arguments) throws InterruptedException {
        System.setProperty("switchback.bias.streak", "1");
        for (int trial = 0; trial < 10; trial++) {
            BiasedReadWriteLock lock = new BiasedReadWriteLock();
            Runnable read = Biased.use(lock.readLock());
            read.run();
            lock.readLock().lock();
            Descent.untilItFits(lock.writeLock()::tryLock);
            lock.readLock().unlock();
            read.run();

            Thread writer = new Thread(Biased.use(lock.writeLock()));
            writer.setDaemon(true);
            Descent.untilItFits(
                    () -> {
                        lock.readLock().lock();
                        writer.start();
                        while (writer.getState() != Thread.State.WAITING) {
                            Thread.onSpinWait();
                        }
                    },
                    lock.readLock()::unlock);
            read.run();
            writer.join(10_000);
            if (writer.isAlive()) {
                throw new AssertionError("the writer is stuck");
            }
        }
        System.out.print("works");
    }
}
