package dev.switchback.agent.monitor;

/** Takes the place of {@link Threads} under the explorer, whose threads lack the JDK's private fields. */
final class ExploredThreads {
    private ExploredThreads() {}

    static long idOf(Thread thread) {
        return thread.getId();
    }

    static long currentId() {
        return idOf(Thread.currentThread());
    }

    static boolean isVirtual(Thread thread) {
        return false;
    }

    static void restoreInterrupt() {
        Thread.currentThread().interrupt();
    }
}
