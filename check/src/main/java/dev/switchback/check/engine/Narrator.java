package dev.switchback.check.engine;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.Monitor;
import dev.switchback.check.Story;
import dev.switchback.check.Story.Kind;
import dev.switchback.check.engine.Monitors.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells a schedule, from a run of the real code in that order. */
final class Narrator {
    /** Whole linearizations multiply where the reduced ones do not. Past this many they are no longer listed. */
    private static final int MAX_LINEARIZATIONS = 2_000;

    private static final Reenactment.Place NOWHERE = new Reenactment.Place("", "", List.of());

    private final Machine machine;
    private final Names names;
    private final Reenactment run;
    private final Labels labels;
    private final List<Story.Step> rows = new ArrayList<>();
    private final int[] taken;
    private @Nullable Linearizability linearizations;
    private List<String> possible = List.of();
    private @Nullable Throwable thrown;
    private final Story story;

    Narrator(Machine machine, State end, String sentence) {
        this.machine = machine;
        names = machine.model.names;
        run = new Reenactment(machine.model, end, true);
        taken = new int[machine.processes];
        List<Integer> cells = new ArrayList<>();
        for (Trail trail : end.trails()) {
            for (int step = 0; step < trail.length(); step++) {
                cells.add(trail.node(step).step.cell());
            }
        }
        cells.removeIf(cell -> cell == Step.NONE);
        labels = new Labels(run.world, cells);
        for (Monitor monitor : machine.model.plan.monitors) {
            if (linearizations == null && monitor instanceof Linearizability found) {
                linearizations = found.keepingOrder();
            }
        }
        for (State state : end.path()) {
            if (state.parent != null) {
                tell(state.parent, state);
            }
        }
        String conclusion = conclude(end, sentence);
        story = new Story(
                machine.model.plan.name, machine.processes, List.copyOf(rows), conclusion, Moves.print(end.schedule()));
    }

    Story story() {
        return story;
    }

    /** What the code threw, if that is the violation. */
    @Nullable
    Throwable thrown() {
        return thrown;
    }

    private void tell(State before, State after) {
        int process = Moves.process(after.move);
        Edge edge = after.edge;
        if (edge == null) {
            tellFlush(process, before.buffers[process]);
            return;
        }
        Step step = before.nodes[process].step;
        if (step.begins()) {
            hear(Event.INVOKED, process, step.request());
            add(process, Kind.BEGIN, "begins " + call(step), NOWHERE);
        }
        Reenactment.Place place = run.place(process, taken[process]++);
        if (step.kind() != Step.Kind.NOTHING) {
            add(process, Kind.STEP, action(step, edge.result, before, process, place), place);
        }
        if (edge.end != null) {
            boolean lingers = edge.end.releaseOnly() && after.buffers[process].length > 0;
            hear(lingers ? Event.RELEASED : Event.RETURNED, process, edge.end.response());
            add(process, Kind.END, response(names.value(edge.end.response())), NOWHERE);
        }
    }

    private void tellFlush(int process, int[] buffer) {
        for (int at = 2; at < buffer.length && buffer[at] == Stores.RELEASED; at += 2) {
            hear(Event.DRAINED, process, Names.TRUE);
        }
        add(process, Kind.FLUSH, "flushes " + labels.register(buffer[0]) + " = " + labels.value(buffer[1]), NOWHERE);
    }

    private String call(Step step) {
        String operation = (String) names.value(step.operation());
        String request = labels.text(names.value(step.request()));
        return request.startsWith(operation) ? request : operation + "(" + request + ")";
    }

    private String action(Step step, int result, State before, int process, Reenactment.Place place) {
        String register = step.cell() == Step.NONE ? "" : labels.register(step.cell());
        return switch (step.kind()) {
            case READ -> "reads " + register + " = " + labels.value(result);
            case WRITE -> "writes " + register + " = " + labels.value(step.value());
            case BUFFER -> "buffers " + register + " = " + labels.value(step.value());
            case COMPARE_AND_SET ->
                result == Names.TRUE
                        ? "CAS " + register + ": " + labels.value(step.expected()) + " -> " + labels.value(step.value())
                        : "CAS " + register + " fails: finds "
                                + labels.value(machine.read(before, process, step.cell()));
            case SWAP -> "swaps " + register + ": " + labels.value(result) + " -> " + labels.value(step.value());
            case ADD -> "adds " + labels.value(step.value()) + " to " + register + " = " + labels.value(result);
            case ATOMIC -> register + ": " + labels.value(step.value()) + " gives " + labels.value(result);
            case FENCE -> "full fence";
            case HEAVY -> "starts a heavy fence";
            case HEAVY_END -> "ends the heavy fence";
            case CHOOSE -> "chooses " + labels.text(place.options().get(result));
            case NOTHING, DONE, THROWN, OVER_BOUND -> throw new IllegalArgumentException("not told: " + step);
        };
    }

    private String response(Object response) {
        if (response instanceof Commit<?, ?> commit) {
            return "commits " + labels.text(commit.response());
        }
        return response instanceof Abort<?, ?> abort
                ? "aborts with " + labels.text(abort.value())
                : "returns " + labels.text(response);
    }

    /** An exception's message is known only now, since it may differ from run to run. */
    private String conclude(State end, String sentence) {
        for (int process = 0; process < taken.length; process++) {
            Step step = end.nodes[process].step;
            if (step.kind() == Step.Kind.THROWN && sentence.startsWith("p" + process + " throws")) {
                Throwable fault = Objects.requireNonNull(run.thrown(process));
                thrown = fault;
                String source = Frames.source(fault.getStackTrace());
                String stage = run.place(process, taken[process]).stage();
                if (step.begins()) {
                    add(process, Kind.BEGIN, "begins " + call(step), NOWHERE);
                }
                String what = "throws " + fault.getClass().getSimpleName();
                add(process, Kind.END, what, new Reenactment.Place(stage, source, List.of()));
                return "p" + process + " throws " + fault + (source.isEmpty() ? "" : " at " + source) + ".";
            }
        }
        return sentence;
    }

    private void hear(Event event, int process, int value) {
        if (linearizations != null && linearizations.size() > MAX_LINEARIZATIONS) {
            linearizations = null;
            possible = List.of("(too many to list)");
        } else if (linearizations != null) {
            linearizations = (Linearizability) event.tell(linearizations, process, names.value(value));
            possible = linearizations.orders();
        }
    }

    private void add(int process, Kind kind, String text, Reenactment.Place place) {
        machine.model.guard.tick();
        rows.add(new Story.Step(process, kind, text, place.stage(), place.source(), possible));
    }
}
