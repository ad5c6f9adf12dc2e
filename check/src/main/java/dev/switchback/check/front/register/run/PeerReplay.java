package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.RunEnded;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.graph.Trail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the other processes just far enough to make the objects that one process reads. Each follows its trail from a
 * real schedule, so whatever it reads in turn was published earlier in that schedule, and nobody waits in a circle.
 */
public final class PeerReplay {
    private final RunHeap heap;
    private final List<Trail> trails;
    private final @Nullable Follower[] followers;
    private final int learner;
    private final boolean nests;

    /** Makes a run of one process whose peers follow their trails. If it nests, they may run on its own stack. */
    public static ProcessRun cast(RunContext context, List<Trail> trails, int process, Driver driver, boolean nests) {
        RunHeap heap = new RunHeap(context, null);
        heap.fetcher = new PeerReplay(heap, trails, process, nests)::fetch;
        return new ProcessRun(heap, process, driver);
    }

    /** Makes the objects of a run in which every process follows its trail. */
    static RunHeap heapAfter(RunContext context, List<Trail> trails) {
        RunHeap heap = new RunHeap(context, null);
        heap.fetcher = new PeerReplay(heap, trails, Step.NONE, false)::fetch;
        return heap;
    }

    private PeerReplay(RunHeap heap, List<Trail> trails, int learner, boolean nests) {
        this.nests = nests;
        this.heap = heap;
        this.trails = trails;
        this.learner = learner;
        followers = new Follower[trails.size()];
    }

    private void fetch(int name) {
        int maker = heap.symbols.maker(name);
        if (maker < 0 || maker == learner) {
            return;
        }
        Follower follower = followers[maker];
        if (follower == null) {
            follower = new Follower(maker);
            followers[maker] = follower;
        }
        int candidateConstants = heap.candidateConstants.size();
        boolean discovering = heap.discovering;
        heap.discovering = false;
        follower.runUntil(name);
        if (heap.isOver()) {
            throw new RunEnded();
        }
        heap.discovering = discovering;
        heap.candidateConstants
                .subList(candidateConstants, heap.candidateConstants.size())
                .clear(); // those were settled when it was learned
    }

    private final class Follower implements Driver {
        private final int process;
        private final Trail trail;

        /** The steps up to its last publication. Nobody needs more of it. */
        private final int useful;

        private boolean started;
        private boolean busy;
        private boolean nested;
        private int wanted;

        Follower(int process) {
            this.process = process;
            trail = trails.get(process);
            int steps = trail.length();
            while (steps > 0 && !publishes(steps - 1)) {
                steps--;
            }
            useful = steps;
        }

        private boolean publishes(int index) {
            Step step = trail.node(index).step;
            return step.kind().writes()
                    && heap.symbols.maker(step.value()) == process
                    && (step.kind() != Step.Kind.COMPARE_AND_SET || trail.result(index) == SymbolTable.TRUE);
        }

        void runUntil(int name) {
            if (busy || nested) {
                return;
            }
            busy = true;
            wanted = name;
            if (started) {
                heap.context.coroutine(process).resume();
            } else {
                started = true;
                nested = nests && needsNobody();
                ProcessRun run = new ProcessRun(heap, process, this);
                if (nested) {
                    run.act();
                } else {
                    heap.context.coroutine(process).start(run::act);
                }
            }
            busy = false;
        }

        /** If so it never has to pause, and can run on the caller's stack, which is far cheaper than a thread's turn. */
        private boolean needsNobody() {
            for (int index = 0; index < useful; index++) {
                Step.Kind kind = trail.node(index).step.kind();
                int result = trail.result(index);
                if ((kind == Step.Kind.READ || kind == Step.Kind.SWAP)
                        && heap.symbols.maker(result) != process
                        && !heap.isBound(result)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public int next(ProcessRun run, int taken, Step step, @Nullable End ended) {
            if (!trail.agrees(taken, step, ended)) {
                throw run.strayed();
            }
            if (taken >= useful) {
                if (nested) {
                    throw run.retire();
                }
                while (true) {
                    heap.context.coroutine(process).pause();
                }
            }
            while (!nested && heap.isBound(wanted)) {
                heap.context.coroutine(process).pause();
            }
            return trail.result(taken);
        }
    }
}
