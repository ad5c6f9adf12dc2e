package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.run.CallStack;
import dev.switchback.check.front.register.run.Driver;
import dev.switchback.check.front.register.run.ProcessRun;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A run that keeps giving a process the results of its last turn, to see if it ever does anything else. */
final class LoopProbe implements Driver {
    /** The turns for which a loop is probed, when it is first met and on later meetings. */
    private static final int FIRST_PROBE = 100_000;

    private static final int LATER_PROBE = 256;

    /** A probe that falls this far behind a pace hundreds of times below the usual one is sleeping. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    private static final long SLOW_STEP_NANOS = 100_000;

    private final int process;
    private final Set<Object> endlessLoops;
    private final List<Announcement> seen;
    private final int period;
    private final int last;
    private final long start = System.nanoTime();
    private List<String> head = List.of();
    private Object loop = "";
    private String source = "";
    private long goal = Long.MAX_VALUE;
    private boolean endless;

    /** The set has the loops that earlier probes have found endless, and this one adds to it. */
    LoopProbe(int process, List<Announcement> seen, int period, Set<Object> endlessLoops) {
        this.process = process;
        this.endlessLoops = endlessLoops;
        this.seen = seen;
        this.period = period;
        last = seen.size() - 1;
    }

    /** The loop's place in the source, if the run has shown it to be endless. */
    Optional<String> endlessAt() {
        return endless ? Optional.of(source) : Optional.empty();
    }

    @Override
    public int next(ProcessRun run, int taken, Step step, @Nullable End ended) {
        Announcement expected = at(taken);
        if (!expected.step().equals(step) || !End.alike(expected.ended(), ended)) {
            throw run.heap.end();
        }
        if (taken == last - period) {
            head = CallStack.position();
        } else if (taken == last) {
            if (!head.equals(CallStack.position())) {
                throw run.heap.end();
            }
            source = CallStack.source(false);
            loop = List.of(head, period, process);
            goal = last + (long) period * (endlessLoops.contains(loop) ? LATER_PROBE : FIRST_PROBE);
        } else if (taken % 64 == 0 && System.nanoTime() - start > PATIENCE_NANOS + taken * SLOW_STEP_NANOS) {
            throw new Inconclusive("The loop at " + CallStack.source(false) + " blocks on every turn. The explorer"
                    + " cannot follow sleeping or parking; wait with Environment.onSpinWait().");
        } else if (taken >= goal) {
            endless = true;
            endlessLoops.add(loop);
            throw run.heap.end();
        }
        return at(taken + 1).result();
    }

    private Announcement at(int taken) {
        return seen.get(taken <= last ? taken : last - period + 1 + (taken - last - 1) % period);
    }
}
