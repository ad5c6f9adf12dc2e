package dev.switchback.agent.boot;

import dev.switchback.agent.monitor.Admission;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.monitor.Privileges;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ends all bias for good, for code that takes monitors and cannot be rewritten. That code may run only once every biased
 * frame has been left. A stack trace does not show which path a method took, so this waits until no thread is in a method
 * that has a biased one.
 */
final class EndOfBias implements PrivilegedAction<@Nullable String> {
    private static final long PATIENCE_SECONDS = 10;

    /** The JVM cuts a stack trace off at this depth. */
    private static final int DEEPEST_TRACE = 1024;

    private static final int VIRTUAL_THREADS_RELEASE = 21;

    /** Whether it is known that no biased frame is left. */
    private static volatile boolean complete;

    private EndOfBias() {}

    /**
     * Returns once the code may run.
     *
     * @throws LinkageError if a thread, perhaps the caller, stays where it may hold a bias
     */
    static void before(String code, String reason) {
        boolean wasOpen = Admission.isOpen() || Report.hasEnded();
        Report.noteEnd(code + " could not be rewritten: " + reason);
        Admission.end();
        String obstacle = complete || !wasOpen ? null : Privileges.run(new EndOfBias());
        if (obstacle != null) {
            throw new LinkageError(
                    "switchback: " + code + " cannot be rewritten (" + reason + "), and cannot run as it is" + " while "
                            + obstacle + ". Run this program with -D" + Startup.SWITCH + "=off.");
        }
        complete = true;
    }

    /** Returns what is still in the way when patience has run out. */
    @Override
    public @Nullable String run() {
        String own = obstacleIn(Thread.currentThread(), new Throwable().getStackTrace());
        if (own != null) {
            return own;
        }
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        String obstacle = obstacleInAnyThread();
        while (obstacle != null && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            obstacle = obstacleInAnyThread();
        }
        return obstacle;
    }

    private static @Nullable String obstacleInAnyThread() {
        for (Map.Entry<Thread, StackTraceElement[]> trace :
                Thread.getAllStackTraces().entrySet()) {
            String obstacle = obstacleIn(trace.getKey(), trace.getValue());
            if (obstacle != null) {
                return obstacle;
            }
        }
        try {
            for (Thread thread : containedThreads()) {
                String obstacle = obstacleIn(thread, thread.getStackTrace());
                if (obstacle != null) {
                    return obstacle;
                }
            }
            return null;
        } catch (ReflectiveOperationException unknown) {
            return "virtual threads cannot be listed";
        }
    }

    private static @Nullable String obstacleIn(Thread thread, StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            if (ClassNotes.isTwoWay(frame)) {
                return "the thread " + thread.getName() + " may hold a bias in " + frame;
            }
        }
        return trace.length < DEEPEST_TRACE
                ? null
                : "the stack of the thread " + thread.getName() + " is too deep to see";
    }

    /** Lists the threads as a thread dump finds them, virtual ones too. */
    private static Collection<Thread> containedThreads() throws ReflectiveOperationException {
        List<Thread> threads = new ArrayList<>();
        if (Runtime.version().feature() >= VIRTUAL_THREADS_RELEASE) {
            Class<?> containers = Class.forName("jdk.internal.vm.ThreadContainers");
            addThreads(containers.getMethod("root").invoke(null), threads);
        }
        return threads;
    }

    private static void addThreads(Object container, List<Thread> threads) throws ReflectiveOperationException {
        for (Iterator<?> own = list(container, "threads"); own.hasNext(); ) {
            threads.add((Thread) own.next());
        }
        for (Iterator<?> children = list(container, "children"); children.hasNext(); ) {
            addThreads(children.next(), threads);
        }
    }

    private static Iterator<?> list(Object container, String method) throws ReflectiveOperationException {
        Class<?> type = Class.forName("jdk.internal.vm.ThreadContainer");
        return ((Stream<?>) type.getMethod(method).invoke(container)).iterator();
    }
}
