package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.graph.Trail;
import dev.switchback.check.front.register.run.Driver;
import dev.switchback.check.front.register.run.PeerReplay;
import dev.switchback.check.front.register.run.ProcessRun;
import dev.switchback.check.front.register.run.RunContext;
import dev.switchback.check.front.register.run.RunHeap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Grows the graph of each process by running its real code. A run retraces a trail, gives the next step a result that is
 * new to the graph, and then lets the process go on alone, so that one run learns a whole path.
 *
 * <p>Local variables cannot be seen, so a loop is recognised from outside. If a process has twice taken the same steps
 * with the same results, is back at the same instruction through the same calls, and goes on repeating them for as long
 * as it is probed, then its last edge is bent back to the start of the second turn.
 */
public final class Learner {
    static final int MAX_STEPS = 20_000;

    /** The most steps that one run adds. */
    private static final int RUN_AHEAD = 256;

    /** What a run is to find out. The trails are empty if it is to find a root. */
    private record Inquiry(List<Trail> trails, int process, int result, IntUnaryOperator memory) {
        /** The number of steps whose announcements are in the graph already. */
        int known() {
            return trails.isEmpty() ? 0 : trails.get(process).length() + 1;
        }

        /** Past a fold that skips summaries, equal memories could join a node to its own past. */
        boolean mayJoin() {
            for (Edge edge :
                    trails.isEmpty() ? List.<Edge>of() : trails.get(process).edges()) {
                if (edge.skipsSummaries) {
                    return false;
                }
            }
            return true;
        }
    }

    private final RunContext context;
    private final SymbolTable symbols;
    private final boolean foldsInOperations;
    private final Map<List<Object>, Node> firstByStep = new HashMap<>();
    private final Map<End, End> ends = new HashMap<>();
    private final Map<Object, Node> afterForgetting = new HashMap<>();
    private final Set<Object> endlessLoops = new HashSet<>();
    private final Node done;
    private int nodes;
    private int edges;
    private boolean folded;

    /** Whether one process may be run on another's stack. */
    private boolean nests = true;

    public Learner(RunContext context, boolean foldsInOperations) {
        this.context = context;
        this.foldsInOperations = foldsInOperations;
        symbols = context.symbols;
        done = newNode(Step.DONE, Detail.NONE);
        RunHeap.warmUp(context); // initialises classes, whose holders are constants
    }

    public int nodeCount() {
        return nodes;
    }

    public int edgeCount() {
        return edges;
    }

    boolean hasFolded() {
        return folded;
    }

    /** Learns a process's first step. It runs ahead on the initial memory. */
    public Node root(int process) {
        Inquiry inquiry = new Inquiry(
                List.of(), process, 0, cell -> symbols.register(cell).initial());
        Attempt attempt = answer(inquiry);
        Node root = nodeFor(attempt.announcements.get(0));
        splice(inquiry, attempt, new ArrayList<>(List.of(root)));
        return root;
    }

    /**
     * Learns where a result leads from the end of a process's trail.
     *
     * @param memory what the process would read after that step, if it went on alone
     */
    Edge learn(List<Trail> trails, int process, int result, IntUnaryOperator memory) {
        Trail trail = trails.get(process);
        if (trail.length() >= MAX_STEPS) {
            throw new Inconclusive("p" + process + " has taken " + MAX_STEPS + " steps, the explorer's limit, without"
                    + " finishing or repeating itself. A loop that counts or allocates on every turn needs a bound.");
        }
        Inquiry inquiry = new Inquiry(trails, process, result, memory);
        List<Node> path = new ArrayList<>();
        for (int i = 0; i <= trail.length(); i++) {
            path.add(trail.node(i));
        }
        try {
            splice(inquiry, answer(inquiry), path);
        } catch (Inconclusive doubtful) {
            if (!nests) {
                throw doubtful;
            }
            nests = false; // processes that shared a thread may have met in a ThreadLocal
            return learn(trails, process, result, memory);
        }
        return Objects.requireNonNull(trail.node(trail.length()).edge(result));
    }

    /**
     * An object met for the first time may be fresh, or a constant that other processes hold too. Only a second run can
     * tell, so nothing is learned from a run with such objects until another has had none of them.
     */
    private Attempt answer(Inquiry inquiry) {
        while (true) {
            Attempt first = new Attempt(inquiry);
            if (first.heap.candidateConstants.isEmpty()) {
                return first;
            }
            Attempt second = new Attempt(inquiry);
            if (declareConstants(first.heap.candidateConstants, second.heap.candidateConstants)) {
                continue;
            }
            Object unknownHolder = second.run.unknownHolder();
            if (unknownHolder != null) {
                throw new Inconclusive("p" + inquiry.process() + " used a register of a "
                        + unknownHolder.getClass().getSimpleName()
                        + " that the explorer does not know. Its constructor must"
                        + " call Environment.created(this), and it must reach other processes only through registers.");
            }
            if (!first.announcements.equals(second.announcements)) {
                throw context.unrepeatable("Two runs of p" + inquiry.process() + " read the same values, but differed");
            }
            return first;
        }
    }

    private boolean declareConstants(List<Object> first, List<Object> second) {
        Set<Object> earlier = Collections.newSetFromMap(new IdentityHashMap<>(first.size()));
        earlier.addAll(first);
        boolean any = false;
        for (Object object : second) {
            if (earlier.contains(object)) {
                symbols.declareConstant(object);
                any = true;
            }
        }
        return any;
    }

    /** Adds what a run saw beyond the end of the path. */
    private void splice(Inquiry inquiry, Attempt attempt, List<Node> path) {
        if (attempt.broken != null) {
            throw attempt.broken;
        }
        List<Announcement> seen = attempt.announcements;
        int last = seen.size() - 1;
        int period = attempt.period > 0 && isEndless(inquiry, seen, attempt.period) ? attempt.period : 0;
        for (int i = path.size(); i <= last; i++) {
            Announcement announcement = seen.get(i);
            Node from = path.get(i - 1);
            Edge edge = from.edge(announcement.result());
            if (edge == null) {
                End end =
                        announcement.ended() == null ? null : ends.computeIfAbsent(announcement.ended(), same -> same);
                boolean back = i == last && period > 0;
                boolean loops = back && isInOperation(seen, period);
                boolean skips = back && !attempt.run.localHistory.reaches(period);
                edge = from.link(
                        edges++,
                        announcement.result(),
                        end,
                        back ? path.get(i - period) : nodeFor(announcement),
                        back,
                        loops,
                        skips);
                folded |= back;
                if (loops && !skips) {
                    context.folds.add(inquiry.process(), attempt.run.localHistory.history(), period);
                }
            }
            if (!edge.target.step.equals(announcement.step()) || !End.alike(edge.end, announcement.ended())) {
                throw context.unrepeatable("p" + inquiry.process() + " went two ways from the same point");
            }
            path.add(edge.target);
        }
    }

    private boolean isEndless(Inquiry inquiry, List<Announcement> seen, int period) {
        LoopProbe probe = new LoopProbe(inquiry.process(), seen, period, endlessLoops);
        ProcessRun run = cast(inquiry, probe);
        run.bounded = false;
        perform(run);
        probe.endlessAt().ifPresent(context::noteSpin);
        return probe.endlessAt().isPresent();
    }

    /** Whether the last turn lies within one operation, rather than going round whole ones. */
    private static boolean isInOperation(List<Announcement> seen, int period) {
        return seen.subList(seen.size() - period, seen.size()).stream()
                .allMatch(announcement -> announcement.step().isMidOperation());
    }

    private Node nodeFor(Announcement announcement) {
        if (announcement.step().kind() == Step.Kind.DONE) {
            return done;
        }
        return announcement.memories() == null
                ? newNode(announcement.step(), announcement.detail())
                : afterForgetting.computeIfAbsent(
                        announcement.memories(), unused -> newNode(announcement.step(), announcement.detail()));
    }

    private Node newNode(Step step, Detail detail) {
        return firstByStep
                .computeIfAbsent(List.of(step, detail), same -> new Node(nodes, step, detail))
                .twin(nodes++);
    }

    private ProcessRun cast(Inquiry inquiry, Driver driver) {
        return PeerReplay.cast(context, inquiry.trails(), inquiry.process(), driver, nests);
    }

    private void perform(ProcessRun run) {
        run.act();
        context.watchdog.check();
        run.heap.close();
    }

    /** One run that answers an inquiry. */
    private final class Attempt implements Driver {
        final List<Announcement> announcements = new ArrayList<>();
        final ProcessRun run;
        final RunHeap heap;

        /** The length of the turn that the process seems to be repeating, or 0. */
        int period;

        /** Set if the process went on unlike an earlier run that remembered the same. */
        @Nullable
        Inconclusive broken;

        /** Once the run has joined an earlier one, the node of its latest step. */
        private @Nullable Node joined;

        private final Inquiry inquiry;
        private final int known;
        private final boolean mayJoin;
        private final Map<Integer, Integer> written = new HashMap<>();
        private int result;

        Attempt(Inquiry inquiry) {
            this.inquiry = inquiry;
            known = inquiry.known();
            mayJoin = inquiry.mayJoin();
            run = cast(inquiry, this);
            heap = run.heap;
            heap.discovering = known == 0;
            perform(run);
            if (announcements.size() <= known && run.unknownHolder() == null) {
                throw context.unrepeatable("p" + inquiry.process() + " stopped short of where an earlier run went");
            }
        }

        @Override
        public int next(ProcessRun asking, int taken, Step step, @Nullable End ended) {
            if (joined != null) {
                result = follow(asking, joined, step, ended);
                return result;
            }
            Object memories = mayJoin && taken >= known ? asking.localHistory.afterForgetting() : null;
            announcements.add(
                    new Announcement(result, ended, step, memories, taken < known ? Detail.NONE : asking.detail(step)));
            result = taken < known ? retrace(asking, taken, step, ended) : runAhead(asking, taken, step, memories);
            return result;
        }

        private int retrace(ProcessRun asking, int taken, Step step, @Nullable End ended) {
            Trail trail = inquiry.trails().get(inquiry.process());
            if (!trail.agrees(taken, step, ended)) {
                throw asking.strayed();
            }
            if (taken < trail.length()) {
                return trail.result(taken);
            }
            asking.heap.candidateConstants.clear();
            heap.discovering = true;
            return inquiry.result();
        }

        private int runAhead(ProcessRun asking, int taken, Step step, @Nullable Object memories) {
            if (step.kind().isLast()) {
                return 0;
            }
            period = period();
            if (period > 0 || taken >= known + RUN_AHEAD) {
                throw asking.heap.end();
            }
            joined = memories == null ? null : afterForgetting.get(memories);
            return alone(asking, step);
        }

        /** Nothing more is learned, but this tests the claim that the process has forgotten how it came here. */
        private int follow(ProcessRun asking, Node from, Step step, @Nullable End ended) {
            Edge edge = from.edge(result);
            if (edge != null && !(edge.target.step.equals(step) && End.alike(edge.end, ended))) {
                broken = asking.strayed();
            }
            if (edge == null || edge.folds || broken != null || step.kind().isLast()) {
                throw asking.heap.end();
            }
            joined = edge.target;
            return alone(asking, step);
        }

        /** The result of a step if nobody else moves. */
        private int alone(ProcessRun asking, Step step) {
            if (step.kind() == Step.Kind.ATOMIC
                    || step.kind() == Step.Kind.HEAVY_END) { // other buffers may drain into the memory
                throw asking.heap.end();
            }
            if (step.cell() == Step.NONE) {
                return 0;
            }
            Integer own = written.get(step.cell());
            int current = own != null ? own : inquiry.memory().applyAsInt(step.cell());
            if (step.kind().writes()) {
                written.put(step.cell(), symbols.written(step, current, 0));
            }
            return symbols.result(step, current, 0);
        }

        /** The shortest turn that the process has just made twice and is about to begin again, or 0. */
        private int period() {
            int last = announcements.size() - 1;
            Step next = announcements.get(last).step();
            for (int turn = 1; 2 * turn <= last; turn++) {
                int matched = 0;
                while (matched < turn
                        && announcements.get(last - matched).repeats(announcements.get(last - turn - matched))) {
                    matched++;
                }
                if (matched == turn
                        && announcements.get(last - 2 * turn).step().equals(next)
                        && (foldsInOperations || !isInOperation(announcements, turn))) {
                    return turn;
                }
            }
            return 0;
        }
    }
}
