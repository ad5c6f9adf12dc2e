package dev.switchback.check.task;

import dev.switchback.check.Monitor;
import dev.switchback.check.engine.property.Classified;
import dev.switchback.check.engine.property.Fault;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Applies a task's rule after every invocation and every response. A symmetric search makes and compares a great many of
 * these, so the calls are kept in one flat array.
 */
@SuppressWarnings("unchecked") // requests are the task's inputs, and responses its outputs
final class TaskMonitor<I, O> implements Monitor, Classified {
    private final Task<I, O> task;

    /** Each process's input and output, or null; up to the last process that has begun. */
    private final @Nullable Object[] slots;

    private final @Nullable String violation;

    TaskMonitor(Task<I, O> task) {
        this(task, new Object[0], null);
    }

    private TaskMonitor(Task<I, O> task, @Nullable Object[] slots, @Nullable String violation) {
        this.task = task;
        this.slots = slots;
        this.violation = violation;
    }

    @Override
    public Monitor invoked(int process, Object request) {
        if (2 * process < slots.length && slots[2 * process] != null) {
            return new TaskMonitor<>(task, slots, "p" + process + " calls the one-shot task " + task + " twice.");
        }
        @Nullable Object[] next = Arrays.copyOf(slots, Math.max(slots.length, 2 * process + 2));
        next[2 * process] = request;
        if (violation == null && task.needsTesting()) {
            WellFormedness.afterBeginning(task, column(next, 0), column(next, 1), process);
        }
        return judge(next);
    }

    @Override
    public Monitor returned(int process, Object response) {
        @Nullable Object[] next = slots.clone();
        next[2 * process + 1] = response;
        Monitor judged = judge(next);
        if (judged.violation() == null && task.needsTesting()) {
            WellFormedness.afterReturn(task, column(next, 0), column(next, 1), process);
        }
        return judged;
    }

    @Override
    public @Nullable String violation() {
        return violation;
    }

    @Override
    public Fault.Kind kind() {
        return Fault.Kind.TASK;
    }

    @Override
    public @Nullable Monitor renamed(int[] to) {
        if (!task.isSymmetric()) {
            return null;
        }
        @Nullable Object[] renamed = new Object[2 * to.length];
        int length = 0;
        for (int process = 0; 2 * process < slots.length; process++) {
            if (slots[2 * process] != null) {
                System.arraycopy(slots, 2 * process, renamed, 2 * to[process], 2);
                length = Math.max(length, 2 * to[process] + 2);
            }
        }
        return new TaskMonitor<>(task, Arrays.copyOf(renamed, length), violation);
    }

    @Override
    public void requireSymmetric(int processes) {
        if (task.needsTesting()) {
            SymmetryClaim.test(task, column(slots, 0), column(slots, 1), SymmetryClaim.below(processes));
        }
    }

    private Monitor judge(@Nullable Object[] next) {
        Map<Integer, I> inputs = column(next, 0);
        Map<Integer, O> outputs = column(next, 1);
        if (violation != null || task.allows(inputs, outputs)) {
            return new TaskMonitor<>(task, next, violation); // a later caller cannot excuse a prefix
        }
        return new TaskMonitor<>(
                task, next, "The task " + task + " does not allow " + Calls.describe(inputs, outputs) + ".");
    }

    private static <T> Map<Integer, T> column(@Nullable Object[] slots, int offset) {
        Map<Integer, T> byProcess = new LinkedHashMap<>();
        for (int process = 0; 2 * process < slots.length; process++) {
            Object value = slots[2 * process + offset];
            if (value != null) {
                byProcess.put(process, (T) value);
            }
        }
        return byProcess;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TaskMonitor<?, ?> that
                && task.equals(that.task)
                && Arrays.equals(slots, that.slots)
                && Objects.equals(violation, that.violation);
    }

    @Override
    public int hashCode() {
        int hash = 1;
        for (Object slot : slots) {
            hash = Integer.rotateLeft((hash + (slot == null ? -1 : slot.hashCode())) * 0x9E3779B9, 13);
        }
        return hash;
    }
}
