package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.contents.ObjectContents;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one process may still remember in one run: at first, the result of each of its steps. Where the scenario allows
 * it, a finished operation shrinks to its request and response, and a finished stage to its answer. Two runs that then
 * remember the same go on alike, and so share a node.
 */
public final class LocalHistory {
    /** Marks in the history. No result is negative. */
    private static final int OPERATION = -1;

    private static final int STAGE = -2;

    /** A call of a stage that has not returned, with how things stood when it began. */
    private final class OpenCall {
        final Object stage;

        /** A constant goes by no name, since it is not known to be one from the start. */
        final int name;

        /** The private objects that the stage can reach. */
        final List<Object> lent;

        final boolean plain;
        final int start = history.size();
        final Publisher.Scope outer = publisher.scope();
        final List<Object> holders = publisher.holders();
        final int publications = publisher.publications;
        final int opaqueOffers = publisher.opaqueOffers;

        OpenCall(Object stage, RunHeap.Graph reachable) {
            this.stage = stage;
            int known = heap.nameOf(stage);
            name = known == Step.NONE || heap.symbols.maker(known) == SymbolTable.CONSTANT ? Step.NONE : known;
            lent = reachable.objects;
            plain = isPlain(reachable);
        }
    }

    private final RunHeap heap;
    private final int process;
    private final Publisher publisher;
    private final List<Integer> history = new ArrayList<>();
    private final List<OpenCall> calls = new ArrayList<>();
    private int operations;
    private int operationStart;

    /** The length of the history when something was last forgotten. */
    private int shortened = -1;

    LocalHistory(RunHeap heap, int process, Publisher publisher) {
        this.heap = heap;
        this.process = process;
        this.publisher = publisher;
    }

    void add(int result) {
        history.add(result);
    }

    public List<Integer> history() {
        return history;
    }

    /** Whether the history ends with the results of so many steps. */
    public boolean reaches(int steps) {
        return history.size() - steps >= shortened;
    }

    /** All that the process knows, if it has forgotten something since its last step; otherwise null. */
    public @Nullable Object afterForgetting() {
        return shortened == history.size() ? List.of(process, List.copyOf(history)) : null;
    }

    void beginOperation() {
        operationStart = history.size();
        calls.clear();
    }

    void endOperation(int request, int response) {
        calls.clear();
        publisher.moveTo(new Publisher.Scope(++operations));
        if (heap.context.forgetting.operations()) {
            shorten(operationStart, OPERATION, request, response);
        }
    }

    void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited) {
        RunHeap.Graph reachable = heap.new Graph(false);
        reachable.reference(stage);
        reachable.reference(request);
        reachable.reference(inherited);
        reachable.complete();
        OpenCall call = new OpenCall(stage, reachable);
        calls.add(call);
        publisher.moveTo(call.outer.within(call.name));
    }

    /** The last argument is false if a write of the stage is yet to be made. */
    void leaveStage(Object stage, @Nullable Object answer, boolean settled) {
        OpenCall call = finish(stage);
        if (call == null) {
            return;
        }
        publisher.moveTo(call.outer);
        boolean published = publisher.publications > call.publications;
        if (published) {
            call.outer.countCall(call.name);
        }
        // With recursion this may be an inner call that threw. An opaque object may take along what was not lent.
        boolean ambiguous = calls.stream().anyMatch(open -> open.stage == stage);
        if (settled
                && !ambiguous
                && call.plain
                && publisher.opaqueOffers == call.opaqueOffers
                && history.size() > call.start) {
            sumUp(call, answer, published);
        }
    }

    /**
     * The caller still holds what it lent, so the summary tells what became of each such object: its name if it was
     * published, and else its contents. It also tells where the answer refers to one. The depth tells apart nested
     * calls that began with the same step.
     */
    private void sumUp(OpenCall call, @Nullable Object answer, boolean published) {
        RunHeap.Graph left = heap.new Graph(true);
        call.lent.forEach(left::reference);
        left.reference(answer);
        left.complete();
        if (isPlain(left)) {
            heap.candidateConstants.addAll(left.objects); // two constants may have equal contents
            publisher.keepHolders(
                    Stream.concat(call.holders.stream(), left.objects.stream()).toList());
            shorten(call.start, STAGE, heap.symbols.ofValue(List.of(calls.size(), published, left.contents)));
        }
    }

    private static boolean isPlain(RunHeap.Graph graph) {
        return graph.objects.stream().allMatch(ObjectContents::isPlain);
    }

    /** Also drops the calls within it that threw. Returns null if the stage spans the start or end of an operation. */
    private @Nullable OpenCall finish(Object stage) {
        while (!calls.isEmpty()) {
            OpenCall call = calls.remove(calls.size() - 1);
            if (call.stage == stage) {
                return call;
            }
        }
        return null;
    }

    private void shorten(int start, int... summary) {
        history.subList(start, history.size()).clear();
        for (int entry : summary) {
            history.add(entry);
        }
        history.add(heap.symbols.ofValue(heap.clocks[process]));
        shortened = history.size();
    }
}
