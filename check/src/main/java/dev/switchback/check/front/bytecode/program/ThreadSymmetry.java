package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.property.PropertyTable;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Takes states for one that differ only in which of the threads with the same calls has done what. Each edge that a search
 * finds is checked against every {@link Mirror}, so the graph is always symmetric as far as it is known. The first edge
 * that is not ends the symmetry, and a search that has relied on it is out of date.
 */
public final class ThreadSymmetry {
    /** Of the numberings that the threads' places do not tell apart, so many are compared. */
    private static final int MAX_TIES = 24;

    /** A state of the program, and one of the properties. */
    public record Numbering(GuestState state, int properties) {}

    private static final Comparator<Numbering> ORDER = Comparator.<Numbering, ThreadNode[]>comparing(
                    one -> one.state.nodes,
                    (left, right) -> Arrays.compare(left, right, Comparator.comparingInt(ThreadNode::number)))
            .thenComparing(one -> one.state.writes)
            .thenComparingInt(Numbering::properties);

    private final GuestProgram program;
    private final ThreadGraph graph;
    private final PropertyTable properties;
    private final Watchdog watchdog;
    private final List<Mirror> mirrors = new ArrayList<>();

    /** A union-find over the numbers of nodes. The root of a node is the same for all its images. */
    private final IntList orbits = new IntList();

    private int checkedLinks;
    private boolean broken;

    /** Only for a memory model that keeps nothing. The threads before the first keep their numbers. */
    public ThreadSymmetry(GuestProgram program, TransitionSystem<GuestState> system, int first) {
        this.program = program;
        properties = system.properties;
        watchdog = system.watchdog;
        graph = program.graph();
        List<List<String>> scripts = graph.labels();
        for (int thread = 0; thread < scripts.size(); thread++) {
            int before = scripts.subList(0, thread).lastIndexOf(scripts.get(thread));
            // No edge shows that thread 0 waits for the others, so no mirror would notice.
            if (before >= first && (before > 0 || !program.hasCallsAfterwards())) {
                mirrors.add(new Mirror(graph, program.symbols(), scripts.size(), before, thread));
            }
        }
        broken = mirrors.isEmpty() || !properties.canBeRenamed(scripts.size());
        try {
            ThreadNode[] roots = program.initial().nodes;
            for (Mirror mirror : broken ? List.<Mirror>of() : mirrors) {
                for (int thread = 0; thread < roots.length; thread++) {
                    mirror.pair(roots[thread], roots[mirror.to[thread]]);
                    unite(roots[thread], roots[mirror.to[thread]]);
                }
            }
        } catch (Mirror.Broken asymmetric) {
            broken = true;
        }
    }

    /** Whether all the edges so far are symmetric. */
    public boolean holds() {
        try {
            while (!broken && checkedLinks < graph.links.size()) {
                ThreadGraph.Link link = graph.links.get(checkedLinks++);
                for (Mirror mirror : mirrors) {
                    watchdog.tick();
                    unite(link.to(), mirror.follow(link));
                }
            }
        } catch (Mirror.Broken asymmetric) {
            broken = true;
        }
        return !broken;
    }

    /** One numbering of a state's threads, and mostly the same for all of them. */
    public Numbering standard(GuestState state, int ofProperties) {
        Numbering given = new Numbering(state, ofProperties);
        try {
            return holds() ? leastOfTies(sorted(given)) : given;
        } catch (Mirror.Broken asymmetric) {
            broken = true;
            return given;
        }
    }

    private Numbering sorted(Numbering given) {
        Numbering sorted = given;
        for (int at = 0; at < mirrors.size(); at++) {
            if (compareThreads(sorted, mirrors.get(at)) > 0) {
                sorted = image(sorted, mirrors.get(at));
                at = -1;
            }
        }
        return sorted;
    }

    private Numbering leastOfTies(Numbering sorted) {
        List<Numbering> ties = new ArrayList<>(List.of(sorted));
        for (int at = 0; at < ties.size() && ties.size() < MAX_TIES; at++) {
            for (Mirror mirror : mirrors) {
                Numbering image = compareThreads(sorted, mirror) == 0 ? image(ties.get(at), mirror) : sorted;
                if (!ties.contains(image)) {
                    ties.add(image);
                }
            }
        }
        return Collections.min(ties, ORDER);
    }

    private int compareThreads(Numbering numbering, Mirror mirror) {
        ThreadNode[] nodes = numbering.state.nodes;
        return Integer.compare(orbit(nodes[mirror.one].number), orbit(nodes[mirror.other].number));
    }

    private Numbering image(Numbering numbering, Mirror mirror) {
        watchdog.tick();
        try {
            return new Numbering(
                    mirror.of(numbering.state),
                    properties.renamed(numbering.properties, mirror.to, value -> image(value, mirror)));
        } catch (Inconclusive ended) { // what is thrown through the properties comes wrapped
            throw ended.getCause() instanceof Mirror.Broken asymmetric ? asymmetric : ended;
        }
    }

    /** The states of a specification can be mirrored only if it runs on this graph. */
    private Object image(Object value, Mirror mirror) {
        if (!(value instanceof GuestState state)) {
            return mirror.object(value);
        }
        MergedSpecification specification = program.ownSpecification;
        if (specification == null) {
            throw new Mirror.Broken();
        }
        return specification.representative(mirror.of(state));
    }

    private void unite(ThreadNode one, ThreadNode other) {
        int first = orbit(one.number);
        int second = orbit(other.number);
        orbits.set(Math.max(first, second), Math.min(first, second));
    }

    private int orbit(int node) {
        while (orbits.size() <= node) {
            orbits.add(orbits.size());
        }
        int root = node;
        while (orbits.get(root) != root) {
            root = orbits.get(root);
        }
        return root;
    }
}
