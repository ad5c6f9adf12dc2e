package dev.switchback.check.front.register;

import dev.switchback.check.engine.limit.SourceLines;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Narrator;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.graph.Trail;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.check.front.register.run.OrderedRun;
import dev.switchback.check.front.register.run.OutsideChanges;
import dev.switchback.check.front.register.run.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Words a schedule's steps, from a run of the real code in that order. */
final class RegisterNarrator implements Narrator<RegisterState> {
    private final TransitionSystem<RegisterState> system;
    private final OrderedRun run;
    private final Labels labels;
    private final int[] taken;

    RegisterNarrator(TransitionSystem<RegisterState> system, RunContext context, State<RegisterState> end) {
        this.system = system;
        run = Audit.runInOrder(context, end, OrderedRun.Purpose.STORY, new OutsideChanges(context.plan.ignored()));
        taken = new int[system.processes];
        List<Integer> cells = new ArrayList<>();
        for (Trail trail : end.program.trails()) {
            for (int step = 0; step < trail.length(); step++) {
                cells.add(trail.node(step).step.cell());
            }
        }
        cells.removeIf(cell -> cell == Step.NONE);
        labels = new Labels(run.heap, context.symbols, cells);
    }

    @Override
    public String text(Object value) {
        return labels.text(value);
    }

    @Override
    public String store(State<RegisterState> before, MemoryState.Store store) {
        return labels.register(store.location()) + " = " + labels.value(store.value());
    }

    @Override
    public List<Line> step(State<RegisterState> before, State<RegisterState> after) {
        int process = Moves.process(after.move);
        Step step = before.program.node(process).step;
        OrderedRun.Place place = run.place(process, taken[process]++);
        if (step.kind() == Step.Kind.NOTHING) {
            return List.of();
        }
        int result = after.program.latestEdge(process).result;
        String register = step.cell() == Step.NONE ? "" : labels.register(step.cell());
        String text = switch (step.kind()) {
            case READ -> "reads " + register + " = " + labels.value(result);
            case WRITE ->
                (system.memory.readsNewest() && after.memory.canFlush(process) ? "buffers " : "writes ") + register
                        + " = " + labels.value(step.value());
            case COMPARE_AND_SET ->
                result == SymbolTable.TRUE
                        ? "CAS " + register + ": " + labels.value(step.expected()) + " -> " + labels.value(step.value())
                        : "CAS " + register + " fails: finds "
                                + labels.value(
                                        system.resolve(before, after.move).read());
            case SWAP -> "swaps " + register + ": " + labels.value(result) + " -> " + labels.value(step.value());
            case ADD -> "adds " + labels.value(step.value()) + " to " + register + " = " + labels.value(result);
            case ATOMIC -> register + ": " + labels.value(step.value()) + " gives " + labels.value(result);
            case FENCE -> "full fence";
            case HEAVY -> "starts a heavy fence";
            case HEAVY_END -> "ends the heavy fence";
            case CHOOSE -> "chooses " + labels.text(place.options().get(result));
            case NOTHING, DONE, THROWN, OVER_BOUND -> throw new IllegalArgumentException("not told: " + step);
        };
        return List.of(new Line(text, place.stage(), place.source()));
    }

    /** An exception's message is known only now, since it may differ from run to run. */
    @Override
    public Thrown thrown(State<RegisterState> end, Fault fault) {
        int process = fault.process();
        Throwable cause = Objects.requireNonNull(run.thrown(process));
        String source = SourceLines.innermost(cause.getStackTrace());
        Line line = new Line(
                "throws " + cause.getClass().getSimpleName(),
                run.place(process, taken[process]).stage(),
                source);
        String sentence = "p" + process + " throws " + cause + (source.isEmpty() ? "" : " at " + source) + ".";
        return new Thrown(line, new Fault(fault.kind(), process, sentence), cause);
    }
}
