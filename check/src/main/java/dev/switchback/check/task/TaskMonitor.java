package dev.switchback.check.task;

import dev.switchback.check.Monitor;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import org.jspecify.annotations.Nullable;

/** Applies a task's rule after every invocation and every response. */
@SuppressWarnings("unchecked") // requests are the task's inputs, and responses its outputs
record TaskMonitor<I, O>(
        Task<I, O> task, Calls<I, O> calls, @Nullable String violation) implements Monitor, Classified {
    @Override
    public Fault.Kind kind() {
        return Fault.Kind.TASK;
    }

    @Override
    public Monitor invoked(int process, Object request) {
        if (calls.by(process).isPresent()) {
            return new TaskMonitor<>(task, calls, "p" + process + " calls the one-shot task " + task + " twice.");
        }
        return judge(calls.begun(process, (I) request));
    }

    @Override
    public Monitor returned(int process, Object response) {
        return judge(calls.returned(process, calls.by(process).orElseThrow().input(), (O) response));
    }

    @Override
    public @Nullable Monitor renamed(int[] to) {
        return task.isSymmetric() ? new TaskMonitor<>(task, calls.renamed(to), violation) : null;
    }

    private Monitor judge(Calls<I, O> next) {
        if (violation != null || next.allowedBy(task)) {
            return new TaskMonitor<>(task, next, violation); // a later caller cannot excuse a prefix
        }
        return new TaskMonitor<>(task, next, "The task " + task + " does not allow " + next + ".");
    }
}
