package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.Narrator;
import dev.switchback.check.engine.report.Row;
import dev.switchback.check.engine.report.StoryWriter;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.bytecode.program.GuestProgram;
import dev.switchback.check.front.bytecode.program.GuestState;
import dev.switchback.check.front.bytecode.program.Response;
import dev.switchback.check.front.bytecode.program.ThreadNode;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Tells one schedule. It reads all of it first, because whether a step is shown depends on those around it. */
public final class GuestNarrator implements Narrator<GuestState> {
    private static final int LONGEST_TURN = 12;
    private static final int FEWEST_TURNS = 3;

    /** A step that has a row, unless a fold takes it away. */
    private static final class Told {
        final State<GuestState> state;
        final Sites.Site site;
        final List<Line> lines = new ArrayList<>();

        Told(State<GuestState> state, Sites.Site site, String text) {
            this.state = state;
            this.site = site;
            lines.add(new Line(text, "", site.source()));
        }
    }

    private final TransitionSystem<GuestState> system;
    private final GuestProgram program;
    private final State<GuestState> end;
    private final Sites sites;
    private final Wording wording;
    private final Set<Location> written = new HashSet<>();
    private final Map<State<GuestState>, List<Line>> lines = new HashMap<>();
    private final List<ThreadNode.Stretch> returns = new ArrayList<>();

    /** With {@code unfolded}, the steps inside the JDK and Switchback are shown one by one. */
    public GuestNarrator(
            TransitionSystem<GuestState> system,
            GuestProgram program,
            HeapObject target,
            State<GuestState> end,
            boolean unfolded) {
        this.system = system;
        this.program = program;
        this.end = end;
        sites = new Sites(target.type(), unfolded ? Sites.Folded.NOTHING : Sites.Folded.JDK_AND_SWITCHBACK);
        for (State<GuestState> state : end.path()) {
            for (int thread = 0; thread < system.processes; thread++) {
                Access access = state.program.node(thread).access();
                if (access != null && access.location() != null && access.kind() != Access.Kind.READ) {
                    written.add(access.location());
                }
            }
        }
        wording = new Wording(target, written);
        readTurns();
    }

    /** A turn is a row of moves by one thread within one call. Nothing is folded across its ends. */
    private void readTurns() {
        List<Told> turn = new ArrayList<>();
        int thread = -1;
        for (State<GuestState> state : end.path()) {
            State<GuestState> before = state.parent;
            if (before == null || state.transition == null) {
                continue;
            }
            if (Moves.process(state.move) != thread
                    || before.program.node(thread).prelude() != null) {
                fold(turn);
            }
            thread = Moves.process(state.move);
            read(before, state).ifPresent(turn::add);
        }
        fold(turn);
    }

    private Optional<Told> read(State<GuestState> before, State<GuestState> after) {
        system.watchdog.tick();
        ThreadNode node = before.program.node(Moves.process(after.move));
        TransitionSystem.Choice way = system.resolve(before, after.move);
        ThreadNode.Stretch stretch =
                program.edge(node, way.read(), way.choice()).stretch();
        if (stretch.response() != null) {
            returns.add(stretch);
        }
        Access access = node.access();
        if (access == null) {
            return Optional.empty();
        }
        Sites.Site site = sites.of(node);
        boolean constant = access.kind() == Access.Kind.READ
                && access.mode() == Mode.PLAIN
                && !written.contains(access.location());
        if (constant && (site.callers().isEmpty() || !site.inside().isEmpty())) {
            return Optional.empty();
        }
        String text = wording.access(
                access,
                access.kind().chooses()
                        ? (Object) way.choice()
                        : program.value(program.seen(node, way.read(), way.choice())));
        return Optional.ofNullable(text).map(words -> new Told(after, site, words));
    }

    private void fold(List<Told> turn) {
        List<Told> rows = new ArrayList<>();
        int from = 0;
        while (from < turn.size()) {
            Told first = turn.get(from);
            int to = from + 1;
            while (!first.site.inside().isEmpty()
                    && to < turn.size()
                    && turn.get(to).site.equals(first.site)) {
                to++;
            }
            rows.add(
                    to == from + 1
                            ? first
                            : new Told(first.state, first.site, (to - from) + " steps in " + first.site.inside()));
            from = to;
        }
        foldSpins(rows);
        turn.clear();
    }

    private void foldSpins(List<Told> rows) {
        int at = 0;
        while (at < rows.size()) {
            int length = 1;
            while (length <= LONGEST_TURN && repeats(rows, at, length) < FEWEST_TURNS) {
                length++;
            }
            int turns = length > LONGEST_TURN ? 1 : repeats(rows, at, length);
            length = turns == 1 ? 1 : length;
            if (turns > 1) {
                String what = length == 1 ? "that" : "those " + length + " steps";
                rows.get(at + length - 1).lines.add(new Line("repeats " + what + " " + (turns - 1) + " times", "", ""));
            }
            rows.subList(at, at + length).forEach(row -> lines.put(row.state, row.lines));
            at += turns * length;
        }
    }

    private static int repeats(List<Told> rows, int from, int length) {
        int to = from + length;
        while (to < rows.size() && rows.get(to).lines.equals(rows.get(to - length).lines)) {
            to++;
        }
        return (to - from) / length;
    }

    /** Tells the schedule, with the fault that it shows, if any. */
    public Answer.Told tell(@Nullable Fault fault, Set<Reducer.Kind> reductions) {
        Answer.Told told = StoryWriter.tell(system, this, end, fault, reductions);
        List<Row> rows = new ArrayList<>();
        Iterator<ThreadNode.Stretch> returned = returns.iterator();
        ThreadNode.Stretch last = null;
        for (Row row : told.rows()) {
            if (row.kind() == Row.Kind.END) {
                ThreadNode.Stretch stretch = returned.next();
                last = row.process() == Moves.process(end.move) ? stretch : last;
                rows.add(new Row(
                        row.process(),
                        row.kind(),
                        ending(stretch, row.text()),
                        "",
                        stretch.source(),
                        row.linearizations()));
            } else {
                rows.add(row);
            }
        }
        return new Answer.Told(rows, told.schedule(), fault == null ? null : explain(fault, last), null, reductions);
    }

    private static String ending(ThreadNode.Stretch stretch, String usual) {
        Response response = Objects.requireNonNull(stretch.response());
        if (response.outcome() != null) {
            return usual;
        }
        return response.thrown()
                ? "throws " + response.text().substring(response.text().lastIndexOf('.') + 1)
                : ("returns " + response.text()).strip();
    }

    private Fault explain(Fault fault, ThreadNode.@Nullable Stretch lastReturn) {
        boolean ofAResponse = fault.kind() == Fault.Kind.NOT_LINEARIZABLE || fault.kind() == Fault.Kind.EXCEPTION;
        if (ofAResponse && lastReturn != null && !lastReturn.thrown().isEmpty()) {
            boolean asserted =
                    Objects.requireNonNull(lastReturn.response()).ending() == Response.Ending.FAILED_ASSERTION;
            int thread = Moves.process(end.move);
            return new Fault(
                    Fault.Kind.EXCEPTION,
                    thread,
                    "p" + thread + " throws " + lastReturn.thrown()
                            + (lastReturn.source().isEmpty() ? "" : " at " + lastReturn.source())
                            + (asserted ? "." : ", which no order of the calls explains."));
        }
        if (fault.kind() != Fault.Kind.DEADLOCK) {
            return fault;
        }
        StringJoiner waiting = new StringJoiner("; ", "Deadlock: from here some call can never return. ", ".");
        for (int thread = 0; thread < system.processes; thread++) {
            ThreadNode node = end.program.node(thread);
            if (node.request() != null && !program.waitsForOthers(end.program, thread)) {
                Sites.Site site = sites.of(node);
                waiting.add("p" + thread + "'s " + node.request() + " " + waits(thread, node)
                        + (site.inside().isEmpty() ? "" : " in " + site.inside()) + " at " + site.source());
            }
        }
        return new Fault(fault.kind(), waiting.toString());
    }

    private String waits(int thread, ThreadNode node) {
        Access access = node.access();
        Location location = access == null ? null : access.location();
        if (access == null || location == null || system.choices(end, thread) > 0) {
            return "spins";
        }
        if (access.operand() instanceof LockStep step) {
            return "waits to " + step.infinitive() + " " + wording.lock(location);
        }
        return access.kind() == Access.Kind.LOCK
                ? "waits for " + wording.location(location).replace("the monitor of the init", "the init")
                : "sleeps";
    }

    @Override
    public String text(Object value) {
        return value.toString();
    }

    @Override
    public List<Line> step(State<GuestState> before, State<GuestState> after) {
        return lines.getOrDefault(after, List.of());
    }

    @Override
    public String store(State<GuestState> before, MemoryState.Store store) {
        Location location = program.symbols().location(store.location());
        return wording.location(location) + " = " + wording.value(location, program.value(store.value()));
    }

    @Override
    public @Nullable Thrown thrown(State<GuestState> last, Fault fault) {
        return null;
    }
}
