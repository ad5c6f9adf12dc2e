package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exchange of two threads, as a map of nodes, objects and locations. Nothing is assumed of the code: the image of each
 * edge is found by running the other thread on the image of what was read, and has to do the image of what the edge does.
 */
final class Mirror {
    /** The code tells the two threads apart. */
    static final class Broken extends RuntimeException {
        private static final long serialVersionUID = 1;

        Broken() {
            super(null, null, false, false);
        }
    }

    final int one;
    final int other;

    /** The new number of each thread. */
    final int[] to;

    private final ThreadGraph graph;
    private final Symbols symbols;
    private final List<@Nullable ThreadNode> nodes = new ArrayList<>();
    private final Map<HeapObject, HeapObject> objects = new HashMap<>();

    /** The images of locations and of values, or -1. */
    private final IntList locations = new IntList();

    private final IntList values = new IntList();

    Mirror(ThreadGraph graph, Symbols symbols, int threads, int one, int other) {
        this.graph = graph;
        this.symbols = symbols;
        this.one = one;
        this.other = other;
        to = IntStream.range(0, threads).toArray();
        to[one] = other;
        to[other] = one;
    }

    ThreadNode of(ThreadNode node) {
        ThreadNode image = node.number < nodes.size() ? nodes.get(node.number) : null;
        if (image == null) {
            throw new Broken();
        }
        return image;
    }

    /** Finds the image of what the graph has learned, and returns that of its target. */
    ThreadNode follow(ThreadGraph.Link link) {
        ThreadNode from = link.from();
        ThreadNode image;
        if (link.result() == ThreadGraph.Link.NEXT_SERIAL) {
            image = graph.withNextSerial(of(from));
        } else {
            Instruction instruction = from.action.instruction();
            int read = instruction.reads() ? value(instruction.location(), link.result()) : link.result();
            ThreadNode.Edge edge = graph.edge(of(from), read);
            int response = Objects.requireNonNull(from.edges.get(link.result())).response();
            require(response == Action.NONE ? edge.response() == Action.NONE : edge.response() == value(response));
            image = edge.target();
        }
        pair(link.to(), image);
        return image;
    }

    void pair(ThreadNode node, ThreadNode image) {
        while (nodes.size() <= node.number) {
            nodes.add(null);
        }
        ThreadNode known = nodes.set(node.number, image);
        if (known != null) {
            require(known == image);
            return;
        }
        require(node.failure == null && image.failure == null && node.publishes.size() == image.publishes.size());
        for (int i = 0; i < node.publishes.size(); i++) {
            HeapObject made = image.publishes.get(i).object;
            require(objects.computeIfAbsent(node.publishes.get(i).object, first -> made) == made);
        }
        node.publishes.forEach(published -> requireAlike(published.object));
        require(node.roots.stream()
                .map(root -> object(root.object))
                .toList()
                .equals(image.roots.stream().map(root -> root.object).toList()));
        requireSameStep(node, image);
    }

    private void requireAlike(HeapObject object) {
        HeapObject image = (HeapObject) object(object);
        require(object.type() == image.type() && object.length() == image.length());
        for (int slot = GuestClass.HEADER; slot < GuestClass.HEADER + object.length(); slot++) {
            require(object(object.peek(slot)).equals(image.peek(slot)));
        }
    }

    private void requireSameStep(ThreadNode node, ThreadNode image) {
        Action action = node.action;
        Instruction step = action.instruction();
        Instruction mirrored = new Instruction(step.kind(), step.mode(), location(step.location()));
        require(image.action.equals(new Action(
                mirrored, action.operation(), action.begins() ? value(action.request()) : Action.NONE, action.done())));
        require(location(node.interrupt) == image.interrupt);
        Access access = node.access;
        Access theirs = image.access;
        if (access == null || theirs == null) {
            require(access == null && theirs == null);
            return;
        }
        require(access.kind() == theirs.kind()
                && access.deadline() == theirs.deadline()
                && (node.interrupt != Instruction.NOWHERE
                        || object(access.expected()).equals(theirs.expected()))
                && (access.kind() == Access.Kind.LOCK
                        || object(access.operand()).equals(theirs.operand())));
    }

    private static void require(boolean alike) {
        if (!alike) {
            throw new Broken();
        }
    }

    private int location(int location) {
        if (location == Instruction.NOWHERE) {
            return location;
        }
        if (known(locations, location) < 0) {
            Location own = symbols.location(location);
            int image = symbols.number(new Location((HeapObject) object(own.holder()), own.slot()));
            require(value(location, symbols.cell(location).initial())
                    == symbols.cell(image).initial());
            locations.set(location, image);
        }
        return locations.get(location);
    }

    /** A monitor holds the number of its owner. */
    private int value(int location, int symbol) {
        Location at = symbols.location(location);
        if (at.slot() == HeapObject.MONITOR && LockKind.of(at.holder()) == null) {
            int owner = (int) symbols.value(symbol);
            return owner == 0 || owner > to.length ? symbol : symbols.of(to[owner - 1] + 1);
        }
        return value(symbol);
    }

    private int value(int symbol) {
        if (known(values, symbol) < 0) {
            values.set(symbol, symbols.of(object(symbols.value(symbol))));
        }
        return values.get(symbol);
    }

    private static int known(IntList images, int index) {
        while (images.size() <= index) {
            images.add(-1);
        }
        return images.get(index);
    }

    /** The image of a value of the guest's, a call, a response, or a list of these. */
    Object object(Object value) {
        if (value instanceof HeapObject object && object.maker() != null) {
            HeapObject image = objects.get(object);
            require(image != null);
            return Objects.requireNonNull(image);
        }
        if (value instanceof HeapObject object
                && object.payload() instanceof Heap.ThreadNumber thread
                && thread.number() < to.length) {
            return graph.threadObject(to[thread.number()]);
        }
        if (value instanceof ThreadCall call) {
            return new ThreadCall(to[call.thread()], call.index(), call.label());
        }
        if (value instanceof Response response && !response.identities().isEmpty()) {
            return new Response(response.text(), response.ending(), objects(response.identities()), response.outcome());
        }
        return value instanceof List<?> list ? objects(list) : value;
    }

    private List<Object> objects(List<?> list) {
        return list.stream().map(this::object).toList();
    }

    GuestState of(GuestState state) {
        ThreadNode[] images = new ThreadNode[state.nodes.length];
        for (int thread = 0; thread < images.length; thread++) {
            images[to[thread]] = of(state.nodes[thread]);
        }
        return new GuestState(images, state.writes.renamed(this::location, this::value), null);
    }
}
