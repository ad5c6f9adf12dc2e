package dev.switchback.check.engine.search;

import dev.switchback.Abort;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.DataRace;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.MemoryState;
import dev.switchback.check.engine.memory.NewestValues;
import dev.switchback.check.engine.memory.Site;
import dev.switchback.check.engine.program.Action;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.engine.program.Transition;
import dev.switchback.check.engine.property.Event;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.PropertyTable;
import dev.switchback.check.engine.property.Requirements;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The product of a program, a memory model and the properties: the rules by which one state leads to the next. */
public final class TransitionSystem<S> {
    /** The most processes that a search takes: it keeps sets of them in the bits of an int. */
    public static final int MAX_PROCESSES = 16;

    public final Program<S> program;
    public final MemoryModel memory;
    public final Requirements requirements;
    public final Watchdog watchdog;
    public final PropertyTable properties;
    public final Contention<S> contention;
    public final int processes;
    final ResponseLists responseLists;

    private final boolean keepsResponses;
    private final boolean ordersOperations;
    private @Nullable String limitReached;

    /** The tick after which the properties give up the present move. */
    private long lastTick = Long.MAX_VALUE;

    /** Thrown through the properties when the allowance is spent. They are values, so nothing is left half done. */
    private static final class TooCostly extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooCostly() {
            super(null, null, false, false);
        }
    }

    /** The latest answer of {@link #facing}, which is asked for each option. */
    private @Nullable State<S> facedState;

    private int facingProcess;
    private MemoryState faced;

    /** The program's heap while the memory model carries out one move. */
    private final class ChangingHeap implements NewestValues {
        S state;

        ChangingHeap(S state) {
            this.state = state;
        }

        @Override
        public int load(int location) {
            return program.load(state, location);
        }

        @Override
        public void store(int location, int value) {
            state = program.store(state, location, value);
        }
    }

    public TransitionSystem(Program<S> program, MemoryModel memory, Requirements requirements, Watchdog watchdog) {
        this(program, memory, requirements, watchdog, requirements.countsOutcomes());
    }

    private TransitionSystem(
            Program<S> program,
            MemoryModel memory,
            Requirements requirements,
            Watchdog watchdog,
            boolean keepsResponses) {
        this.program = program;
        this.memory = memory;
        this.requirements = requirements;
        this.watchdog = watchdog;
        this.keepsResponses = keepsResponses;
        processes = program.processes();
        ordersOperations = !memory.readsNewest() && requirements.ordersOperations();
        faced = memory.initial(processes);
        properties = new PropertyTable(
                requirements.properties().stream()
                        .map(property -> property.ticking(this::spend))
                        .toList(),
                program::value);
        contention = new Contention<>(requirements.progress(), program, !memory.readsNewest());
        responseLists = new ResponseLists(program::value);
    }

    private void spend() {
        watchdog.tick();
        if (watchdog.ticks() > lastTick) {
            throw new TooCostly();
        }
    }

    /** How many processes a state has. */
    public int processes(State<S> state) {
        return program.processes(state.program);
    }

    /** The processes that have a step or a flush to make, in the bits of an int. */
    int movable(State<S> state) {
        int movable = 0;
        for (int process = processes(state) - 1; process >= 0; process--) {
            movable |= state.memory.canFlush(process) || choices(state, process) > 0 ? 1 << process : 0;
        }
        return movable;
    }

    /** A like system whose states carry each process's responses. The states of the two do not mix. */
    public TransitionSystem<S> keepingResponses() {
        return new TransitionSystem<>(program, memory, requirements, watchdog, true);
    }

    public State<S> initial() {
        S start = program.initial();
        Fault fault = properties.fault(0);
        for (int process = 0; process < program.processes(start) && fault == null; process++) {
            fault = program.fault(start, process);
        }
        return new State<>(
                null, 0, null, start, memory.initial(processes), 0, Contention.CALM, new int[processes], fault);
    }

    /** Throws if a limit of the memory model ever held back a step, so that some states were left out. */
    public void requireNoLimitReached() {
        if (limitReached != null) {
            throw new Inconclusive(limitReached);
        }
    }

    /** Throws if a process waits only for a limit of the memory model, which is no deadlock of the program's. */
    void requireNoneHeldBack(State<S> state) {
        for (int process = 0; limitReached != null && process < processes(state); process++) {
            if (!state.memory.canFlush(process)
                    && facing(state, process)
                                    .options(
                                            process,
                                            program.next(state.program, process).instruction())
                            == 0) {
                requireNoLimitReached();
            }
        }
    }

    public boolean isFinished(State<S> state) {
        for (int process = 0; process < processes(state); process++) {
            if (!program.next(state.program, process).done()) {
                return false;
            }
        }
        return true;
    }

    /** The memory as a process's next step finds it: an operation's first step comes after its beginning. */
    public MemoryState facing(State<S> state, int process) {
        if (memory.readsNewest() || !program.next(state.program, process).begins()) {
            return state.memory;
        }
        if (facedState != state || facingProcess != process) {
            facedState = state;
            facingProcess = process;
            faced = ordersOperations ? state.memory.begun(process) : state.memory;
            faced = program.joinsOthers(state.program, process) ? faced.joined(process) : faced;
        }
        return faced;
    }

    /** In how many ways a process can take its next step: its own choices under each of memory's options. */
    public int choices(State<S> state, int process) {
        Instruction instruction = program.next(state.program, process).instruction();
        int options = facing(state, process).options(process, instruction);
        if (options == 0 && limitReached == null) {
            limitReached = state.memory.limitReached(process, instruction);
        }
        int choices = 0;
        for (int option = 0; option < options; option++) {
            choices += choices(state, process, instruction, option);
        }
        return choices;
    }

    private int choices(State<S> state, int process, Instruction instruction, int option) {
        int read = read(state, process, instruction, option);
        int choices = program.choices(state.program, process, read, state.memory);
        if (option > 0
                && instruction.kind() == Instruction.Kind.UPDATE
                && !facing(state, process).mayWrite(process, instruction, option)) {
            for (int choice = 0; choice < choices; choice++) {
                if (program.written(state.program, process, read, choice) != Instruction.NO_WRITE) {
                    return 0;
                }
            }
        }
        return choices;
    }

    public boolean isPossible(State<S> state, int move) {
        int process = Moves.process(move);
        return process < processes(state)
                && (Moves.isFlush(move)
                        ? state.memory.canFlush(process)
                        : Moves.choice(move) < choices(state, process));
    }

    public List<Integer> moves(State<S> state) {
        List<Integer> moves = new ArrayList<>();
        for (int process = 0; process < processes(state); process++) {
            for (int choice = 0, choices = choices(state, process); choice < choices; choice++) {
                moves.add(Moves.step(process, choice));
            }
            if (state.memory.canFlush(process)) {
                moves.add(Moves.flush(process));
            }
        }
        return moves;
    }

    /** A move's number taken apart: memory's option, what is read under it, and the program's own choice. */
    public record Choice(int option, int read, int choice) {}

    /** Takes apart a possible move that is a step. */
    public Choice resolve(State<S> state, int move) {
        int process = Moves.process(move);
        Instruction instruction = program.next(state.program, process).instruction();
        int last = facing(state, process).options(process, instruction) - 1;
        int choice = Moves.choice(move);
        int option = 0;
        while (option < last) {
            int choices = choices(state, process, instruction, option);
            if (choice < choices) {
                break;
            }
            choice -= choices;
            option++;
        }
        return new Choice(option, read(state, process, instruction, option), choice);
    }

    /** What an instruction reads under one of memory's options; 0 if it reads nothing. */
    public int read(State<S> state, int process, Instruction instruction, int option) {
        int location = instruction.location();
        return instruction.reads()
                ? facing(state, process).read(process, instruction, program.load(state.program, location), option)
                : 0;
    }

    /** Makes a possible move. */
    public State<S> after(State<S> state, int move) {
        watchdog.tick();
        return Moves.isFlush(move) ? flush(state, move) : step(state, move);
    }

    /**
     * Makes a possible move, unless the properties need more than so many ticks for it. The orders of calls that overlap
     * grow as a factorial, so one move can take longer than a whole search elsewhere.
     */
    @Nullable
    State<S> after(State<S> state, int move, long ticks) {
        lastTick = watchdog.ticks() + ticks;
        try {
            return after(state, move);
        } catch (Inconclusive ended) {
            if (ended.getCause() instanceof TooCostly) {
                return null;
            }
            throw ended;
        } finally {
            lastTick = Long.MAX_VALUE;
        }
    }

    private State<S> flush(State<S> state, int move) {
        int process = Moves.process(move);
        int heard = state.properties;
        for (int left = state.memory.waiting(process).get(0).releases(); left > 0; left--) {
            heard = properties.after(heard, Event.DRAINED, process, Action.NONE);
        }
        ChangingHeap heap = new ChangingHeap(state.program);
        MemoryState flushed = state.memory.flush(process, heap);
        return arrive(state, move, null, heap.state, flushed, heard, state.responses);
    }

    private State<S> step(State<S> state, int move) {
        int process = Moves.process(move);
        Action action = program.next(state.program, process);
        Choice way = resolve(state, move);
        int value = action.instruction().writes()
                ? program.written(state.program, process, way.read(), way.choice())
                : Instruction.NO_WRITE;
        ChangingHeap heap = new ChangingHeap(state.program);
        MemoryState changed = facing(state, process).after(process, action.instruction(), way.option(), value, heap);
        DataRace race = changed.forbiddenRace();
        Transition<S> step = program.take(heap.state, process, way.read(), way.choice(), changed);

        if (way.option() > 0 && state.memory.isStale(action.instruction(), way.option())) {
            step = new Transition<>(step.state(), step.response(), step.releaseOnly(), step.mayLoop(), true);
        }
        int heard = state.properties;
        int[] responses = state.responses;
        if (action.begins()) {
            heard = properties.after(heard, Event.INVOKED, process, action.request());
        }
        if (step.returns()) {
            changed = ordersOperations ? changed.returned(process, step.releaseOnly()) : changed;
            boolean lingers = step.releaseOnly() && changed.canFlush(process);
            changed = lingers ? changed.released(process) : changed;
            heard = properties.after(heard, lingers ? Event.RELEASED : Event.RETURNED, process, step.response());
            if (keepsResponses) {
                responses = responses.clone();
                responses[process] = responseLists.appended(responses[process], step.response());
            }
        }
        if (!memory.readsNewest()) {
            Action coming = program.next(step.state(), process);
            changed = coming.done() ? changed.ended(process) : changed.awaiting(process, coming.instruction());
        }
        State<S> next = arrive(state, move, step, step.state(), changed, heard, responses);
        return race == null
                ? next
                : next.with(new Fault(
                        Fault.Kind.DATA_RACE,
                        process,
                        "Data race on " + race.first().variable() + ": nothing orders " + text(race.first()) + " and "
                                + text(race.second()) + "."));
    }

    private static String text(Site site) {
        return "the " + site.describe() + " at " + site.source();
    }

    private State<S> arrive(
            State<S> from,
            int move,
            @Nullable Transition<S> step,
            S reached,
            MemoryState held,
            int heard,
            int[] responses) {
        int process = Moves.process(move);
        int contended = contention.after(from, process, step);
        Fault fault = heard == from.properties ? null : properties.fault(heard);
        if (fault == null && step != null && step.returns() && program.value(step.response()) instanceof Abort) {
            fault = contention.ofAbort(contended, process);
        }
        if (fault == null) {
            fault = program.fault(reached, process);
        }
        Program.Renamed<S> renamed = program.canonical(reached, held);
        return renamed == null
                ? new State<>(from, move, step, reached, held, heard, contended, responses, fault)
                : new State<>(from, move, step, renamed.state(), renamed.memory(), heard, contended, responses, fault);
    }
}
