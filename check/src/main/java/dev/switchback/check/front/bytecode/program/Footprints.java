package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.Prospects;
import dev.switchback.check.engine.reduce.Footprint;
import dev.switchback.check.engine.table.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The locations that a thread may still read or write, from each of its nodes. What nobody will read need not tell two
 * states apart, and with stale reads that is most of what does.
 *
 * <p>A footprint covers the edges that are known so far. A search that has relied on one is out of date when it grows. One
 * that ends up to date has missed nothing: each step that it has made from a state is the same from all that it took for
 * that state, and leads to states that are alike again.
 */
public final class Footprints {
    /** A node's footprint, with those that must grow with it. */
    private static final class Linked extends Footprint {
        final List<Linked> earlier = new ArrayList<>(2);
        boolean reliedOn;
    }

    private final List<Linked> byNode = new ArrayList<>();
    private final Deque<Linked> grown = new ArrayDeque<>();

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
        Linked footprint = new Linked();
        footprint.add(node.action.instruction());
        if (node.interrupt != Instruction.NOWHERE) {
            footprint.reads.set(node.interrupt);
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
        Linked target = byNode.get(to.number);
        target.earlier.add(byNode.get(from.number));
        extend(byNode.get(from.number), target);
        while (!grown.isEmpty()) {
            Linked later = grown.remove();
            later.earlier.forEach(footprint -> extend(footprint, later));
        }
    }

    private void extend(Linked footprint, Linked later) {
        int before = footprint.size();
        footprint.addAccesses(later);
        if (footprint.size() > before) {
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
        return Footprint.prospects(thread -> relyOn(state.nodes[thread]));
    }

    /** Appends the changed locations that someone may still read, with their values. */
    public void encodeLiveWrites(GuestState state, IntList key) {
        state.writes.encode(location -> mayBeRead(state, location), key);
    }

    private boolean mayBeRead(GuestState state, int location) {
        for (ThreadNode node : state.nodes) {
            Footprint footprint = relyOn(node);
            if (footprint == null || footprint.reads.get(location)) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Footprint relyOn(ThreadNode node) {
        if (node.number >= trusted) {
            return null;
        }
        Linked footprint = byNode.get(node.number);
        footprint.reliedOn = true;
        return footprint;
    }
}
