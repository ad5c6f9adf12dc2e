package dev.switchback.check.classes;

import dev.switchback.Progress;
import dev.switchback.check.CostReport;
import dev.switchback.check.Explorer;
import dev.switchback.check.Memory;
import dev.switchback.check.Result;
import dev.switchback.check.Timeouts;
import dev.switchback.check.Verdict;
import dev.switchback.check.front.bytecode.ClassCheck;
import dev.switchback.check.front.bytecode.Question;
import dev.switchback.check.front.bytecode.scenario.LambdaCall;
import dev.switchback.check.front.bytecode.scenario.ScriptedCall;
import dev.switchback.check.front.bytecode.scenario.Setup;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Threads that make calls on an ordinary Java object. Every schedule is explored: each history must be linearizable, and
 * each call must be able to return.
 *
 * <pre>{@code
 * ClassScenario.of(ConcurrentLinkedQueue<Integer>::new)
 *         .thread().call(queue -> queue.offer(1))
 *         .thread().call(queue -> queue.offer(2)).call(Queue::poll)
 *         .check();
 * }</pre>
 *
 * <p>The lambdas are not run but interpreted, with all that they call, on a heap of their own. So they see no state of
 * the test's: static fields start afresh, and only primitives, strings and enum constants can be captured.
 *
 * <p>A scenario is immutable and safe to share; each method that configures it returns a changed copy.
 *
 * @param <T> the type of the object
 */
public final class ClassScenario<T> {
    /**
     * Makes the object.
     *
     * @param <T> its type
     */
    @FunctionalInterface
    public interface Factory<T> extends Serializable {
        /**
         * Runs once, on thread 0.
         *
         * @return a new object
         * @throws Exception if it fails, which is a mistake in the scenario
         */
        T create() throws Exception;
    }

    /**
     * A call with a result.
     *
     * @param <T> the type of the object
     */
    @FunctionalInterface
    public interface Operation<T> extends Serializable {
        /**
         * Makes the call.
         *
         * @param object the object under test, or its specification
         * @return the response
         * @throws Exception as a response like any other
         */
        @Nullable
        Object call(T object) throws Exception;
    }

    /**
     * A call without a result, or one whose result does not matter.
     *
     * @param <T> the type of the object
     */
    @FunctionalInterface
    public interface Action<T> extends Serializable {
        /**
         * Makes the call.
         *
         * @param object the object under test, or its specification
         * @throws Exception as a response like any other
         */
        void run(T object) throws Exception;
    }

    private static final String MIXED = "a scenario has either thread(), or anyThread() and oneThread()";

    /**
     * How calls are dealt out.
     *
     * @param single for each group of calls, whether only one thread may make them
     */
    private record Dealing(List<Boolean> single, int maxCalls) {}

    private final Setup setup;
    private final List<List<ScriptedCall>> threads;
    /** Null unless the calls are dealt out to threads. Each list in {@link #threads} is then a group of calls. */
    private final @Nullable Dealing dealing;

    private final Memory memory;
    private final Question question;

    private ClassScenario(
            Setup setup,
            List<List<ScriptedCall>> threads,
            @Nullable Dealing dealing,
            Memory memory,
            Question question) {
        this.setup = setup;
        this.threads = threads;
        this.dealing = dealing;
        this.memory = memory;
        this.question = question;
    }

    /**
     * Begins a scenario, under sequential consistency.
     *
     * @param <T> the type of the object
     * @param factory a lambda or a method reference
     * @return a scenario without threads
     * @throws IllegalArgumentException here and below, if a lambda captures what cannot be captured
     */
    public static <T> ClassScenario<T> of(Factory<T> factory) {
        ScriptedCall made = read(factory);
        Setup setup = new Setup(List.of(factory.getClass().getClassLoader()), made, null, List.of(), Map.of());
        return new ClassScenario<>(setup, List.of(), null, Memory.SC, new Question(Progress.NONE, false, false));
    }

    /**
     * Adds a call that thread 0 makes before the others start.
     *
     * @param action the call
     * @return the changed scenario
     */
    public ClassScenario<T> before(Action<T> action) {
        return with(setup.withBefore(plus(setup.before(), read(action))));
    }

    /**
     * Adds a call that thread 0 makes once all threads have ended. Its response is judged like any other, so it shows a
     * lost write without a read that races.
     *
     * @param operation the call, whose result is its response
     * @return the changed scenario
     */
    public ClassScenario<T> after(Operation<T> operation) {
        return with(setup.withAfter(plus(setup.after(), read(operation))));
    }

    /**
     * Adds a call without a result that thread 0 makes once all threads have ended, such as one that asserts something.
     *
     * @param action the call
     * @return the changed scenario
     */
    public ClassScenario<T> runAfter(Action<T> action) {
        return with(setup.withAfter(plus(setup.after(), read(action))));
    }

    /**
     * Adds a thread. The calls that follow are its own.
     *
     * @return the changed scenario
     * @throws IllegalStateException if the calls are dealt out
     */
    public ClassScenario<T> thread() {
        if (dealing != null) {
            throw new IllegalStateException(MIXED);
        }
        return new ClassScenario<>(setup, plus(threads, List.of()), null, memory, question);
    }

    /**
     * Begins a group of calls that any thread may make, in place of naming threads. Every way to deal the calls of all
     * groups to two or three threads is then explored, smallest first.
     *
     * @return the changed scenario
     * @throws IllegalStateException if there is a {@link #thread}
     */
    public ClassScenario<T> anyThread() {
        return group(false);
    }

    /**
     * Begins a group of calls that only one thread of each scenario may make, such as those of a single consumer. See
     * {@link #anyThread}.
     *
     * @return the changed scenario
     * @throws IllegalStateException if there is a {@link #thread}
     */
    public ClassScenario<T> oneThread() {
        return group(true);
    }

    /**
     * Limits the calls that are dealt out in one scenario. The default is 4.
     *
     * @param calls from 2 to 12
     * @return the changed scenario
     * @throws IllegalArgumentException if it is out of that range
     * @throws IllegalStateException if there is a {@link #thread}
     */
    public ClassScenario<T> maxCalls(int calls) {
        ClassCheck.checkMaxCalls(calls);
        return new ClassScenario<>(setup, threads, new Dealing(dealt().single(), calls), memory, question);
    }

    private ClassScenario<T> group(boolean single) {
        Dealing more = new Dealing(plus(dealt().single(), single), dealt().maxCalls());
        return new ClassScenario<>(setup, plus(threads, List.of()), more, memory, question);
    }

    private Dealing dealt() {
        if (dealing == null && !threads.isEmpty()) {
            throw new IllegalStateException(MIXED);
        }
        return dealing != null ? dealing : new Dealing(List.of(), ClassCheck.USUAL_CALLS);
    }

    /**
     * Adds a call to the latest thread.
     *
     * @param operation the call, whose result is its response
     * @return the changed scenario
     * @throws IllegalStateException if there is no thread yet
     */
    public ClassScenario<T> call(Operation<T> operation) {
        return add(read(operation));
    }

    /**
     * Adds a call without a result to the latest thread.
     *
     * @param action the call
     * @return the changed scenario
     * @throws IllegalStateException if there is no thread yet
     */
    public ClassScenario<T> run(Action<T> action) {
        return add(read(action));
    }

    /**
     * Says what is right by another object, on which the same calls are made one at a time. By default that is one
     * like the object under test.
     *
     * @param factory makes it
     * @return the changed scenario
     */
    public ClassScenario<T> specification(Factory<? extends T> factory) {
        return with(setup.withSpecification(read(factory)));
    }

    /**
     * Judges no results, for a class that is only weakly consistent. What is left to find are failed assertions,
     * deadlocks, and exceptions that a call throws in no order of whole calls.
     *
     * @return the changed scenario
     */
    public ClassScenario<T> withoutSpecification() {
        return with(setup.withoutSpecification());
    }

    /**
     * Says when a timed wait runs out. By default that is at any moment.
     *
     * @param when which
     * @return the changed scenario
     */
    public ClassScenario<T> timeouts(Timeouts when) {
        return with(setup.withTimeouts(Objects.requireNonNull(when, "the time-outs are null")));
    }

    /**
     * Sets the memory model.
     *
     * @param model which
     * @return the changed scenario
     */
    public ClassScenario<T> memory(Memory model) {
        return new ClassScenario<>(
                setup, threads, dealing, Objects.requireNonNull(model, "the memory model is null"), question);
    }

    /**
     * Asks for a progress condition. To block on a lock or to park then counts as to spin.
     *
     * @param condition {@code LOCK_FREE}: no loop can go on for ever unless calls return meanwhile; {@code WAIT_FREE}:
     *     none can unless its own thread's calls do
     * @return the changed scenario
     * @throws IllegalArgumentException for a condition that is about aborts, which ordinary calls do not have
     */
    public ClassScenario<T> progress(Progress condition) {
        if (!EnumSet.of(Progress.NONE, Progress.LOCK_FREE, Progress.WAIT_FREE).contains(condition)) {
            throw new IllegalArgumentException("expected NONE, LOCK_FREE or WAIT_FREE, not " + condition);
        }
        return new ClassScenario<>(
                setup, threads, dealing, memory, new Question(condition, false, question.unfoldsJdk()));
    }

    /**
     * Overrides an {@code Environment.setting} of Switchback's own classes, to bring a threshold within reach.
     *
     * @param name which; the search refuses one that does not exist
     * @param value what it is in this scenario
     * @return the changed scenario
     */
    public ClassScenario<T> setting(String name, int value) {
        return with(setup.withSetting(Objects.requireNonNull(name, "the name is null"), value));
    }

    /**
     * Has a story show each step inside the JDK.
     *
     * @return the changed scenario
     */
    public ClassScenario<T> unfolded() {
        return new ClassScenario<>(setup, threads, dealing, memory, new Question(question.progress(), false, true));
    }

    /**
     * Explores every schedule, without limits, and insists that the scenario holds.
     *
     * @return the result
     * @throws AssertionError with the story if it is violated, and with the reason if it is inconclusive
     */
    public Result check() {
        return verify(Explorer.create()).assertHolds();
    }

    /**
     * Explores every schedule.
     *
     * @param explorer with the limits
     * @return the verdict, with a shortest story if it is violated
     * @throws IllegalStateException if there is no thread, or one without calls
     * @throws IllegalArgumentException if the factory or a call before the threads throws, or a setting does not exist
     */
    public Result verify(Explorer explorer) {
        ClassCheck check = subject(question);
        Result result = explorer.explore(check, memory, null);
        return dealing == null || result.verdict() == Verdict.HOLDS
                ? result
                : named(result, result.name() + " with " + check.threads());
    }

    /**
     * Tells one schedule.
     *
     * @param explorer with the limits
     * @param schedule as a story gives it
     * @return the story, with a verdict on this schedule alone
     * @throws IllegalArgumentException if the schedule is malformed or one of its moves is not possible
     */
    public Result replay(Explorer explorer, String schedule) {
        if (dealing != null) {
            throw new IllegalStateException("a schedule is of one scenario; name its calls with thread()");
        }
        return explorer.explore(subject(question), memory, Objects.requireNonNull(schedule, "the schedule is null"));
    }

    /**
     * Counts each operation's cost when its thread runs alone, and in the worst case over all schedules.
     *
     * @param explorer with the limits
     * @return the counts; without a worst case if the search is violated or inconclusive
     */
    public CostReport cost(Explorer explorer) {
        ClassCheck check = subject(new Question(question.progress(), true, question.unfoldsJdk()));
        return check.costs(explorer.explore(check, memory, null));
    }

    private ClassCheck subject(Question asked) {
        if (threads.isEmpty() || threads.contains(List.<ScriptedCall>of())) {
            throw new IllegalStateException("a scenario needs a thread(), and each thread a call(...) or run(...)");
        }
        if (dealing == null) {
            return ClassCheck.of("", setup, threads, asked);
        }
        List<ScriptedCall> free = new ArrayList<>();
        List<List<ScriptedCall>> groups = new ArrayList<>();
        for (int i = 0; i < threads.size(); i++) {
            if (dealing.single().get(i)) {
                groups.add(threads.get(i));
            } else {
                free.addAll(threads.get(i));
            }
        }
        return ClassCheck.ofEvery("", setup, free, groups, dealing.maxCalls(), asked);
    }

    private ClassScenario<T> add(ScriptedCall call) {
        if (threads.isEmpty()) {
            throw new IllegalStateException("a call needs a thread() before it");
        }
        int last = threads.size() - 1;
        return new ClassScenario<>(
                setup, plus(threads.subList(0, last), plus(threads.get(last), call)), dealing, memory, question);
    }

    private ClassScenario<T> with(Setup changed) {
        return new ClassScenario<>(changed, threads, dealing, memory, question);
    }

    private static Result named(Result result, String name) {
        return new Result(
                name,
                result.processes(),
                result.memory(),
                result.verdict(),
                result.message(),
                result.states(),
                result.elapsed(),
                result.reductions(),
                result.stepBound(),
                result.story(),
                result.outcomes(),
                result.cause(),
                result.violation(),
                result.assumptions(),
                result.races(),
                result.coverage());
    }

    private static ScriptedCall read(Serializable lambda) {
        return new LambdaCall(Objects.requireNonNull(lambda, "the lambda is null"));
    }

    private static <E> List<E> plus(List<E> list, E element) {
        return Stream.concat(list.stream(), Stream.of(element)).toList();
    }
}
