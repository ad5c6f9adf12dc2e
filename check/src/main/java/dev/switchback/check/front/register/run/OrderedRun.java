package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.Trail;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a whole schedule on the real code, in its true order, with a thread for each process. The graphs were learned one
 * process at a time, so if the processes affect each other outside registers, this is where it shows.
 */
public final class OrderedRun {
    /**
     * Why a schedule is run.
     *
     * @param tells whether it is to tell it
     * @param forbidsSharing whether it looks for variables that two processes change. A real run is evidence whatever it
     *     shares, so otherwise only leaving a trail ends it.
     * @param scrambles by number, the variables of one process that the others are shown wrongly, to bring out a reader
     */
    public record Purpose(boolean tells, boolean forbidsSharing, IntPredicate scrambles) {
        public static final Purpose STORY = new Purpose(true, false, variable -> false);
        public static final Purpose AUDIT = new Purpose(false, true, variable -> false);
        public static final Purpose END_STATE = new Purpose(false, false, variable -> false);
    }

    /** Where a process was when it announced a step, and the options of its latest choice. */
    public record Place(String stage, String source, List<?> options) {}

    public final RunHeap heap;
    private final RunContext context;
    private final Purpose purpose;
    private final OutsideChanges changes;
    private final FieldWatch watch;
    private final List<Integer> order;
    private final List<Part> parts = new ArrayList<>();
    private int position;

    /** Runs it. The order has the process of each step. The last argument sees the objects as the schedule leaves them. */
    public OrderedRun(
            RunContext context,
            List<Integer> order,
            List<Trail> trails,
            Purpose purpose,
            OutsideChanges changes,
            Consumer<RunHeap> atEnd) {
        this.context = context;
        this.order = order;
        this.purpose = purpose;
        this.changes = changes;
        watch = new FieldWatch(changes, purpose.scrambles);
        heap = new RunHeap(context, watch);
        for (Trail trail : trails) {
            parts.add(new Part(parts.size(), trail));
        }
        try {
            run(atEnd);
        } finally {
            watch.close();
        }
        watch.noteUnseen();
    }

    private void run(Consumer<RunHeap> atEnd) {
        while (position < order.size() && !heap.isOver()) {
            parts.get(order.get(position)).takeTurn();
        }
        for (Part part : parts) {
            Step.Kind first = part.trail.root().step.kind();
            boolean stepless = first == Step.Kind.THROWN || (first == Step.Kind.DONE && !purpose.tells);
            if (!part.started && stepless && !heap.isOver()) {
                part.takeTurn();
            }
        }
        boolean cutShort = heap.isOver();
        try {
            if (!cutShort) {
                atEnd.accept(heap);
            }
        } finally {
            heap.close();
        }
        if (cutShort) {
            throw explain("a process used a holder of registers that never reached it through a register");
        }
    }

    public Place place(int process, int step) {
        return parts.get(process).places.get(step);
    }

    public @Nullable Throwable thrown(int process) {
        return parts.get(process).run.thrown();
    }

    /** Names the fields, elements and JDK objects through which the shared objects can change. */
    public String variables() {
        return watch.variables();
    }

    private Inconclusive explain(String deviation) {
        return changes.isEmpty()
                ? new Inconclusive(
                        "When the processes ran together, " + deviation + ", though no shared field had changed. So"
                                + " the code reads a register's field directly, or is not deterministic (a clock, a static, a request"
                                + " or response without equals)." + context.claimsInDoubt())
                : changes.explain(deviation + (watch.hasScrambled() ? " when it was shown another value there" : ""));
    }

    private final class Part implements Driver {
        final int process;
        final Trail trail;
        final ProcessRun run;
        final List<Place> places = new ArrayList<>();
        boolean started;

        /** Walking the stack is slow, so this is kept only for its last step, and once some variable has changed. */
        String lastStep = "";

        Part(int process, Trail trail) {
            this.process = process;
            this.trail = trail;
            run = new ProcessRun(heap, process, this);
        }

        void takeTurn() {
            Coroutine coroutine = context.coroutine(process);
            watch.turnTo(process);
            if (started) {
                coroutine.resume();
            } else {
                started = true;
                if (purpose.tells) {
                    coroutine.rename("replay p" + process);
                }
                coroutine.start(run::act);
            }
            context.watchdog.check();
        }

        @Override
        public int next(ProcessRun asking, int taken, Step step, @Nullable End ended) {
            Inconclusive shared = parts.size() > 1 ? watch.check(process, lastStep) : null;
            if (shared != null && purpose.forbidsSharing) {
                throw shared;
            }
            if (!trail.agrees(taken, step, ended)) {
                throw shared != null ? shared : explain(asking.deviation());
            }
            if (purpose.tells) {
                boolean heavy = step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END;
                places.add(new Place(asking.stage(), CallStack.source(heavy), asking.options()));
            }
            if (step.kind().isLast()) {
                return 0;
            }
            while (position == order.size() || order.get(position) != process) {
                context.coroutine(process).pause();
            }
            position++;
            lastStep = changes.isEmpty() || order.lastIndexOf(process) >= position ? "" : CallStack.source(false);
            return trail.result(taken);
        }
    }
}
