package dev.switchback.check.front.register;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.property.Invariant;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.front.register.learn.RegisterProgram;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.check.front.register.run.InvariantRun;
import dev.switchback.check.front.register.run.OrderedRun;
import dev.switchback.check.front.register.run.OutsideChanges;
import dev.switchback.check.front.register.run.RunContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/**
 * Tests that invariants read nothing but registers. The search evaluates them on objects whose real fields are still as the
 * factory left them. After a run in true order those fields have changed, and the answer must be the same.
 */
final class InvariantAudit {
    private static final int MAX_STATES = 64;

    private final RegisterProgram program;
    private final RunContext context;

    InvariantAudit(RegisterProgram program) {
        this.program = program;
        context = program.context;
    }

    /** Tests states that are spread evenly over the schedules with these ends. */
    void along(Collection<State<RegisterState>> ends) {
        if (context.plan.requirements().invariants().isEmpty()) {
            return;
        }
        Map<List<Integer>, State<RegisterState>> distinct = new LinkedHashMap<>();
        for (State<RegisterState> end : ends) {
            end.path().forEach(state -> distinct.putIfAbsent(key(state.program), state));
        }
        List<State<RegisterState>> states = new ArrayList<>(distinct.values());
        int samples = Math.min(states.size(), MAX_STATES);
        for (int sample = 1; sample <= samples; sample++) {
            at(states.get(sample * states.size() / samples - 1));
        }
    }

    private List<Integer> key(RegisterState state) {
        IntList key = new IntList();
        program.encode(state, key);
        return Arrays.stream(key.toArray()).boxed().toList();
    }

    /** Tests one state. */
    void at(State<RegisterState> state) {
        IntUnaryOperator memory = cell -> program.load(state.program, cell);
        for (Invariant invariant : context.plan.requirements().invariants()) {
            boolean searched = InvariantRun.holds(context, invariant, state.program.trails(), memory);
            Audit.runInOrder(
                    context, state, OrderedRun.Purpose.END_STATE, new OutsideChanges(context.plan.ignored()), heap -> {
                        if (InvariantRun.holdsIn(heap, invariant, memory) != searched) {
                            throw new Inconclusive(
                                    invariant + " answers differently once the processes have really run. So it"
                                            + " reads a field directly, which the explorer does not see, or is not deterministic.");
                        }
                    });
            if (!searched) {
                return; // the search has not asked the later ones
            }
        }
    }
}
