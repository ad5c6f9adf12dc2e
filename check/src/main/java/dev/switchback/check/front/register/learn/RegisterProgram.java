package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.register.graph.Edge;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Node;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.run.RunContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The processes' graphs as a program. A step that lacks its edge has the learner run the real code. */
public final class RegisterProgram implements Program<RegisterState> {
    public final RunContext context;
    public final SymbolTable symbols;
    public final Learner learner;
    public final WorstCosts costs;

    private final Node[] roots;
    private final List<InvariantTree> invariants;
    private final TupleSet heaps = new TupleSet();

    /** Only the processes that take part are run; the others count as finished. */
    public RegisterProgram(RunContext context, boolean foldsInOperations, IntPredicate takesPart) {
        this.context = context;
        symbols = context.symbols;
        learner = new Learner(context, foldsInOperations);
        costs = new WorstCosts(context);
        invariants = context.plan.requirements().invariants().stream()
                .map(invariant -> new InvariantTree(context, invariant))
                .toList();
        roots = new Node[context.plan.code().processes()];
        Arrays.setAll(roots, process -> takesPart.test(process) ? learner.root(process) : new Node(-1, Step.DONE));
    }

    public Node[] roots() {
        return roots.clone();
    }

    @Override
    public int processes() {
        return roots.length;
    }

    @Override
    public RegisterState initial() {
        return RegisterState.initial(roots);
    }

    @Override
    public Action next(RegisterState state, int process) {
        return state.node(process).action;
    }

    @Override
    public int choices(RegisterState state, int process, int read) {
        return symbols.choices(state.node(process).step, read);
    }

    @Override
    public int written(RegisterState state, int process, int read, int choice) {
        Step step = state.node(process).step;
        boolean fails = step.kind() == Step.Kind.COMPARE_AND_SET && read != step.expected();
        return fails ? Instruction.NO_WRITE : symbols.written(step, read, choice);
    }

    @Override
    public Transition<RegisterState> take(RegisterState state, int process, int read, int choice, MemoryState memory) {
        Node node = state.node(process);
        int result = symbols.result(node.step, read, choice);
        Edge edge = node.edge(result);
        if (edge == null) {
            edge = learner.learn(
                    state.trails(), process, result, cell -> memory.read(process, cell, load(state, cell), 0));
        }
        costs.count(node.step, edge);
        End end = edge.end;
        return new Transition<>(
                state.after(process, edge),
                end == null ? Action.NONE : end.response(),
                end != null && end.releaseOnly(),
                edge.loops,
                false);
    }

    @Override
    public int load(RegisterState state, int cell) {
        return state.writes.get(cell, symbols.register(cell).initial());
    }

    @Override
    public RegisterState store(RegisterState state, int cell, int value) {
        return state.with(state.writes.with(cell, value, symbols.register(cell).initial()));
    }

    @Override
    public @Nullable Fault fault(RegisterState state, int process) {
        for (int i = 0; i < invariants.size(); i++) { // on every move, so without an iterator
            Fault broken = invariants.get(i).fault(state, cell -> load(state, cell));
            if (broken != null) {
                return broken;
            }
        }
        Step step = state.node(process).step;
        return switch (step.kind()) {
            case THROWN ->
                new Fault(Fault.Kind.EXCEPTION, process, "p" + process + " throws " + value(step.value()) + ".");
            case OVER_BOUND ->
                new Fault(
                        Fault.Kind.STEP_BOUND,
                        process,
                        "The step bound is violated: p" + process + "'s " + value(step.operation())
                                + " needs more than "
                                + context.plan.requirements().stepBound() + " steps.");
            default -> null;
        };
    }

    @Override
    public void encode(RegisterState state, IntList key) {
        key.add(state.writes.number(heaps));
        for (int process = 0; process < roots.length; process++) {
            key.add(state.node(process).id);
        }
    }

    @Override
    public Object value(int symbol) {
        return symbols.value(symbol);
    }
}
