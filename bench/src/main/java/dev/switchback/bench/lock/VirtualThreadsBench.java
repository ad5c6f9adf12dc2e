package dev.switchback.bench.lock;

import dev.switchback.bench.Comparison;
import dev.switchback.bench.Jdk;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** Many virtual threads share one lock, and yield now and then so that they interleave. */
@Comparison(title = "A thousand virtual threads contend for a lock", baseline = "reentrantLock")
@Jdk(min = 21)
@OperationsPerInvocation(VirtualThreadsBench.THREADS * VirtualThreadsBench.BURSTS * VirtualThreadsBench.BURST)
@SuppressWarnings("ThreadPriorityCheck") // the yield is the workload
public class VirtualThreadsBench extends WorkloadWithPeers {
    static final int THREADS = 1_000;
    static final int BURSTS = 5;
    static final int BURST = 100;

    private ExecutorService threads;
    private Sink sink;

    @Override
    @Initializer
    void prepare(Supplier<Sink> sinks) {
        sink = sinks.get();
        try {
            threads = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("virtual threads need JDK 21", missing);
        }
    }

    @Override
    void operate() {
        CountDownLatch done = new CountDownLatch(THREADS);
        for (int i = 0; i < THREADS; i++) {
            threads.execute(() -> {
                for (int burst = 0; burst < BURSTS; burst++) {
                    sink.writeTimes(BURST);
                    Thread.yield();
                }
                done.countDown();
            });
        }
        try {
            done.await();
        } catch (InterruptedException timedOut) {
            throw new IllegalStateException("a virtual thread did not finish", timedOut);
        }
    }
}
