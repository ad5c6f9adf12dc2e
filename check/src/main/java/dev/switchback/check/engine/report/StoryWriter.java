package dev.switchback.check.engine.report;

import dev.switchback.Abort;
import dev.switchback.Commit;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.engine.memory.Staleness;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Event;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Linearizability;
import dev.switchback.check.engine.property.Property;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedules;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells a schedule: the beginnings, ends and flushes by itself, and the steps through a front end's narrator. */
public final class StoryWriter<S> {
    /** Whole linearizations multiply where the reduced ones do not. Past this many they are no longer listed. */
    private static final int MAX_LINEARIZATIONS = 2_000;

    private final TransitionSystem<S> system;
    private final Narrator<S> narrator;
    private final List<Row> rows = new ArrayList<>();
    private @Nullable Linearizability linearizations;
    private List<String> possible = List.of();

    private StoryWriter(TransitionSystem<S> system, Narrator<S> narrator) {
        this.system = system;
        this.narrator = narrator;
        for (Property property : system.requirements.properties()) {
            if (linearizations == null && property instanceof Linearizability found) {
                linearizations = found.keepingOrder();
            }
        }
    }

    /** Tells the schedule that leads to a state. */
    public static <S> Answer.Told tell(
            TransitionSystem<S> system,
            Narrator<S> narrator,
            State<S> end,
            @Nullable Fault fault,
            Set<Reducer.Kind> reductions) {
        StoryWriter<S> writer = new StoryWriter<>(system, narrator);
        for (State<S> state : end.path()) {
            if (state.parent != null) {
                writer.tellMove(state.parent, state);
            }
        }
        String schedule = Moves.print(end.schedule());
        Narrator.Thrown thrown =
                fault != null && fault.kind() == Fault.Kind.EXCEPTION ? narrator.thrown(end, fault) : null;
        if (thrown == null) {
            return new Answer.Told(writer.rows, schedule, fault, null, reductions);
        }
        int process = thrown.fault().process();
        Action action = system.program.next(end.program, process);
        if (action.begins()) {
            writer.add(process, Row.Kind.BEGIN, writer.call(action));
        }
        writer.add(process, Row.Kind.END, thrown.line());
        return new Answer.Told(writer.rows, schedule, thrown.fault(), thrown.cause(), reductions);
    }

    /** Makes the moves, judges them and tells them. The function gives the narrator for the state that they reach. */
    public static <S> Answer.Told replay(
            TransitionSystem<S> system, List<Integer> moves, Function<State<S>, Narrator<S>> narrator) {
        Schedules<S> schedules = new Schedules<>(system);
        State<S> end = schedules.replay(moves);
        Fault fault = schedules.judge(end);
        return tell(system, narrator.apply(end), end, fault, Set.of());
    }

    private void tellMove(State<S> before, State<S> after) {
        int process = Moves.process(after.move);
        Transition<S> step = after.transition;
        if (step == null) {
            MemoryState.Store store = before.memory.waiting(process).get(0);
            for (int left = store.releases(); left > 0; left--) {
                hear(Event.DRAINED, process, store);
            }
            add(
                    process,
                    Row.Kind.FLUSH,
                    store.location() == Instruction.NOWHERE
                            ? "is done: later calls see its work"
                            : "flushes " + narrator.store(before, store));
            return;
        }
        Action action = system.program.next(before.program, process);
        if (action.begins()) {
            hear(Event.INVOKED, process, system.program.value(action.request()));
            add(process, Row.Kind.BEGIN, call(action));
        }
        narrator.step(before, after).forEach(line -> add(process, Row.Kind.STEP, line));
        if (before.memory.isStale(
                action.instruction(), system.resolve(before, after.move).option())) {
            tellStaleness(before, process, action.instruction());
        }
        if (step.returns()) {
            Object response = system.program.value(step.response());
            hear(
                    step.releaseOnly() && after.memory.canFlush(process) ? Event.RELEASED : Event.RETURNED,
                    process,
                    response);
            add(process, Row.Kind.END, response(response));
        }
    }

    private void tellStaleness(State<S> before, int process, Instruction instruction) {
        int location = instruction.location();
        Staleness missed = system.facing(before, process)
                .staleness(process, instruction, system.program.load(before.program, location));
        String writer = "p" + missed.writer();
        String write = writer + "'s " + narrator.store(before, new MemoryState.Store(location, missed.value(), 0));
        Site site = missed.site();
        add(
                process,
                Row.Kind.STEP,
                new Narrator.Line(
                        (instruction.reads() ? "  stale: misses " : "  takes effect before ") + write,
                        "",
                        site == null ? "" : site.source()));
        add(
                process,
                Row.Kind.STEP,
                switch (missed.cause()) {
                    case INCOHERENT -> "  since a plain read may go back";
                    case NOT_ACQUIRED -> "  since p" + process + " has not acquired it";
                    case NOT_RELEASED -> "  since " + writer + "'s later write did not release it";
                    case UNORDERED -> "  since no release or fence orders the two";
                });
    }

    private String call(Action action) {
        String operation = system.program.value(action.operation()).toString();
        String request = narrator.text(system.program.value(action.request()));
        return "begins " + (request.startsWith(operation) ? request : operation + "(" + request + ")");
    }

    private String response(Object response) {
        if (response instanceof Commit<?, ?> commit) {
            return "commits " + narrator.text(commit.response());
        }
        return response instanceof Abort<?, ?> abort
                ? "aborts with " + narrator.text(abort.value())
                : "returns " + narrator.text(response);
    }

    private void hear(Event event, int process, Object value) {
        if (linearizations != null && linearizations.size() > MAX_LINEARIZATIONS) {
            linearizations = null;
            possible = List.of("(too many to list)");
        } else if (linearizations != null) {
            linearizations = (Linearizability) event.tell(linearizations, process, value);
            possible = linearizations.orders();
        }
    }

    private void add(int process, Row.Kind kind, String text) {
        add(process, kind, new Narrator.Line(text, "", ""));
    }

    private void add(int process, Row.Kind kind, Narrator.Line line) {
        system.watchdog.tick();
        rows.add(new Row(process, kind, line.text(), line.stage(), line.source(), possible));
    }
}
