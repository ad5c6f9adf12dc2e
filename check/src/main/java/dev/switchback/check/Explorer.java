package dev.switchback.check;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Limits;
import dev.switchback.check.engine.limit.Scope;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.report.Subject;
import dev.switchback.check.engine.search.TransitionSystem;
import dev.switchback.check.front.register.RegisterCheck;
import dev.switchback.check.front.register.learn.WorstCosts;
import dev.switchback.check.front.register.plan.Plan;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Explores, replays and counts scenarios. It is immutable and safe to share; each method that configures it returns a
 * changed copy.
 *
 * <p>A search that meets a limit, runs short of heap or is interrupted is {@linkplain Verdict#INCONCLUSIVE
 * inconclusive}. By default the heap is the only limit.
 */
public final class Explorer {
    /** The most processes that a search takes. With more, it is inconclusive at once. */
    public static final int MAX_PROCESSES = TransitionSystem.MAX_PROCESSES;

    private static final int MAX_PREEMPTIONS = 1_000_000;

    private final Limits limits;
    private final Scope scope;
    private final Set<Reduction> reductions;
    private final Consumer<Status> listener;
    private final boolean forbidsRaces;

    private Explorer(
            Limits limits, Scope scope, Set<Reduction> reductions, Consumer<Status> listener, boolean forbidsRaces) {
        this.forbidsRaces = forbidsRaces;
        this.limits = limits;
        this.scope = scope;
        this.reductions = Set.copyOf(reductions);
        this.listener = listener;
    }

    /**
     * Makes an explorer with every reduction on.
     *
     * @return the explorer
     */
    public static Explorer create() {
        return new Explorer(Limits.DEFAULT, Scope.EVERYTHING, EnumSet.allOf(Reduction.class), status -> {}, false);
    }

    /**
     * Limits the states that a search may visit.
     *
     * @param states at least 1
     * @return the changed explorer
     * @throws IllegalArgumentException if it is not positive
     */
    public Explorer maxStates(long states) {
        if (states < 1) {
            throw new IllegalArgumentException("the limit on states must be positive, not " + states);
        }
        return with(new Limits(states, limits.maxTime(), limits.patience()));
    }

    /**
     * Limits the time that a search may take.
     *
     * @param time more than zero
     * @return the changed explorer
     * @throws IllegalArgumentException if it is not positive
     */
    public Explorer maxTime(Duration time) {
        requirePositive(time, "the time limit");
        return with(new Limits(limits.maxStates(), time, limits.patience()));
    }

    /**
     * Sets how long the code may go without touching a register before it counts as blocked or looping. The default is
     * 10 seconds. Its thread is then interrupted and, since Java cannot kill it, left behind as a daemon.
     *
     * @param time more than zero
     * @return the changed explorer
     * @throws IllegalArgumentException if it is not positive
     */
    public Explorer patience(Duration time) {
        requirePositive(time, "the patience");
        return with(new Limits(limits.maxStates(), limits.maxTime(), time));
    }

    /**
     * Searches only the schedules with at most so many preemptions, those with fewer first. Unless that leaves none out,
     * a search that finds no fault is inconclusive, and has its {@link Coverage}.
     *
     * @param most from 0 to 1,000,000
     * @return the changed explorer
     * @throws IllegalArgumentException if it is out of that range
     */
    public Explorer preemptions(int most) {
        if (most < 0 || most > MAX_PREEMPTIONS) {
            throw new IllegalArgumentException("the preemptions must be from 0 to 1,000,000, not " + most);
        }
        return new Explorer(limits, new Scope(most, false, scope.seed()), reductions, listener, forbidsRaces);
    }

    /**
     * Picks other random schedules for a large search of a compiled class. The default seed is 0.
     *
     * @param seed any number
     * @return the changed explorer
     */
    public Explorer seed(long seed) {
        return new Explorer(limits, new Scope(scope.preemptions(), false, seed), reductions, listener, forbidsRaces);
    }

    /**
     * Switches reductions off.
     *
     * @param reductions which
     * @return the changed explorer
     */
    public Explorer without(Reduction... reductions) {
        Set<Reduction> left = EnumSet.noneOf(Reduction.class);
        left.addAll(this.reductions);
        left.removeAll(List.of(reductions));
        return new Explorer(limits, scope, left, listener, forbidsRaces);
    }

    /**
     * Makes a {@linkplain Race data race} a violation. The search then misses none, and visits more states. It is
     * inconclusive under any model but {@link Memory#JAVA}.
     *
     * @return the changed explorer
     */
    public Explorer forbiddingRaces() {
        return new Explorer(limits, scope, reductions, listener, true);
    }

    /**
     * Asks for news of a long search, about once a second, on the thread that started it.
     *
     * @param listener who hears it
     * @return the changed explorer
     */
    public Explorer onProgress(Consumer<Status> listener) {
        Objects.requireNonNull(listener, "the listener is null");
        return new Explorer(limits, scope, reductions, listener, forbidsRaces);
    }

    /**
     * Explores every schedule, with every process free to stop for ever at any step.
     *
     * @param scenario what to explore
     * @return the verdict, with a short story if it is violated
     */
    public Result verify(Scenario<?> scenario) {
        return explore(new RegisterCheck(scenario.plan()), scenario.memory(), null);
    }

    /**
     * Runs one schedule on the real code. The last run is in the schedule's order, on threads named {@code replay p0},
     * {@code replay p1} and so on: filter a debugger's breakpoints by that name.
     *
     * @param scenario what to run
     * @param schedule moves separated by spaces or commas: {@code 1} is a step of process 1, {@code 1/2} is that step
     *     with its choice number 2, and {@code f1} lets its oldest buffered store reach memory. A mark in front, such as {@code v2},
     *     names the rules by which it was printed
     * @return the story, with a verdict on this schedule alone
     * @throws IllegalArgumentException if the schedule is malformed or one of its moves is not possible
     */
    public Result replay(Scenario<?> scenario, String schedule) {
        Objects.requireNonNull(schedule, "the schedule is null");
        return explore(new RegisterCheck(scenario.plan()), scenario.memory(), schedule);
    }

    /**
     * The way in for this module's front ends. It is not part of the API, and {@code Subject} is not exported.
     *
     * @param subject what to explore
     * @param memory the memory model
     * @param schedule one to replay, or null to search them all
     * @return the verdict
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Javadoc does allow the tag on a method
    public Result explore(Subject subject, Memory memory, @Nullable String schedule) {
        CheckSession session = new CheckSession(subject, memory, forbidsRaces, limits, listener);
        return schedule == null ? session.verify(reductions, scope) : session.replay(schedule);
    }

    /**
     * A scenario as {@link #explore} takes it, for one question. It is not part of the API either.
     *
     * @param scenario what to explore
     * @return its subject
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"})
    public static Subject subject(Scenario<?> scenario) {
        return new RegisterCheck(scenario.plan());
    }

    /**
     * Counts each operation's cost when process 0 runs alone, and in the worst case over all schedules.
     *
     * @param scenario what to count
     * @return the counts; without a worst case if the search is violated or inconclusive
     * @throws IllegalStateException if even the solo run fails; the message says why
     */
    public CostReport cost(Scenario<?> scenario) {
        WorstCosts.Summary solo = countSolo(scenario, 0);
        RegisterCheck search = new RegisterCheck(scenario.plan().with(Plan.Flag.LISTS_FENCES));
        Result result = explore(search, scenario.memory(), null);
        return CostReports.of(solo, result.verdict() == Verdict.HOLDS ? search.costs() : null, Optional.of(result));
    }

    /**
     * Counts each operation's cost when process 0 runs alone. Nothing is explored, so any size is quick.
     *
     * @param scenario what to count
     * @return the counts, without a worst case
     * @throws IllegalStateException if the run fails; the message says why
     */
    public CostReport soloCost(Scenario<?> scenario) {
        return soloCost(scenario, 0);
    }

    /**
     * Counts each operation's cost when one process runs alone. Where it has a choice, it takes the first.
     *
     * @param scenario what to count
     * @param process who runs
     * @return the counts, without a worst case
     * @throws IllegalArgumentException if there is no such process
     * @throws IllegalStateException if the run fails; the message says why
     */
    public CostReport soloCost(Scenario<?> scenario, int process) {
        if (process < 0 || process >= scenario.processes()) {
            throw new IllegalArgumentException(
                    "there is no process " + process + ": expected 0 to " + (scenario.processes() - 1));
        }
        return CostReports.of(countSolo(scenario, process), null, Optional.empty());
    }

    private WorstCosts.Summary countSolo(Scenario<?> scenario, int process) {
        Watchdog watchdog = CheckSession.watchdog(scenario.name(), limits, System.nanoTime(), listener);
        try {
            return watchdog.supervise(() -> RegisterCheck.countSolo(scenario.plan(), process, watchdog));
        } catch (Inconclusive reason) {
            throw new IllegalStateException(scenario.name() + ": " + reason.getMessage(), reason.getCause());
        }
    }

    private static void requirePositive(Duration time, String what) {
        if (time.isNegative() || time.isZero()) {
            throw new IllegalArgumentException(what + " must be positive, not " + time);
        }
    }

    private Explorer with(Limits changed) {
        return new Explorer(changed, scope, reductions, listener, forbidsRaces);
    }
}
