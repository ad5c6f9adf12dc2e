package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Invariant;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.run.InvariantRun;
import dev.switchback.check.front.register.run.RunContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An invariant as a decision tree over the registers that it reads. Its real code runs only for a state in which it
 * would read something new.
 */
final class InvariantTree {
    /** Asks for a register, or has the answer, or is not learned yet. */
    private static final class Branch {
        final Map<Integer, Branch> byValue = new HashMap<>();
        int cell = Step.NONE;

        @Nullable
        Boolean holds;

        Branch after(int value) {
            return byValue.computeIfAbsent(value, unused -> new Branch());
        }
    }

    private final RunContext context;
    private final Invariant invariant;
    private final Branch root = new Branch();

    InvariantTree(RunContext context, Invariant invariant) {
        this.context = context;
        this.invariant = invariant;
    }

    /** Returns null if the invariant holds in a state with this memory. */
    @Nullable
    Fault fault(RegisterState state, IntUnaryOperator memory) {
        Branch branch = root;
        while (branch.cell != Step.NONE) {
            branch = branch.after(memory.applyAsInt(branch.cell));
        }
        boolean holds = branch.holds != null ? branch.holds : learn(state, memory);
        return holds ? null : new Fault(Fault.Kind.INVARIANT, invariant + " does not hold here.");
    }

    private boolean learn(RegisterState state, IntUnaryOperator memory) {
        Map<Integer, Integer> read = new LinkedHashMap<>();
        boolean holds = InvariantRun.holds(
                context, invariant, state.trails(), cell -> read.computeIfAbsent(cell, memory::applyAsInt));
        Branch branch = root;
        for (Map.Entry<Integer, Integer> next : read.entrySet()) {
            if (branch.cell != Step.NONE && branch.cell != next.getKey()) {
                throw unrepeatable();
            }
            branch.cell = next.getKey();
            branch = branch.after(next.getValue());
        }
        if (branch.cell != Step.NONE) {
            throw unrepeatable();
        }
        if (read.isEmpty()) {
            throw new Inconclusive(invariant + " reads no register, so it checks nothing. The explorer does not see a"
                    + " direct read of the field behind one.");
        }
        branch.holds = holds;
        return holds;
    }

    private Inconclusive unrepeatable() {
        return context.unrepeatable(invariant + " read the same values in two runs, but went on differently");
    }
}
