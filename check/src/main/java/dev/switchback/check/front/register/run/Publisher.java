package dev.switchback.check.front.register.run;

import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names the objects that one process makes. An object is private until a write makes it reachable, so its name can
 * describe its contents at that moment. Equal contents then get equal names whatever the process has read before, which
 * keeps its history from multiplying the behaviours of its readers.
 */
final class Publisher {
    /** A name for a value that is about to be written. It takes effect only if the write does. */
    record Offer(int name, List<Object> objects, List<Object> contents) {}

    /**
     * An operation, or a call of a stage whose steps will be forgotten. Each counts its own copies, so no later name
     * depends on what was published in it.
     */
    static final class Scope {
        private final Object id;
        private final Map<List<Object>, Integer> copies = new HashMap<>();

        /** For each stage's name, how many of its calls have published something. A loop may make the others. */
        private final Map<Integer, Integer> calls = new HashMap<>();

        Scope(Object id) {
            this.id = id;
        }

        /** The scope of the next call of the stage with this name. */
        Scope within(int stage) {
            return new Scope(List.of(id, stage, calls.getOrDefault(stage, 0)));
        }

        void countCall(int stage) {
            calls.merge(stage, 1, Integer::sum);
        }
    }

    private final RunHeap heap;
    private final int process;
    private final List<Object> holders = new ArrayList<>();
    private Scope scope = new Scope(0);

    /** How many publications there have been, and how many offers of objects that cannot be seen into. */
    int publications;

    int opaqueOffers;

    Publisher(RunHeap heap, int process) {
        this.heap = heap;
        this.process = process;
    }

    void created(Object holder) {
        holders.add(holder);
    }

    boolean hasCreated(Object holder) {
        for (int i = holders.size() - 1; i >= 0; i--) {
            if (holders.get(i) == holder) {
                return true;
            }
        }
        return false;
    }

    /** The holders that are still private. */
    List<Object> holders() {
        return List.copyOf(holders);
    }

    /** Drops the holders that nobody can reach any more, and puts the others in the given order. */
    void keepHolders(List<Object> reachable) {
        Set<Object> unlisted = Collections.newSetFromMap(new IdentityHashMap<>());
        unlisted.addAll(holders);
        holders.clear();
        reachable.stream().filter(unlisted::remove).forEach(holders::add);
    }

    Scope scope() {
        return scope;
    }

    void moveTo(Scope next) {
        scope = next;
    }

    /** The history stands in for contents that cannot be seen: it determines them. */
    Offer offer(@Nullable Object value, List<Integer> history) {
        int known = heap.nameOf(value);
        if (known != Step.NONE) {
            return new Offer(known, List.of(), List.of());
        }
        RunHeap.Graph graph = heap.new Graph(true);
        graph.reference(value);
        graph.complete();
        if (graph.opaque) {
            opaqueOffers++;
            holders.forEach(graph::reference); // any of them may be inside
            graph.complete();
            graph.value(heap.context.folds.shortest(process, history));
        }
        heap.candidateConstants.addAll(graph.objects);
        SymbolTable.Publication publication = new SymbolTable.Publication(
                process, scope.id, graph.contents, scope.copies.getOrDefault(graph.contents, 0));
        return new Offer(heap.symbols.ofPublication(publication, graph.objects), graph.objects, graph.contents);
    }

    void publish(Offer offer) {
        if (offer.objects().isEmpty()) {
            return;
        }
        publications++;
        scope.copies.merge(offer.contents(), 1, Integer::sum);
        for (int i = 0; i < offer.objects().size(); i++) {
            heap.bind(offer.objects().get(i), offer.name() + i);
        }
        holders.removeIf(holder -> heap.nameOf(holder) != Step.NONE);
    }
}
