package dev.switchback.check.front.bytecode.program;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.program.Writes;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Drops the writes to objects that nobody can reach, and gives what a thread is about to publish the first name that is
 * free. So a loop that allocates on every turn comes back to the same state.
 */
final class Collector {
    private static final int ANCHORED = 1;
    private static final int LOOSE = 2;

    private final Symbols symbols;
    private final TupleSet allWrites;
    private final ThreadGraph graph;
    private final Deque<Symbols.Published> untraced = new ArrayDeque<>();
    private long pass;

    /** The payloads of the set of writes are the collector's. */
    Collector(Symbols symbols, ThreadGraph graph, TupleSet allWrites) {
        this.allWrites = allWrites;
        this.symbols = symbols;
        this.graph = graph;
    }

    GuestState collect(GuestState state, MemoryState memory) {
        if (!isNeeded(state)) {
            return state;
        }
        pass++;
        for (int thread = 0; thread < state.nodes.length; thread++) {
            List<Symbols.Published> roots = state.nodes[thread].roots;
            for (int i = 0; i < roots.size(); i++) {
                mark(roots.get(i));
            }
        }
        memory.renamed(this::keepLocation, this::keepValue);
        trace(state.writes);
        GuestState collected = state.with(sweep(state.writes));
        for (int thread = 0; thread < state.nodes.length; thread++) {
            ThreadNode node = state.nodes[thread].withFirstSerial;
            while (isTaken(node.publishes)) {
                node = graph.withNextSerial(node);
            }
            collected = node == state.nodes[thread] ? collected : collected.with(thread, node);
        }
        return collected;
    }

    private boolean isNeeded(GuestState state) {
        boolean needed = !isAnchored(state.writes);
        for (ThreadNode node : state.nodes) {
            needed |= !node.publishes.isEmpty();
        }
        return needed && state.failure == null;
    }

    /** Whether all these writes stay, whatever the threads refer to. That is usual, and many states share the answer. */
    private boolean isAnchored(Writes writes) {
        int number = writes.number(allWrites);
        if (allWrites.payload(number) == 0) {
            pass++;
            trace(writes);
            allWrites.setPayload(number, sweep(writes).equals(writes) ? ANCHORED : LOOSE);
        }
        return allWrites.payload(number) == ANCHORED;
    }

    private int keepLocation(int location) {
        mark(symbols.cell(location).holder());
        return location;
    }

    private int keepValue(int value) {
        mark(symbols.published(value));
        return value;
    }

    private void mark(Symbols.@Nullable Published object) {
        if (!isReachable(object)) {
            Objects.requireNonNull(object).mark = pass;
            untraced.add(object);
        }
    }

    /** Null stands for an object that was shared from the start, or for a value that is no object. */
    private boolean isReachable(Symbols.@Nullable Published object) {
        return object == null || object.mark == pass;
    }

    private void trace(Writes writes) {
        do {
            while (!untraced.isEmpty()) {
                for (int link : links(untraced.remove())) {
                    keepValue(writes.get(link, symbols.cell(link).initial()));
                }
            }
            for (int at = 0; at < writes.size(); at++) {
                if (isReachable(symbols.cell(writes.location(at)).holder())) {
                    keepValue(writes.value(at));
                }
            }
        } while (!untraced.isEmpty());
    }

    private int[] links(Symbols.Published published) {
        if (published.links == null) {
            HeapObject object = published.object;
            published.links = IntStream.range(GuestClass.HEADER, GuestClass.HEADER + object.length())
                    .filter(slot -> object.peek(slot) instanceof HeapObject linked && linked.maker() != null)
                    .map(slot -> symbols.number(new Location(object, slot)))
                    .toArray();
        }
        return published.links;
    }

    private Writes sweep(Writes writes) {
        Writes left = writes;
        for (int at = 0; at < writes.size(); at++) {
            Symbols.Cell cell = symbols.cell(writes.location(at));
            if (!isReachable(cell.holder())) {
                left = left.with(writes.location(at), cell.initial(), cell.initial());
            }
        }
        return left;
    }

    private boolean isTaken(List<Symbols.Published> objects) {
        for (int i = 0; i < objects.size(); i++) {
            if (objects.get(i).mark == pass) {
                return true;
            }
        }
        return false;
    }
}
