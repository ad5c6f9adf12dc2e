package dev.switchback.check.front.register.reduction;

import dev.switchback.Progress;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.learn.RegisterProgram;
import dev.switchback.check.front.register.learn.RegisterState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Proves from the complete graphs that the processes are interchangeable, and then puts states in a standard order.
 *
 * <p>A register holds <em>marks</em> if each process has exactly one value, such as its number or its thread, that only
 * it writes there. Each graph is rewritten in terms of "my mark" and "another's mark". If no process tells one other's
 * mark from the next, and all the rewritten graphs are equal, then renumbering the processes together with their marks
 * maps schedules to schedules. A node's <em>role</em> is its rewritten subgraph.
 */
public final class Symmetry {
    private static final int MINE = -10;
    private static final int ANOTHERS = -11;
    private static final int ASYMMETRIC = -1;

    /** Stands for a value that will be overwritten before anyone reads it. */
    private static final int DEAD = -1;

    private record Branch(@Nullable End end, int role) {}

    private final int processes;

    private final Footprints footprints;
    private final int[] initial;
    private final int[] cells;

    /** The registers that hold marks, and for each the processes' marks. */
    private final Map<Integer, int[]> marks = new TreeMap<>();

    private final int[] markedCells;
    private final int[][] marksByCell;
    private final Map<List<Object>, Integer> roleNumbers = new HashMap<>();

    /** By process and node; 0 is "not known yet". */
    private final int[][] roles;

    private final long[] ranks;
    private final int[] owners;

    private Symmetry(Node[] roots, SymbolTable symbols, Footprints footprints) {

        this.footprints = footprints;
        cells = new int[symbols.cellCount()];
        initial = new int[cells.length];
        Arrays.setAll(initial, cell -> symbols.register(cell).initial());
        processes = roots.length;
        roles = new int[processes][];
        findMarks(roots);
        markedCells = marks.keySet().stream().mapToInt(cell -> cell).toArray();
        marksByCell = marks.values().toArray(new int[0][]);
        ranks = new long[processes];
        owners = new int[markedCells.length];
    }

    /** Checks all that can be checked before the graphs are complete. */
    public static boolean isPlausible(TransitionSystem<RegisterState> system, Node[] roots) {
        Step first = roots[0].step;
        return roots.length > 1
                && system.requirements.progress() != Progress.OWNER_ONLY
                && Arrays.stream(roots)
                        .allMatch(root -> root.step.cell() == first.cell() && root.step.request() == first.request())
                && system.properties.areSymmetric(roots.length);
    }

    /** Given that it {@link #isPlausible}, returns null unless the code and the initial state are symmetric. */
    static @Nullable Symmetry prove(RegisterProgram program, Footprints footprints) {
        Node[] roots = program.roots();
        if (footprints.buffers()) {
            return null;
        }
        Symmetry symmetry = new Symmetry(roots, program.symbols, footprints);
        for (int process = 0; process < roots.length; process++) {
            int role = symmetry.rewrite(roots[process], process);
            if (role == ASYMMETRIC || role != symmetry.role(roots[0], 0)) {
                return null;
            }
        }
        int[] cells = symmetry.liveMemory(program.initial());
        for (int cell : symmetry.markedCells) {
            if (symmetry.relative(cell, cells[cell], 0) != cells[cell]) {
                return null; // someone may read a mark that its owner has not written
            }
        }
        return symmetry;
    }

    private void findMarks(Node[] roots) {
        Map<Integer, Map<Integer, Set<Integer>>> writersByValueByCell = new HashMap<>();
        Set<Integer> computed = new HashSet<>();
        for (int process = 0; process < processes; process++) {
            BitSet seen = new BitSet();
            Deque<Node> unseen = new ArrayDeque<>(List.of(roots[process]));
            while (!unseen.isEmpty()) {
                Node node = unseen.pop();
                if (seen.get(node.id)) {
                    continue;
                }
                seen.set(node.id);
                Step step = node.step;
                if (step.kind() == Step.Kind.ADD || step.kind() == Step.Kind.ATOMIC) {
                    computed.add(step.cell());
                } else if (step.kind().writes()) {
                    writersByValueByCell
                            .computeIfAbsent(step.cell(), unused -> new HashMap<>())
                            .computeIfAbsent(step.value(), unused -> new HashSet<>())
                            .add(process);
                }
                for (Edge edge = node.edges(); edge != null; edge = edge.sibling) {
                    unseen.push(edge.target);
                }
            }
            roles[process] = new int[seen.length()];
        }
        writersByValueByCell.keySet().removeAll(computed);
        writersByValueByCell.forEach(this::addMarks);
    }

    private void addMarks(int cell, Map<Integer, Set<Integer>> writersByValue) {
        int[] own = new int[processes];
        List<Integer> soleWriters = new ArrayList<>();
        writersByValue.forEach((value, writers) -> {
            if (writers.size() == 1) {
                int writer = writers.iterator().next();
                own[writer] = value;
                soleWriters.add(writer);
            }
        });
        if (soleWriters.size() == processes && Set.copyOf(soleWriters).size() == processes) {
            marks.put(cell, own);
        }
    }

    private int relative(int cell, int value, int process) {
        int[] own = marks.get(cell);
        int owner = own == null ? -1 : ownerOf(own, value);
        return owner < 0 ? value : owner == process ? MINE : ANOTHERS;
    }

    private static int ownerOf(int[] marks, int value) {
        for (int process = 0; process < marks.length; process++) {
            if (marks[process] == value) {
                return process;
            }
        }
        return -1;
    }

    private int rewrite(Node node, int process) {
        if (roles[process][node.id] == 0) {
            roles[process][node.id] = computeRole(node, process);
        }
        return roles[process][node.id];
    }

    private int computeRole(Node node, int process) {
        Step step = node.step;
        int cell = step.cell();
        boolean compares = step.kind() == Step.Kind.COMPARE_AND_SET;
        int expected = compares ? relative(cell, step.expected(), process) : 0;
        int value = step.kind().writes() ? relative(cell, step.value(), process) : step.value();
        if (expected == ANOTHERS) {
            return ASYMMETRIC;
        }
        Map<Integer, Branch> branches = new HashMap<>();
        for (Edge edge = node.edges(); edge != null; edge = edge.sibling) {
            Branch branch = new Branch(edge.end, rewrite(edge.target, process));
            int result = step.kind().reads() && !compares ? relative(cell, edge.result, process) : edge.result;
            Branch earlier = branches.put(result, branch);
            if (branch.role() == ASYMMETRIC || (earlier != null && !earlier.equals(branch))) {
                return ASYMMETRIC;
            }
        }
        Step rewritten = new Step(step.kind(), step.mode(), cell, expected, value, step.operation(), step.request());
        return roleNumbers.computeIfAbsent(List.of(rewritten, branches), unused -> roleNumbers.size() + 1);
    }

    int role(Node node, int process) {
        return roles[process][node.id];
    }

    /**
     * Finds a standard renumbering of a state, and applies it to the marks in its live memory. Any renumbering would be
     * sound; sorting makes it the same for most states of an orbit.
     *
     * @return the value of every register, in an array that the next call overwrites
     */
    int[] sort(State<RegisterState> state, int[] to) {
        liveMemory(state.program);
        for (int process = 0; process < processes; process++) {
            ranks[process] = (long) role(state.program.node(process), process) << 40
                    | (state.responses(process) & 0xFFFFL) << 24
                    | (state.contention == process ? 1 << 23 : 0);
        }
        for (int i = 0; i < markedCells.length; i++) {
            int value = cells[markedCells[i]];
            owners[i] = value == DEAD ? -1 : ownerOf(marksByCell[i], value);
            if (owners[i] >= 0) {
                ranks[owners[i]] ^= (((i + 1) * 0x9E3779B9) >>> 13) << 4;
            }
        }
        for (int process = 0; process < processes; process++) {
            int place = 0;
            for (int other = 0; other < processes; other++) {
                place += (ranks[other] | other) < (ranks[process] | process) ? 1 : 0;
            }
            to[process] = place;
        }
        for (int i = 0; i < markedCells.length; i++) {
            if (owners[i] >= 0) {
                cells[markedCells[i]] = marksByCell[i][to[owners[i]]];
            }
        }
        return cells;
    }

    private int[] liveMemory(RegisterState state) {
        BitSet live = footprints.live(state, true);
        Arrays.fill(cells, DEAD);
        for (int cell = live.nextSetBit(0); cell >= 0; cell = live.nextSetBit(cell + 1)) {
            cells[cell] = initial[cell];
        }
        for (int at = 0; at < state.writes.size(); at++) {
            if (live.get(state.writes.location(at))) {
                cells[state.writes.location(at)] = state.writes.value(at);
            }
        }
        return cells;
    }
}
