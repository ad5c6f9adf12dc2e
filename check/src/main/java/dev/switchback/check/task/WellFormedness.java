package dev.switchback.check.task;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Tests that a rule is a task, around each allowed moment that a search reaches. The search gives every call its
 * shortest interval, so it relies on the rule to allow an earlier beginning and a later return too.
 */
final class WellFormedness {
    /** Of so many outputs every subset is tried. Of more, each is taken away alone, and all of them one by one. */
    private static final int EXHAUSTIVE_UP_TO = 7;

    private WellFormedness() {}

    /** The rule has allowed these outputs before the process began. */
    static <I, O> void afterBeginning(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs, int process) {
        if (!task.allows(inputs, outputs)) {
            throw illFormed(
                    task, "it forbids " + Calls.describe(inputs, outputs) + " only because p" + process + " has begun");
        }
        around(task, inputs, outputs);
    }

    /** The rule allows the output that the process has just got. */
    static <I, O> void afterReturn(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs, int process) {
        if (task.listsOutputs() && !task.candidates(inputs).contains(outputs.get(process))) {
            throw illFormed(
                    task,
                    "it allows " + Calls.describe(inputs, outputs) + ", but withOutputs does not list "
                            + outputs.get(process));
        }
        around(task, inputs, outputs);
    }

    /** The rule forbids this moment, so it must allow none that has one more output. */
    static <I, O> void afterForbidden(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs) {
        for (int process : inputs.keySet()) {
            Map<Integer, O> later = new TreeMap<>(outputs);
            if (!later.containsKey(process) && hasOutput(task, inputs, later, process)) {
                throw onlyAfterReturn(task, inputs, later, process);
            }
        }
    }

    static <I, O> void around(Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs) {
        withFewerOutputs(task, inputs, new TreeMap<>(outputs), -1);
        for (int process : inputs.keySet()) {
            if (task.listsOutputs()
                    && !outputs.containsKey(process)
                    && !hasOutput(task, inputs, new TreeMap<>(outputs), process)) {
                throw illFormed(
                        task, "it allows " + Calls.describe(inputs, outputs) + ", but then no output for p" + process);
            }
        }
    }

    /** Takes away the outputs of processes above a number, in rising order, so that each subset comes once. */
    private static <I, O> void withFewerOutputs(
            Task<I, O> task, Map<Integer, I> inputs, NavigableMap<Integer, O> outputs, int above) {
        for (int process : outputs.tailMap(above, false).keySet()) {
            NavigableMap<Integer, O> fewer = new TreeMap<>(outputs);
            fewer.remove(process);
            if (!task.allows(inputs, fewer)) {
                throw onlyAfterReturn(task, inputs, outputs, process);
            }
            if (outputs.size() <= EXHAUSTIVE_UP_TO || process == outputs.firstKey()) {
                withFewerOutputs(task, inputs, fewer, process);
            }
        }
    }

    /** Leaves the output that it has found in the scratch map. */
    private static <I, O> boolean hasOutput(
            Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> scratch, int process) {
        Collection<O> candidates = task.candidates(inputs);
        for (O candidate : candidates) {
            scratch.put(process, candidate);
            if (task.allows(inputs, scratch)) {
                return true;
            }
        }
        return false;
    }

    private static <I, O> Inconclusive onlyAfterReturn(
            Task<I, O> task, Map<Integer, I> inputs, Map<Integer, O> outputs, int process) {
        return illFormed(
                task,
                "it allows " + Calls.describe(inputs, outputs) + ", but not the same before p" + process
                        + " has returned");
    }

    private static Inconclusive illFormed(Task<?, ?> task, String why) {
        return new Inconclusive("The task " + task + " is not well formed: " + why + ".");
    }
}
