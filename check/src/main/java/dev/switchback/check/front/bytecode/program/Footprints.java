package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Prospects;
import dev.switchback.check.engine.table.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The locations that a thread may still read or write, from each of its nodes. What nobody will read need not tell two
 * states apart, and with stale reads that is most of what does.
 *
 * <p>A footprint covers the edges that are known so far. A search that has relied on one is out of date when it grows. One
 * that ends up to date has missed nothing: each step that it has made from a state is the same from all that it took for
 * that state, and leads to states that are alike again.
 */
public final class Footprints {
    private static final class Footprint {
        final BitSet reads = new BitSet();
        final BitSet writes = new BitSet();
        final List<Footprint> earlier = new ArrayList<>(2);
        boolean reliedOn;

        /** Returns whether it has grown. */
        boolean add(Footprint later) {
            int before = reads.cardinality() + writes.cardinality();
            reads.or(later.reads);
            writes.or(later.writes);
            return reads.cardinality() + writes.cardinality() > before;
        }
    }

    private final List<Footprint> byNode = new ArrayList<>();
    private final Deque<Footprint> grown = new ArrayDeque<>();

    /** The nodes from this number on are too new to rely on. */
    private int trusted;

    private boolean outdated;

    /** Takes the nodes in the order of their numbers. */
    Footprints(List<ThreadNode> nodes, List<ThreadGraph.Link> links) {
        nodes.forEach(this::add);
        for (int at = links.size() - 1; at >= 0; at--) {
            add(links.get(at));
        }
    }

    void add(ThreadNode node) {
        Footprint footprint = new Footprint();
        Instruction instruction = node.action.instruction();
        if (instruction.reads()) {
            footprint.reads.set(instruction.location());
        }
        if (node.interrupt != Instruction.NOWHERE) {
            footprint.reads.set(node.interrupt);
        }
        if (instruction.writes()) {
            footprint.writes.set(instruction.location());
        }
        byNode.add(footprint);
    }

    void add(ThreadGraph.Link link) {
        link(link.from(), link.to());
        if (link.result() == ThreadGraph.Link.NEXT_SERIAL) {
            link(link.to(), link.from());
        }
    }

    private void link(ThreadNode from, ThreadNode to) {
        Footprint target = byNode.get(to.number);
        target.earlier.add(byNode.get(from.number));
        extend(byNode.get(from.number), target);
        while (!grown.isEmpty()) {
            Footprint later = grown.remove();
            later.earlier.forEach(footprint -> extend(footprint, later));
        }
    }

    private void extend(Footprint footprint, Footprint later) {
        if (footprint.add(later)) {
            outdated |= footprint.reliedOn;
            grown.add(footprint);
        }
    }

    /** Starts a search, which relies on the nodes that are known by now. */
    public void begin() {
        trusted = byNode.size();
        outdated = false;
        byNode.forEach(footprint -> footprint.reliedOn = false);
    }

    public boolean isOutdated() {
        return outdated;
    }

    public Prospects of(GuestState state) {
        return new Prospects() {
            @Override
            public boolean mayRead(int process, int location) {
                return Footprints.this.mayRead(state.nodes[process], location);
            }

            @Override
            public boolean mayWrite(int process, int location) {
                ThreadNode node = state.nodes[process];
                return node.number >= trusted || relyOn(node).writes.get(location);
            }
        };
    }

    /** Appends the changed locations that someone may still read, with their values. */
    public void encodeLiveWrites(GuestState state, IntList key) {
        int[] pairs = state.writes.pairs;
        for (int at = 0; at < pairs.length; at += 2) {
            for (ThreadNode node : state.nodes) {
                if (mayRead(node, pairs[at])) {
                    key.add(pairs[at]).add(pairs[at + 1]);
                    break;
                }
            }
        }
    }

    private boolean mayRead(ThreadNode node, int location) {
        return node.number >= trusted || relyOn(node).reads.get(location);
    }

    private Footprint relyOn(ThreadNode node) {
        Footprint footprint = byNode.get(node.number);
        footprint.reliedOn = true;
        return footprint;
    }
}
