package dev.switchback.check.engine;

import dev.switchback.observe.Access;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all the runs of one scenario share. */
final class Model {
    final Plan plan;
    final Guard guard;
    final Names names = new Names();
    final Folds folds = new Folds();

    /** Whether a process that is between operations is known by its requests and responses alone. */
    final boolean forgets;

    /** Whether a process that has left a stage is known by what it knew before, and by the stage's answer. */
    boolean forgetsStages;

    /** The mutations that have changed something. */
    final Set<Edit> applied = new HashSet<>();

    /** For each full fence seen, the mutation that removes it. Kept only if {@link #auditsFences}. */
    final Set<Edit> fences = new LinkedHashSet<>();

    boolean auditsFences;

    /** Whether the running process is on new ground. Its earlier fences have been seen already. */
    boolean discovering;

    /** Whether one process may be run on another's stack. */
    boolean nests = true;

    /** The number of objects in the latest initial graph. */
    int setupSize;

    private final Map<Integer, Thread> identities = new HashMap<>();
    private final Map<Integer, Coroutine> coroutines = new HashMap<>();

    Model(Plan plan, Guard guard, boolean forgets) {
        this.plan = plan;
        this.guard = guard;
        this.forgets = forgets;
    }

    /** A thread that is never started, and stands for the process whichever real thread runs it. */
    Thread identity(int process) {
        return identities.computeIfAbsent(process, unused -> {
            Thread thread = new Thread(() -> {}, "p" + process);
            names.declareConstant(thread);
            return thread;
        });
    }

    /** Returns {@link Step#NONE} for a thread that is no process. */
    int processOf(Thread thread) {
        for (int process = 0; process < plan.processes; process++) {
            if (thread.equals(identities.get(process))) {
                return process;
            }
        }
        return Step.NONE;
    }

    Coroutine coroutine(int process) {
        return coroutines.computeIfAbsent(process, unused -> guard.newCoroutine());
    }

    void sawFence(Edit.Kind removal, @Nullable Access write) {
        if (auditsFences && discovering) {
            String register = write == null ? "" : Edit.qualifiedName(write);
            fences.add(new Edit(removal, register, null, "", Frames.source(false)));
        }
    }

    Inconclusive unrepeatable(String symptom) {
        return new Inconclusive(symptom + ". So the code is not deterministic (a clock, a random number, an identity"
                + " hash, a static counter, a request or response without equals), or it shares state outside registers"
                + " or reads a register's field directly, or it counts the turns of a spin loop"
                + (forgets || forgetsStages ? ", or it is not as forgetful as the scenario declares." : "."));
    }

    /** For a process that has left its trail. Call it from inside the step. */
    Inconclusive strayed(Actor actor) {
        Throwable thrown = actor.thrown();
        String source = thrown == null ? Frames.source(false) : Frames.source(thrown.getStackTrace());
        return unrepeatable("After reading the same values as in an earlier run, p" + actor.process
                + (thrown == null ? " did something else" : " threw " + thrown)
                + (source.isEmpty() ? "" : " at or before " + source));
    }
}
