package dev.switchback.agent.launch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A user's program, run in a JVM of its own by this JVM's {@code java}. If this JVM is told to stop, it passes that on, and
 * stays until the program has ended and this has been closed.
 */
public final class Program implements AutoCloseable {
    /** On Ctrl-C the program has got the signal itself, and should end in its own way. */
    private static final long OWN_SIGNAL_MILLIS = 200;

    private final List<String> arguments;
    private final CountDownLatch closed = new CountDownLatch(1);

    private volatile boolean stopped;
    private volatile @Nullable Process running;

    /** @param arguments what follows {@code java} on its command line */
    public Program(List<String> arguments) {
        this.arguments = List.copyOf(arguments);
        Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "switchback-stop"));
    }

    /** Runs the program with this process's standard streams, and returns its exit status. */
    public int run(List<String> options) throws IOException, InterruptedException {
        return start(command(options).inheritIO()).waitFor();
    }

    /** Runs the program with no input and no output. Returns its exit status, or -1 if it had to be ended. */
    public int runQuietly(List<String> options, long limitNanos) throws IOException, InterruptedException {
        Process process = start(command(options)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD));
        process.getOutputStream().close();
        if (process.waitFor(limitNanos, TimeUnit.NANOSECONDS)) {
            return process.exitValue();
        }
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().waitFor();
        return -1;
    }

    /** Tells whether this JVM has been told to stop. */
    public boolean isStopped() {
        return stopped;
    }

    private ProcessBuilder command(List<String> options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(options);
        command.addAll(arguments);
        return new ProcessBuilder(command);
    }

    private Process start(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        running = process;
        if (stopped) {
            process.destroy();
        }
        return process;
    }

    private void stop() {
        stopped = true;
        try {
            Process process = running;
            if (process != null && !process.waitFor(OWN_SIGNAL_MILLIS, TimeUnit.MILLISECONDS)) {
                process.destroy();
            }
            closed.await();
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
