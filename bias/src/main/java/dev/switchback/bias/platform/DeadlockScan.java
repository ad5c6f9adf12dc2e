package dev.switchback.bias.platform;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Reaches a safepoint by asking the JVM to look for deadlocks among monitors. HotSpot does that in the operation
 * {@code VM_FindDeadlocks}, with every thread stopped. It walks no stack, and allocates nothing unless it finds one.
 */
final class DeadlockScan implements Runnable {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();

    @Override
    public void run() {
        threads.findMonitorDeadlockedThreads();
    }
}
