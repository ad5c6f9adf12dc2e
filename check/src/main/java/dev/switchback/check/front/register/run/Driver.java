package dev.switchback.check.front.register.run;

import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import org.jspecify.annotations.Nullable;

/** Decides the results of one process's steps in one run. */
public interface Driver {
    /**
     * Hears what the process will do next, and returns the result. It throws {@code RunEnded} to end the run. The result of
     * a last step is ignored.
     *
     * @param taken how many steps the process has taken
     * @param ended the operation that has returned since the previous step, if one has
     */
    int next(ProcessRun run, int taken, Step step, @Nullable End ended);
}
