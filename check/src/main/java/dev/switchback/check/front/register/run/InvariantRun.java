package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.RunEnded;
import dev.switchback.check.engine.property.Invariant;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.graph.Trail;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.plan.Plan;
import dev.switchback.observe.Access;
import dev.switchback.observe.Observer;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs an invariant's real code on one state of memory, as a thread that is no process. Its writes stay here. */
public final class InvariantRun extends ScenarioObserver implements AtomicState.Handler {
    private static final int MAX_ACCESSES = 20_000;

    private final RunHeap heap;
    private final Invariant invariant;
    private final IntUnaryOperator memory;
    private final Map<Integer, @Nullable Object> ownWrites = new HashMap<>();
    private final Set<Object> ownHolders = Collections.newSetFromMap(new IdentityHashMap<>());
    private int accesses;

    private InvariantRun(RunHeap heap, Invariant invariant, IntUnaryOperator memory) {
        super(
                heap.context,
                heap.clocks,
                heap.context.plan.code().processes() + 1); // the number before it is free for a preparation
        this.heap = heap;
        this.invariant = invariant;
        this.memory = memory;
    }

    /**
     * Evaluates an invariant.
     *
     * @param trails how the processes came to this state, and so made the objects in it
     * @param memory from a register, its value; it is asked for all that the answer depends on
     */
    public static boolean holds(RunContext context, Invariant invariant, List<Trail> trails, IntUnaryOperator memory) {
        for (boolean repeated = false; ; repeated = true) {
            RunHeap heap = PeerReplay.heapAfter(context, trails);
            InvariantRun run = new InvariantRun(heap, invariant, memory);
            boolean holds = run.answer();
            if (repeated || run.ownHolders.isEmpty()) { // what a class's initializer has made was not its own
                return holds;
            }
        }
    }

    /** Evaluates it on the objects of a run in true order, and ends that run. */
    public static boolean holdsIn(RunHeap heap, Invariant invariant, IntUnaryOperator memory) {
        return new InvariantRun(heap, invariant, memory).answer();
    }

    private boolean answer() {
        boolean holds = evaluate();
        context.watchdog.check();
        heap.close();
        return holds;
    }

    /** If the run fails, the heap keeps the reason and the answer means nothing. */
    private boolean evaluate() {
        Observer outer = attach();
        try {
            return invariant.condition().test(heap.object);
        } catch (RunEnded failed) {
            return false;
        } catch (Throwable thrown) {
            heap.fail(Inconclusive.threw(invariant.toString(), thrown));
            return false;
        } finally {
            restore(outer);
        }
    }

    @Override
    public @Nullable Object access(Access access) {
        count();
        if (ownHolders.contains(access.holder())) {
            return accessDirectly(access);
        }
        int holder = heap.nameOf(access.holder());
        if (holder == Step.NONE) {
            throw misuse("uses the register " + Edit.qualifiedName(access)
                    + " of an object that the factory's object does not lead to.");
        }
        int cell = heap.cell(holder, access);
        if (access.kind() == Access.Kind.WRITE) {
            ownWrites.put(cell, access.value());
            return null;
        }
        Object before = ownWrites.containsKey(cell) ? ownWrites.get(cell) : heap.instance(memory.applyAsInt(cell));
        if (access.kind() == Access.Kind.READ) {
            return before;
        }
        boolean writes = writes(access, before);
        if (writes) {
            ownWrites.put(cell, written(access, before));
        }
        return answer(access, before, writes);
    }

    @Override
    public Object apply(AtomicState object, AtomicAction action) {
        throw misuse("uses the atomic object " + object.name() + ", but can only use registers.");
    }

    @Override
    public boolean isAlive(Thread thread) {
        count();
        int other = context.plan.has(Plan.Flag.THREADS_END) ? context.processOf(thread) : Step.NONE;
        return other == Step.NONE || memory.applyAsInt(context.symbols.aliveCell(other)) == SymbolTable.TRUE;
    }

    @Override
    public void created(Object holder) {
        ownHolders.add(holder);
    }

    private void count() {
        if (++accesses > MAX_ACCESSES) {
            throw misuse("has not ended after " + MAX_ACCESSES + " steps. It runs alone, so it must not wait.");
        }
    }

    private RunEnded misuse(String what) {
        return heap.fail(new Inconclusive(invariant + " " + what));
    }
}
