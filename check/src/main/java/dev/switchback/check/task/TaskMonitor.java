package dev.switchback.check.task;

import dev.switchback.check.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Applies a task's rule after every invocation and every response.
 *
 * @param sharedInput the input of every process, if the monitor need not know who is who; else null
 */
@SuppressWarnings("unchecked") // requests are the task's inputs, and responses its outputs
record TaskMonitor<I, O>(
        Task<I, O> task,
        @Nullable I sharedInput,
        Calls<I, O> calls,
        @Nullable String violation) implements Monitor {

    static <I, O> Monitor byProcess(Task<I, O> task) {
        return new TaskMonitor<>(task, null, Calls.none(), null);
    }

    /** For a symmetric task that every process calls once, with the same input. */
    static <I, O> Monitor anonymous(Task<I, O> task, I sharedInput) {
        return new TaskMonitor<>(task, sharedInput, Calls.none(), null);
    }

    @Override
    public Monitor invoked(int process, Object request) {
        if (sharedInput != null) {
            return judge(calls.begun(Calls.ANYONE, sharedInput));
        }
        if (calls.by(process).isPresent()) {
            return new TaskMonitor<>(task, null, calls, "p" + process + " calls the one-shot task " + task + " twice.");
        }
        return judge(calls.begun(process, (I) request));
    }

    @Override
    public Monitor returned(int process, Object response) {
        if (sharedInput != null) {
            return judge(calls.returned(Calls.ANYONE, sharedInput, (O) response));
        }
        return judge(calls.returned(process, calls.by(process).orElseThrow().input(), (O) response));
    }

    @Override
    public @Nullable Monitor renamed(int[] to) {
        return sharedInput == null ? null : this;
    }

    private Monitor judge(Calls<I, O> next) {
        if (violation != null) {
            return new TaskMonitor<>(task, sharedInput, next, violation); // a later caller cannot excuse a prefix
        }
        String verdict = next.allowedBy(task) ? null : "The task " + task + " does not allow " + next + ".";
        return new TaskMonitor<>(task, sharedInput, next, verdict);
    }
}
