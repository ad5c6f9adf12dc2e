package dev.switchback.agent.programs;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What the programs share. Each prints lines of the form {@code name: observation}. */
final class Probes {
    private Probes() {}

    static void print(String name, Callable<?> probe) {
        Object observation;
        try {
            observation = probe.call();
        } catch (Exception | LinkageError thrown) {
            observation = thrown;
        }
        System.out.println(name + ": " + observation);
    }

    /** Tells whether the JVM knows of a monitor that the caller holds. In a biased frame it does not. */
    static boolean holdsRealMonitor() {
        long[] caller = {Thread.currentThread().getId()};
        return ManagementFactory.getThreadMXBean()
                        .getThreadInfo(caller, true, false)[0]
                        .getLockedMonitors()
                        .length
                > 0;
    }

    /** Lets a visitor come while the owner is inside, and says whether it got in, and how the owner was inside. */
    static String visit(Consumer<Runnable> owner, Consumer<Runnable> visitor) throws InterruptedException {
        AtomicBoolean entered = new AtomicBoolean();
        Thread second = new Thread(() -> visitor.accept(() -> entered.set(true)));
        StringBuilder outcome = new StringBuilder();
        owner.accept(() -> {
            outcome.append(holdsRealMonitor() ? "real, " : "biased, ");
            second.start();
            until(() -> !second.isAlive() || isHeldUp(second));
            outcome.append(entered.get() ? "BREACHED" : "excluded");
        });
        second.join();
        return outcome.append(entered.get() ? "" : ", NEVER ENTERED").toString();
    }

    /** Is {@link #visit} on a new account, whose owner is in its synchronized method. */
    static String against(BiConsumer<Object, Runnable> visitor) throws InterruptedException {
        Account account = new Account();
        return visit(account::hold, body -> visitor.accept(account, body));
    }

    /** A thread can be blocked for a moment on its way, as by a class loader. */
    private static boolean isHeldUp(Thread thread) {
        StackTraceElement[] trace = thread.getStackTrace();
        Thread.State state = thread.getState();
        for (StackTraceElement frame : trace) {
            if (frame.getMethodName().equals("loadClass")) {
                return false;
            }
        }
        return state != Thread.State.RUNNABLE && state != Thread.State.NEW;
    }

    @SuppressWarnings("ThreadPriorityCheck")
    static void until(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                new AssertionError("waited in vain").printStackTrace();
                Runtime.getRuntime().halt(9);
            }
            Thread.yield();
        }
    }

    static Thread start(Callable<?> task) {
        Thread thread = new Thread(() -> {
            try {
                task.call();
            } catch (Exception unexpected) {
                throw new AssertionError(unexpected);
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    static byte[] classFile(String simpleName) throws IOException {
        try (InputStream in = Probes.class.getResourceAsStream(simpleName + ".class")) {
            return in.readAllBytes();
        }
    }

    @SuppressWarnings("unchecked")
    static BiConsumer<Object, Runnable> outsider(Class<?> type) throws ReflectiveOperationException {
        return (BiConsumer<Object, Runnable>) type.getConstructor().newInstance();
    }

    /** A loader that sees only the JDK. */
    static final class Stranger extends ClassLoader {
        Stranger() {
            super(null);
        }

        Class<?> define(byte[] bytes) {
            byte[] padded = new byte[bytes.length + 2];
            System.arraycopy(bytes, 0, padded, 1, bytes.length);
            return defineClass(null, padded, 1, bytes.length);
        }

        Class<?> defineFromBuffer(byte[] bytes) {
            return defineClass(
                    null, ByteBuffer.allocateDirect(bytes.length).put(bytes).flip(), null);
        }
    }
}
