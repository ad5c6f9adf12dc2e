package dev.switchback.check.front.register;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.memory.MemoryModel;
import dev.switchback.check.engine.memory.SequentialConsistency;
import dev.switchback.check.engine.property.Fault;
import dev.switchback.check.engine.property.Linearizability;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.engine.report.Answer;
import dev.switchback.check.engine.report.StoryWriter;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.ExactKeys;
import dev.switchback.check.engine.search.Finding;
import dev.switchback.check.engine.search.Moves;
import dev.switchback.check.engine.search.Reducer;
import dev.switchback.check.engine.search.Schedule;
import dev.switchback.check.engine.search.Schedules;
import dev.switchback.check.engine.search.State;
import dev.switchback.check.engine.search.Strategies;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.engine.table.TupleSet;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.learn.EagerLearner;
import dev.switchback.check.front.register.learn.RegisterProgram;
import dev.switchback.check.front.register.learn.RegisterState;
import dev.switchback.check.front.register.learn.WorstCosts;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.plan.Plan;
import dev.switchback.check.front.register.reduction.Symmetry;
import dev.switchback.check.front.register.run.OrderedRun;
import dev.switchback.check.front.register.run.RunContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One question about one scenario on registers. */
public final class RegisterCheck implements Subject {
    /** The states spent on making a story a shortest one. Each may cost a run of the code. */
    private static final long SHORTEST_WITHIN = 2_000;

    private final Plan plan;
    private final List<String> assumptions = new ArrayList<>();
    private WorstCosts.@Nullable Summary costs;
    private boolean learnsEagerly = true;

    /** Whether code may be running on a path that no schedule takes. */
    private volatile boolean inEagerLearner;

    public RegisterCheck(Plan plan) {
        this.plan = plan;
    }

    @Override
    public String name() {
        return plan.name();
    }

    @Override
    public int processes() {
        return plan.code().processes();
    }

    @Override
    public List<String> assumptions() {
        return assumptions;
    }

    /** The worst case, after a search that holds. */
    public WorstCosts.Summary costs() {
        return Objects.requireNonNull(costs);
    }

    @Override
    public boolean retriesAfterStall() {
        boolean retries = inEagerLearner;
        inEagerLearner = false;
        learnsEagerly = false;
        return retries;
    }

    @Override
    public Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog) {
        if (watchdog.scope().isBounded()) {
            return withinABound(memory, watchdog);
        }
        Set<Reducer.Kind> merging = allowed.contains(Reducer.Kind.MERGING) ? Set.of(Reducer.Kind.MERGING) : Set.of();
        return verify(memory, memory.readsNewest() ? allowed : merging, watchdog, true);
    }

    private Answer verify(MemoryModel memory, Set<Reducer.Kind> allowed, Watchdog watchdog, boolean foldsInOperations) {
        if (!allowed.isEmpty() && !plan.requirements().invariants().isEmpty()) {
            return verify(memory, Set.of(), watchdog, foldsInOperations); // an invariant must see every state
        }
        boolean merges = allowed.contains(Reducer.Kind.MERGING);
        boolean countsSteps =
                plan.requirements().stepBound() != Requirements.NO_BOUND || plan.has(Plan.Flag.LISTS_FENCES);
        RunContext.Forgetting forgetting = new RunContext.Forgetting(
                merges && plan.has(Plan.Flag.FORGETFUL),
                merges && plan.has(Plan.Flag.FORGETFUL_STAGES) && !countsSteps);
        RunContext context = new RunContext(plan, memory, forgetting, watchdog);
        RegisterProgram program = new RegisterProgram(context, foldsInOperations, process -> true);
        TransitionSystem<RegisterState> system = system(program);
        boolean complete = learnsEagerly
                && allowed.contains(Reducer.Kind.SYMMETRY)
                && Symmetry.isPlausible(system, program.roots());
        if (complete) {
            inEagerLearner = true;
            learnsEagerly = EagerLearner.complete(context, program.learner, program.roots());
            inEagerLearner = false;
            if (!learnsEagerly) { // afresh, so that every edge is one that a schedule takes
                return verify(memory, allowed, watchdog, foldsInOperations);
            }
            system = system.keepingResponses(); // they tell apart finished processes when states are sorted
            system.properties.recordClaims();
        }

        Audit audit = new Audit(system, context);
        Passes.Last last = new Passes(system, program).run(allowed, complete, audit);
        if (last.finding() != null) {
            return tell(system, program, last.finding(), last.reductions());
        }
        if (!complete) {
            program.costs.countAll(program.roots());
        }
        if (!program.costs.summary().isBounded() && !last.search().spins() && memory.readsNewest()) {
            return verify(memory, allowed, watchdog, false); // every loop ends after all; only unrolling gives its cost
        }
        if (last.reductions().contains(Reducer.Kind.SYMMETRY)) {
            system.properties.requireSymmetric(processes(), watchdog);
        }
        OrderedRun trial = audit.run();
        new InvariantAudit(program).along(audit.ends());
        system.requireNoLimitReached();
        WorstCosts.Summary summary = program.costs.summary();
        requireSomethingChecked(context, summary, trial);
        costs = summary;
        assumeOfSpins(context);
        assumeOfClaims(context, summary, last.reductions());
        assumptions.addAll(audit.assumptions());
        assumptions.addAll(system.properties.caveats());
        return proof(last, summary, !forgetting.stages(), system.properties.caveats());
    }

    /** Nothing is audited, since the answer is a fault or else no proof. */
    private Answer withinABound(MemoryModel memory, Watchdog watchdog) {
        RunContext context =
                new RunContext(plan, memory, new RunContext.Forgetting(plan.has(Plan.Flag.FORGETFUL), false), watchdog);
        RegisterProgram program = new RegisterProgram(context, true, process -> true);
        TransitionSystem<RegisterState> system = system(program);
        Finding<RegisterState> found = Strategies.search(system, () -> null);
        system.requireNoLimitReached();
        return found != null
                ? tell(system, program, found, Set.of())
                : new Answer.Proof("", Set.of(), OptionalInt.empty(), Optional.empty());
    }

    private Answer tell(
            TransitionSystem<RegisterState> system,
            RegisterProgram program,
            Finding<RegisterState> found,
            Set<Reducer.Kind> reductions) {
        if (found.fault().kind() != Fault.Kind.INVARIANT) { // which counts only once it has been audited
            system.watchdog.keep(Answer.Told.bare(found.end().schedule(), found.fault(), reductions));
        }
        Finding<RegisterState> shortest = new Schedules<>(system).shorten(found, SHORTEST_WITHIN);
        if (shortest.fault().kind() == Fault.Kind.INVARIANT) {
            new InvariantAudit(program).at(shortest.end());
        }
        assumeOfSpins(program.context);
        return StoryWriter.tell(
                system,
                new RegisterNarrator(system, program.context, shortest.end()),
                shortest.end(),
                shortest.fault(),
                reductions);
    }

    @Override
    public Answer replay(MemoryModel memory, Schedule schedule, Watchdog watchdog) {
        if (!schedule.details().isEmpty()) {
            throw new IllegalArgumentException("the schedule's mark is that of a compiled class");
        }
        RunContext context =
                new RunContext(plan, memory, new RunContext.Forgetting(plan.has(Plan.Flag.FORGETFUL), false), watchdog);
        RegisterProgram program = new RegisterProgram(context, true, process -> true);
        TransitionSystem<RegisterState> system = system(program);
        Answer told = StoryWriter.replay(system, schedule.moves(), end -> {
            new InvariantAudit(program).along(List.of(end));
            return new RegisterNarrator(system, context, end);
        });
        assumeOfSpins(context);
        return told;
    }

    /** Runs one process alone, with its first choices, until it finishes or repeats itself. */
    public static WorstCosts.Summary countSolo(Plan plan, int process, Watchdog watchdog) {
        Plan alone = plan.requiring(Requirements.NONE).with(Plan.Flag.LISTS_FENCES);
        RunContext context = new RunContext(
                alone, SequentialConsistency.INSTANCE, new RunContext.Forgetting(false, false), watchdog);
        RegisterProgram program = new RegisterProgram(context, true, other -> other == process);
        TransitionSystem<RegisterState> system = system(program);
        ExactKeys<RegisterState> keys = new ExactKeys<>(system);
        TupleSet seen = new TupleSet();
        State<RegisterState> state = system.initial();
        while (system.choices(state, process) > 0 && seen.add(keys.key(state)) > 0) {
            state = system.after(state, Moves.step(process, 0));
        }
        if (state.fault != null) {
            Answer.Told told = StoryWriter.tell(
                    system, new RegisterNarrator(system, context, state), state, state.fault, Set.of());
            throw new Inconclusive(
                    "Running alone, " + Objects.requireNonNull(told.fault()).sentence(), told.cause());
        }
        return program.costs.summary();
    }

    private static TransitionSystem<RegisterState> system(RegisterProgram program) {
        RunContext context = program.context;
        return new TransitionSystem<>(program, context.memory, context.plan.requirements(), context.watchdog);
    }

    private void requireSomethingChecked(RunContext context, WorstCosts.Summary summary, OrderedRun trial) {
        if (!plan.requirements().properties().isEmpty() && summary.operations().isEmpty()) {
            throw new Inconclusive("No operation was made, so nothing was checked. Wrap each one in Caller.call.");
        }
        for (Edit edit : plan.edits()) {
            if (!context.wasApplied(edit)) {
                throw new Inconclusive("The mutation \"" + edit + "\" matched nothing that the scenario does.");
            }
        }
        if (context.untriedEffects() != null) {
            throw new Inconclusive("The factory or a preparation calls " + context.untriedEffects()
                    + ", which has several effects. Only the first was tried: make that call in a script.");
        }
        if (!context.sawSharedAccess()) {
            String unseen = trial.variables();
            throw new Inconclusive(
                    "No process touched a shared register, so nothing was checked. The explorer sees only"
                            + " the registers of dev.switchback.register"
                            + (unseen.isEmpty() ? "." : ", and no other access to " + unseen + "."));
        }
    }

    private void assumeOfSpins(RunContext context) {
        if (!context.spins().isEmpty()) {
            assumptions.add(
                    "Spin loops were folded: each is taken to repeat for as long as it reads the same, and not to"
                            + " count its turns (" + String.join(", ", context.spins()) + ").");
        }
    }

    private void assumeOfClaims(RunContext context, WorstCosts.Summary summary, Set<Reducer.Kind> reductions) {
        assumptions.add(
                "The code is deterministic and shares nothing outside registers, as far as trial runs can tell; they watch only what the factory's object leads to.");
        if (context.forgetting.operations()) {
            assumptions.add("The scenario is forgetful, as it declares: between operations a process remembers only its"
                    + " requests, responses and choices.");
        }
        if (context.forgetting.stages()) {
            assumptions.add(
                    "Its stages are forgetful (forgetfulStages), as it declares: each leaves its caller only its answer.");
        }
        if (reductions.contains(Reducer.Kind.SYMMETRY)
                && !plan.requirements().properties().stream().allMatch(Linearizability.class::isInstance)) {
            assumptions.add("The task or monitor is symmetric, which was checked on the states that were reached.");
        }
        if (context.memory.hasFences() && !plan.requirements().invariants().isEmpty()) {
            assumptions.add(
                    "An invariant sees what has reached memory. A process may see a state in which it is false.");
        }
        if (summary.kinds().contains(Step.Kind.ATOMIC)) {
            assumptions.add("Each atomic object or stand-in can do all that the code it stands for can.");
            if (context.memory.hasFences()) {
                assumptions.add(
                        "That code orders memory as each atomic action does: like a volatile read-modify-write.");
            }
        }
    }

    private static Answer proof(Passes.Last last, WorstCosts.Summary summary, boolean counted, List<String> caveats) {
        int steps = summary.mostSteps();
        String end = counted
                ? "no operation takes more than " + steps + (steps == 1 ? " step." : " steps.")
                : "every operation ends.";
        StringJoiner message = new StringJoiner(" ");
        message.add("No schedule is faulty, and "
                + (summary.isBounded() ? end : "an operation can spin while it waits for another."));
        caveats.forEach(message::add);
        return new Answer.Proof(
                message.toString(),
                last.reductions(),
                counted && summary.isBounded() ? OptionalInt.of(steps) : OptionalInt.empty(),
                last.search().outcomes());
    }
}
