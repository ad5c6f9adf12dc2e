package dev.switchback.check.engine;

import dev.switchback.Progress;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.OperationCost;
import dev.switchback.check.Primitive;
import dev.switchback.check.Reduction;
import dev.switchback.check.Result;
import dev.switchback.check.Story;
import dev.switchback.check.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One question about one scenario: the way in to the engine. It is used once. */
public final class Inquiry {
    /** What the schedules that were run cost, at worst. */
    public record Counts(List<OperationCost> operations, int registers, Primitive primitive, List<Edit> fences) {}

    /** The moves that the first random walks make, and a quarter of the states that the first pass may waste. */
    private static final long FIRST_EFFORT = 500;

    /** After so many outdated passes, the next does without reductions and so cannot be outdated. */
    private static final int MAX_PASSES = 200;

    private final Plan plan;
    private final Options options;
    private final long start = System.nanoTime();
    private Guard guard;
    private boolean auditsFences;
    private boolean triesClosure;
    private volatile boolean inClosure;
    private @Nullable Counts counts;

    public Inquiry(Plan plan, Options options) {
        this.plan = plan;
        this.options = options;
        guard = new Guard(plan.name, options, start);
        triesClosure = options.reductions.contains(Reduction.SYMMETRY);
    }

    public Result verify() {
        Result result = supervised(() -> explore(true));
        if (guard.hasStalled() && inClosure) { // perhaps on a path that no schedule takes
            triesClosure = false;
            guard = new Guard(plan.name, options, start);
            return supervised(() -> explore(true));
        }
        return result;
    }

    public Result verifyAndCount() {
        auditsFences = true;
        return verify();
    }

    /** The worst case, after a search that holds. */
    public Counts counts() {
        return Objects.requireNonNull(counts);
    }

    public Result replay(String schedule) {
        List<Integer> moves = Moves.parse(schedule, plan.processes);
        return supervised(() -> replay(moves));
    }

    public Counts countSolo(int process) {
        Plan alone = plan.copy();
        alone.monitors.clear();
        alone.memory = Memory.SC;
        alone.progress = Progress.NONE;
        alone.stepBound = Plan.NO_BOUND;
        alone.countsOutcomes = false;
        try {
            return guard.supervise(() -> runAlone(new Model(alone, guard, false), process));
        } catch (Inconclusive reason) {
            throw new IllegalStateException(plan.name + ": " + reason.getMessage(), reason.getCause());
        }
    }

    private Result supervised(Supplier<Result> work) {
        try {
            if (plan.processes > Explorer.MAX_PROCESSES) {
                throw new Inconclusive("A search takes at most " + Explorer.MAX_PROCESSES + " processes, not "
                        + plan.processes + "; that limit cannot be raised.");
            }
            return guard.supervise(work);
        } catch (Inconclusive reason) {
            return result(Verdict.INCONCLUSIVE, String.valueOf(reason.getMessage()), Set.of(), null, reason.getCause());
        }
    }

    private Result explore(boolean foldsInOperations) {
        boolean merges = options.reductions.contains(Reduction.MERGING);
        Model model = new Model(plan, guard, merges && plan.forgetful);
        model.forgetsStages = merges && plan.forgetfulStages && plan.stepBound == Plan.NO_BOUND && !auditsFences;
        Machine machine = newMachine(model, foldsInOperations);
        Node[] roots = machine.initial().nodes;
        boolean complete = triesClosure && Symmetry.isPlausible(machine);
        inClosure = complete;
        triesClosure = complete && Closure.complete(machine.model, machine.learner, roots);
        inClosure = false;
        if (complete && !triesClosure) {
            return explore(foldsInOperations); // afresh, so that every edge is one that a schedule takes
        }
        Walks walks = new Walks(machine);
        Exploration exploration;
        long effort = FIRST_EFFORT;
        long largest = effort;
        int passes = 0;
        do {
            Set<Reduction> allowed = ++passes > MAX_PASSES ? Set.of() : options.reductions;
            Finding finding = complete || allowed.isEmpty() ? null : walks.scout(effort);
            exploration = new Exploration(machine, complete, allowed);
            finding = finding != null ? finding : exploration.search.run(4 * largest);
            if (finding != null) {
                Finding shortest = Shrinker.shrink(machine, new Liveness(machine), finding);
                return told(Verdict.VIOLATED, machine, shortest.end(), shortest.sentence(), exploration.applied);
            }
            effort = Math.max(FIRST_EFFORT, exploration.search.states());
            largest = Math.max(largest, effort);
        } while (exploration.search.isOutdated());
        if (!complete) {
            machine.tally.countAll(roots);
        }
        if (machine.tally.sawLoop() && !exploration.search.spins()) {
            return explore(false); // every loop ends after all, and only unrolling it gives its exact cost
        }
        walks.audit();
        requireComplete(machine);
        counts = counts(machine);
        return holds(machine.tally, exploration, !model.forgetsStages);
    }

    private Machine newMachine(Model model, boolean foldsInOperations) {
        model.auditsFences = auditsFences;
        Learner learner = new Learner(model, foldsInOperations);
        Node[] roots = new Node[plan.processes];
        Arrays.setAll(roots, learner::root);
        return new Machine(model, learner, roots);
    }

    private void requireComplete(Machine machine) {
        if (machine.hasOverflowed()) {
            throw new Inconclusive("A store buffer reached the limit of " + Machine.MAX_BUFFERED + " stores, which"
                    + " cannot be raised. A loop that writes on every turn needs a bound or a volatile write.");
        }
        if (!plan.monitors.isEmpty() && machine.tally.operations().isEmpty()) {
            throw new Inconclusive("No operation was made, so nothing was checked. Wrap each one in Caller.call.");
        }
        for (Edit edit : plan.edits) {
            if (!machine.model.applied.contains(edit)) {
                throw new Inconclusive("The mutation \"" + edit + "\" matched nothing that the scenario does.");
            }
        }
    }

    private Result holds(Tally tally, Exploration exploration, boolean counted) {
        int steps = tally.mostSteps();
        String end = counted
                ? "no operation takes more than " + steps + (steps == 1 ? " step." : " steps.")
                : "every operation ends.";
        String bound = tally.sawLoop() ? "an operation can spin while it waits for another." : end;
        return new Result(
                plan.name,
                plan.processes,
                plan.memory,
                Verdict.HOLDS,
                "No schedule is faulty, and " + bound,
                guard.states(),
                guard.elapsed(),
                exploration.applied,
                counted && !tally.sawLoop() ? OptionalInt.of(steps) : OptionalInt.empty(),
                Optional.empty(),
                plan.countsOutcomes ? Optional.of(exploration.outcomes.toSet()) : Optional.empty(),
                Optional.empty());
    }

    private Result replay(List<Integer> moves) {
        Machine machine = newMachine(new Model(plan, guard, plan.forgetful), true);
        State state = machine.initial();
        for (int made = 0; made < moves.size() && state.violation == null; made++) {
            if (!machine.isPossible(state, moves.get(made))) {
                List<Integer> possible = machine.moves(state);
                throw new IllegalArgumentException("move " + (made + 1) + " of the schedule, \""
                        + Moves.print(moves.get(made)) + "\", is not possible; "
                        + (possible.isEmpty() ? "no move is left" : "these are: " + Moves.print(possible)));
            }
            state = machine.after(state, moves.get(made));
            guard.visited(made + 2L);
        }
        String sentence = state.violation;
        if (sentence == null) {
            Liveness liveness = new Liveness(machine);
            Finding finding = liveness.loopAtEnd(state);
            if (finding == null && liveness.isStuck(state, 100_000)) {
                finding = Liveness.stuck(state);
            }
            sentence = finding == null ? null : finding.sentence();
        }
        return sentence == null
                ? told(Verdict.HOLDS, machine, state, "Nothing is violated on this schedule.", Set.of())
                : told(Verdict.VIOLATED, machine, state, sentence, Set.of());
    }

    private Counts runAlone(Model model, int process) {
        model.auditsFences = true;
        Learner learner = new Learner(model, true);
        Node[] roots = new Node[plan.processes];
        Arrays.fill(roots, new Node(-1, Step.DONE));
        roots[process] = learner.root(process);
        Machine machine = new Machine(model, learner, roots);
        Tuples seen = new Tuples();
        Keys keys = new Keys(machine);
        State state = machine.initial();
        while (machine.choices(state, process) > 0 && seen.add(keys.of(state)) > 0) {
            state = machine.after(state, Moves.step(process, 0));
        }
        if (state.violation != null) {
            Narrator narrator = new Narrator(machine, state, state.violation);
            throw new Inconclusive("Running alone, " + narrator.story().conclusion(), narrator.thrown());
        }
        return counts(machine);
    }

    private static Counts counts(Machine machine) {
        Tally tally = machine.tally;
        return new Counts(tally.operations(), tally.registers(), tally.primitive(), List.copyOf(machine.model.fences));
    }

    private Result told(Verdict verdict, Machine machine, State end, String sentence, Set<Reduction> reductions) {
        Narrator narrator = new Narrator(machine, end, sentence);
        return result(verdict, narrator.story().conclusion(), reductions, narrator.story(), narrator.thrown());
    }

    private Result result(
            Verdict verdict,
            String message,
            Set<Reduction> reductions,
            @Nullable Story story,
            @Nullable Throwable cause) {
        return new Result(
                plan.name,
                plan.processes,
                plan.memory,
                verdict,
                message,
                guard.states(),
                guard.elapsed(),
                reductions,
                OptionalInt.empty(),
                Optional.ofNullable(story),
                Optional.empty(),
                Optional.ofNullable(cause));
    }
}
