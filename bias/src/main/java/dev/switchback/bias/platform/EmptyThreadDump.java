package dev.switchback.bias.platform;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * Reaches a safepoint by asking for the top frame of a thread that does not exist. HotSpot runs the operation {@code
 * VM_ThreadDump} all the same, with every thread stopped. It then walks no stack and looks at no monitor, so the stop
 * does not depend on what the threads are doing.
 */
final class EmptyThreadDump implements Runnable {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final long[] nobody = {Long.MAX_VALUE};

    EmptyThreadDump() {
        threads.getThreadInfo(nobody, 0); // links the call; with no frames it stops no thread
    }

    @Override
    public void run() {
        threads.getThreadInfo(nobody, 1);
    }
}
