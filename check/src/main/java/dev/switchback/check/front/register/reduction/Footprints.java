package dev.switchback.check.front.register.reduction;

import dev.switchback.check.engine.reduce.Footprint;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.observe.Access.Mode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a process may still do from each of the {@link NodeClasses}. */
final class Footprints {
    private static final int NEVER_WRITTEN = -1;
    private static final int SEVERAL = -2;

    /** All that may happen from one node on. */
    static final class RegisterFootprint extends Footprint {
        /** The registers that it may read before it has written them. */
        final BitSet live = new BitSet();

        /** Whether it may begin or end an operation. */
        boolean events;

        boolean heavyFence;

        private void include(RegisterFootprint other) {
            addAccesses(other);
            live.or(other.live);
            events |= other.events;
            heavyFence |= other.heavyFence;
        }

        @Override
        public int size() {
            return super.size() + live.cardinality() + (events ? 1 : 0) + (heavyFence ? 1 : 0);
        }
    }

    private final NodeClasses nodeClasses;
    private final RegisterFootprint[] byClass;

    /** For nodes that are newer than the classes: the sums of the footprints of each step, and of each register's steps. */
    private final Map<Object, RegisterFootprint> guesses = new HashMap<>();

    /** For each register, the one value that is ever written to it, if there is just one. */
    private final int[] soleValue;

    private final BitSet live = new BitSet();
    private @Nullable RegisterFootprint[] guessed = {};
    private boolean buffers;

    Footprints(NodeClasses nodeClasses, int cells) {
        this.nodeClasses = nodeClasses;
        soleValue = new int[cells];
        Arrays.fill(soleValue, NEVER_WRITTEN);
        List<Node> members = nodeClasses.members();
        byClass = new RegisterFootprint[members.size()];
        Arrays.setAll(byClass, unused -> new RegisterFootprint());
        for (boolean grew = true; grew; ) {
            grew = false;
            for (Node node : members) {
                grew |= extend(node);
            }
        }
    }

    RegisterFootprint of(Node node) {
        int number = nodeClasses.classOf(node);
        return number == NodeClasses.UNKNOWN ? guessFor(node) : byClass[number];
    }

    private RegisterFootprint guessFor(Node node) {
        if (node.id >= guessed.length) {
            guessed = Arrays.copyOf(guessed, 2 * node.id + 1);
        }
        RegisterFootprint known = guessed[node.id];
        if (known == null) {
            known = guess(node.step);
            guessed[node.id] = known;
        }
        return known;
    }

    /**
     * A pass that meets a new node is outdated, and goes on only to find more edges. So it may be wrong here, and it
     * would drown in states if it assumed the worst.
     */
    private RegisterFootprint guess(Step step) {
        if (guesses.isEmpty()) {
            for (Node node : nodeClasses.members()) {
                guesses.computeIfAbsent(node.step, unused -> new RegisterFootprint())
                        .include(of(node));
                guesses.computeIfAbsent(node.step.cell(), unused -> new RegisterFootprint())
                        .include(of(node));
            }
        }
        RegisterFootprint same = guesses.get(step);
        return same != null ? same : guesses.computeIfAbsent(step.cell(), unused -> new RegisterFootprint());
    }

    /** Whether any store may wait before it reaches the heap. */
    boolean buffers() {
        return buffers;
    }

    /** Whether nothing but this value is ever written to a register. */
    boolean writesOnly(int cell, int value) {
        return cell < soleValue.length && soleValue[cell] == value;
    }

    /** The registers whose present value someone may read. The next call overwrites it. */
    BitSet live(RegisterState state, boolean writesAreNewest) {
        live.clear();
        for (int process = 0; process < state.processes(); process++) {
            RegisterFootprint footprint = of(state.node(process));
            live.or(writesAreNewest ? footprint.live : footprint.reads);
        }
        return live;
    }

    private boolean extend(Node node) {
        Step step = node.step;
        RegisterFootprint footprint = of(node);
        int before = footprint.size();
        footprint.add(node.action.instruction());
        footprint.events |= step.begins();
        footprint.heavyFence |= step.kind() == Step.Kind.HEAVY || step.kind() == Step.Kind.HEAVY_END;
        for (Edge edge = node.edges(); edge != null; edge = edge.sibling) {
            footprint.include(of(edge.target));
            footprint.events |= edge.end != null;
        }
        if (step.kind().writes()) {
            footprint.live.clear(step.cell());
            boolean computed = step.kind() == Step.Kind.ADD || step.kind() == Step.Kind.ATOMIC;
            int sole = soleValue[step.cell()];
            soleValue[step.cell()] =
                    !computed && (sole == NEVER_WRITTEN || sole == step.value()) ? step.value() : SEVERAL;
        }
        if (step.kind().reads()) {
            footprint.live.set(step.cell());
        }
        buffers |= step.kind() == Step.Kind.WRITE && step.mode() != Mode.VOLATILE;
        return footprint.size() > before;
    }
}
