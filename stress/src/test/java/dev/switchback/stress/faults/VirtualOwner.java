package dev.switchback.stress.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.switchback.lock.BiasedLock;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.locks.LockSupport;

/** Visitors overflow their stacks at each depth of a revocation. Prints whether the virtual owner goes on running. */
final class VirtualOwner {
    private static final int DEPTHS = 100;

    private VirtualOwner() {}

    public static void main(String[] arguments) throws Exception {
        Biased kind = Biased.valueOf(arguments[0]);
        SynchronousQueue<Runnable> objects = new SynchronousQueue<>();
        Runnable owner = () -> {
            while (true) {
                Runnable use = kind == Biased.LOCK ? Biased.use(BiasedLock.biasedToCurrentThread()) : kind.create();
                while (!objects.offer(use)) {
                    LockSupport.parkNanos(100_000);
                }
            }
        };
        Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, owner);
        objects.take().run();
        int overflows = 0;
        for (int frames = 0; frames < 2 * DEPTHS; frames++) {
            Runnable use = objects.poll(10, SECONDS);
            if (use == null) {
                throw new AssertionError("the owner is stuck");
            }
            overflows += Descent.once(frames % DEPTHS, use);
        }
        System.out.print(overflows > 0 ? "works" : "nothing overflowed");
    }
}
