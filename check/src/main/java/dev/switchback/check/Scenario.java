package dev.switchback.check;

import dev.switchback.Abortable;
import dev.switchback.Progress;
import dev.switchback.check.engine.property.Invariant;
import dev.switchback.check.engine.property.Linearizability;
import dev.switchback.check.engine.property.Requirements;
import dev.switchback.check.front.register.plan.Plan;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A small concurrent test: a shared object, what each process does with it, and what must hold. It is immutable; each
 * method returns a changed copy.
 *
 * <pre>{@code
 * Scenario.of("counter", 3, Counter::new, (counter, caller) -> caller.call("next", counter::next))
 *         .linearizable(0, (Integer count, String request) -> new Effect<>(count + 1, count))
 *         .memory(Memory.TSO)
 *         .check();
 * }</pre>
 *
 * <p>The explorer sees only registers and {@link dev.switchback.register.Environment}. The code must be deterministic,
 * must not block, and must share no other mutable state. A search that touches no register, or finds that processes
 * share a field outside registers, is inconclusive. Whatever else is asked for, it is a violation if a script
 * throws, or if the processes reach a state from which they cannot all finish.
 *
 * <p><b>References</b> in registers keep their Java meaning: {@code ==} and compare-and-set go by identity, and objects
 * made inside an operation may link to each other through final fields. Only a holder of registers has to call {@code
 * Environment.created}. The explorer reads an object's fields when it is first published, so on the module path open
 * the package to {@code dev.switchback.check}.
 *
 * <p><b>State outside registers.</b> Before a search holds, the explorer runs up to 56 schedules in their true order,
 * chosen to reach each piece of code between two steps. Before every step it compares all that the factory's object
 * leads to:
 *
 * <ul>
 *   <li>fields, array elements, and the monitors that the process holds;
 *   <li>the JDK's collections, atomics and locks, and its other objects by their hash and text;
 *   <li>the static fields of those objects' classes, with the object that each holds, directly or in the JDK's
 *       containers.
 * </ul>
 *
 * <p>Each element of an array, an atomic array or an {@code ArrayList} counts by itself, and so does each key of a
 * concurrent map. To bring out a reader, the runs are repeated with wrong values shown to all but the writer; static
 * state, and collections as a whole, are left as they are. A field that one process changes without affecting another
 * is only listed among the {@linkplain Result#assumptions assumptions}. So is a {@code LongAdder} or its kin, or an
 * {@linkplain #ignoring ignored} field, that several change.
 *
 * @param <T> the shared object
 */
public final class Scenario<T> {
    /** The most processes that a scenario can have. A search takes at most {@link Explorer#MAX_PROCESSES}. */
    public static final int MAX_PROCESSES = 1024;

    private final Plan plan;
    private final Memory memory;

    private Scenario(Plan plan, Memory memory) {
        this.memory = memory;
        this.plan = plan;
    }

    /**
     * Describes a test under {@link Memory#SC}.
     *
     * @param <T> the shared object
     * @param name what results call it
     * @param processes how many run the script
     * @param factory makes a fresh object on every call; it runs under the identity of process 0
     * @param script what each process does
     * @return the scenario
     * @throws IllegalArgumentException unless there are 1 to {@link #MAX_PROCESSES} processes
     */
    @SuppressWarnings("unchecked") // the script is only ever given what the factory made
    public static <T> Scenario<T> of(String name, int processes, Supplier<? extends T> factory, Script<T> script) {
        if (processes < 1 || processes > MAX_PROCESSES) {
            throw new IllegalArgumentException(
                    "a scenario needs 1 to " + MAX_PROCESSES + " processes, not " + processes);
        }
        Objects.requireNonNull(name, "the name is null");
        Objects.requireNonNull(factory, "the factory is null");
        Objects.requireNonNull(script, "the script is null");
        Plan.Body body = (object, operations) -> ScriptCaller.run(script, (T) object, operations);
        return new Scenario<>(Plan.of(name, new Plan.Code(processes, factory, List.of(), body)), Memory.SC);
    }

    /**
     * Describes a test in which each process invokes a stage or a chain once, with nothing inherited. The responses are
     * the stage's outcomes, and the {@linkplain #progress progress condition} is the one that the stage declares.
     *
     * @param <Q> the request
     * @param <R> the response
     * @param <V> the switch value
     * @param name what results call it
     * @param processes how many invoke it
     * @param factory makes a fresh stage on every call; it runs under the identity of process 0
     * @param request gives each process its request
     * @return the scenario
     * @throws IllegalArgumentException unless there are 1 to {@link #MAX_PROCESSES} processes
     */
    public static <Q, R, V> Scenario<Abortable<Q, R, V>> ofStage(
            String name, int processes, Supplier<? extends Abortable<Q, R, V>> factory, IntFunction<Q> request) {
        Objects.requireNonNull(request, "the request function is null");
        Scenario<Abortable<Q, R, V>> scenario = of(name, processes, factory, (stage, caller) -> {
            Q mine = request.apply(caller.id());
            caller.call(mine, () -> stage.invoke(caller.id(), mine, null));
        });
        return scenario.progress(factory.get().progress());
    }

    /**
     * Requires linearizability. A {@link dev.switchback.Commit} stands for its response. An operation that returns an
     * {@link dev.switchback.Abort}, or never returns, may take effect at any later time or not at all.
     *
     * @param <S> the state of the sequential object
     * @param <Q> the requests that the script makes
     * @param initial the first state
     * @param specification the sequential object
     * @return the changed scenario
     */
    public <S, Q> Scenario<T> linearizable(S initial, Specification<S, Q> specification) {
        Objects.requireNonNull(initial, "the initial state is null");
        Objects.requireNonNull(specification, "the specification is null");
        return requiring(
                plan.requirements().and(Linearizability.of(initial, MonitorProperty.sequential(specification))));
    }

    /**
     * Like {@link #linearizable}, for an object that may answer in several ways. Any one of them will do.
     *
     * @param <S> the state of the sequential object
     * @param <Q> the requests that the script makes
     * @param initial the first state
     * @param specification the sequential object
     * @return the changed scenario
     */
    public <S, Q> Scenario<T> linearizableToAny(S initial, NondeterministicSpecification<S, Q> specification) {
        Objects.requireNonNull(initial, "the initial state is null");
        Objects.requireNonNull(specification, "the specification is null");
        return requiring(
                plan.requirements().and(Linearizability.ofAny(initial, MonitorProperty.replies(specification))));
    }

    /**
     * Requires a condition on the shared object, at the start and after every step. The condition runs as one more
     * thread while all others stand still, and whatever it writes is undone. So it can read several registers at one
     * instant, or try what a call would answer if it ran alone from here.
     *
     * <p>It must read through registers, not the fields behind them. It sees no store that is still buffered and no
     * stale value, and no {@linkplain #mutate mutation} applies to it. A search with an invariant uses no {@link
     * Reduction}, since those leave out states.
     *
     * @param name what a violation calls it
     * @param condition deterministic; the search is inconclusive if it throws, waits, or reads no register
     * @return the changed scenario
     */
    @SuppressWarnings("unchecked") // it is only ever given what the factory made
    public Scenario<T> invariant(String name, Predicate<? super T> condition) {
        Objects.requireNonNull(name, "the invariant's name is null");
        Objects.requireNonNull(condition, "the invariant's condition is null");
        return requiring(plan.requirements().and(new Invariant(name, (Predicate<Object>) condition)));
    }

    /**
     * Adds a property to those already required.
     *
     * @param monitor its state before any event
     * @return the changed scenario
     */
    public Scenario<T> monitor(Monitor monitor) {
        Objects.requireNonNull(monitor, "the monitor is null");
        return requiring(plan.requirements().and(new MonitorProperty(monitor)));
    }

    /**
     * Requires a progress condition: an operation returns an {@link dev.switchback.Abort} only when the condition lets
     * it, and none goes round a loop for ever. Under {@link Progress#OWNER_ONLY} the owner is process 0. {@link
     * Progress#NONE}, the default, allows both aborts and waiting.
     *
     * @param progress the condition
     * @return the changed scenario
     */
    public Scenario<T> progress(Progress progress) {
        Objects.requireNonNull(progress, "the progress condition is null");
        return requiring(plan.requirements().withProgress(progress));
    }

    /**
     * Requires that no operation takes more than so many steps. In a finite scenario a lock-free retry loop ends too,
     * so this is what tells it from a wait-free one.
     *
     * @param steps the most reads, writes and read-modify-writes in one operation
     * @return the changed scenario
     * @throws IllegalArgumentException if it is negative
     */
    public Scenario<T> stepBound(int steps) {
        if (steps < 0) {
            throw new IllegalArgumentException("a step bound cannot be negative: " + steps);
        }
        return requiring(plan.requirements().withStepBound(steps));
    }

    /**
     * Chooses the memory model.
     *
     * @param memory the model
     * @return the changed scenario
     */
    public Scenario<T> memory(Memory memory) {
        Objects.requireNonNull(memory, "the memory model is null");
        return new Scenario<>(plan, memory);
    }

    /**
     * Overrides an {@link dev.switchback.register.Environment#setting}.
     *
     * @param name the setting
     * @param value what the code gets
     * @return the changed scenario
     */
    public Scenario<T> setting(String name, int value) {
        Objects.requireNonNull(name, "the setting's name is null");
        return with(plan.withSetting(name, value));
    }

    /**
     * Adds a deliberate fault. It does not apply to the factory or to preparations.
     *
     * @param mutation the fault
     * @return the changed scenario
     */
    public Scenario<T> mutate(Mutation mutation) {
        Objects.requireNonNull(mutation, "the mutation is null");
        return with(plan.withEdit(mutation.edit()));
    }

    /**
     * Brings the object into a state worth starting from. Preparations run alone and in order, after the factory. The
     * monitors do not hear of them.
     *
     * @param process whose identity it runs under; the number of processes stands for a thread that takes no further part
     * @param preparation what to do
     * @return the changed scenario
     * @throws IllegalArgumentException if there is no such process
     */
    @SuppressWarnings("unchecked") // it is only ever given what the factory made
    public Scenario<T> prepare(int process, Consumer<? super T> preparation) {
        Objects.requireNonNull(preparation, "the preparation is null");
        if (process < 0 || process > plan.code().processes()) {
            throw new IllegalArgumentException("cannot prepare as process " + process + ": expected 0 to "
                    + plan.code().processes());
        }
        return with(plan.withPreparation(new Plan.Preparation(process, (Consumer<Object>) preparation)));
    }

    /**
     * Sets how far each reading moves a process's own clock on. The default is a second, so that a short timed wait
     * ends at its first look.
     *
     * @param nanos the tick; 0 stops the clock
     * @return the changed scenario
     * @throws IllegalArgumentException if it is negative
     */
    public Scenario<T> clockTick(long nanos) {
        if (nanos < 0) {
            throw new IllegalArgumentException("the clock cannot run backwards: " + nanos);
        }
        return with(plan.withClockTick(nanos));
    }

    /**
     * Lets each process's thread end after its script, as {@link dev.switchback.register.Environment#isAlive} sees it.
     * By default threads live for ever.
     *
     * @return the changed scenario
     */
    public Scenario<T> threadsEnd() {
        return with(plan.with(Plan.Flag.THREADS_END));
    }

    /**
     * Declares that between operations a process remembers only its requests, responses and choices: the object keeps
     * nothing for it outside registers. With several operations for each process this saves a great deal. The explorer
     * reports a breach that shows while the process goes on alone, and may miss another.
     *
     * @return the changed scenario
     */
    public Scenario<T> forgetful() {
        return with(plan.with(Plan.Flag.FORGETFUL));
    }

    /**
     * Declares that a stage leaves its caller nothing but its answer, and changes to arguments that the caller made
     * and has not shared. It keeps nothing in a thread local, a static, or a plain field of an object from the factory.
     *
     * <p>All ways through a stage that end alike then share what follows, which saves a great deal in a chain of long
     * stages. Every schedule is still explored, but steps are not counted: {@link Result#stepBound} is empty. So the
     * declaration goes unused with a {@link #stepBound}, and in {@link Explorer#cost}. The explorer tests it wherever
     * two ways meet, and reports a breach that shows while the process goes on alone.
     *
     * <p>It applies to the stages of {@code then} and {@code orElse}, and to the consensus objects inside an Abstract. A
     * call saves nothing if its arguments or its answer hold an unshared JDK object other than a string, a whole number,
     * an {@code Optional} or a {@code List.of}. Nor do calls after a spin loop around a stage.
     *
     * @return the changed scenario
     */
    public Scenario<T> forgetfulStages() {
        return with(plan.with(Plan.Flag.FORGETFUL_STAGES));
    }

    /**
     * Declares that no process's steps or responses depend on what another does to a field outside registers, as with
     * statistics. Several processes may then change it. The verdict lists the field among its {@linkplain
     * Result#assumptions assumptions}. The explorer reports a breach that shows in its trial runs, and may miss another.
     *
     * @param field {@code "name"} or {@code "Holder.name"}; it covers the array, collection or atomic that the field holds
     * @return the changed scenario
     */
    public Scenario<T> ignoring(String field) {
        Objects.requireNonNull(field, "the field's name is null");
        return with(plan.ignoring(field));
    }

    /**
     * Asks for {@link Result#outcomes}.
     *
     * @return the changed scenario
     */
    public Scenario<T> countingOutcomes() {
        return requiring(plan.requirements().countingOutcomes());
    }

    /**
     * Renames the scenario.
     *
     * @param name what results call it
     * @return the changed scenario
     */
    public Scenario<T> named(String name) {
        Objects.requireNonNull(name, "the name is null");
        return with(plan.named(name));
    }

    /**
     * Names the scenario.
     *
     * @return what results call it
     */
    public String name() {
        return plan.name();
    }

    /**
     * Counts the processes.
     *
     * @return how many run the script
     */
    public int processes() {
        return plan.code().processes();
    }

    /**
     * Tells the memory model.
     *
     * @return the model it is explored under
     */
    public Memory memory() {
        return memory;
    }

    /**
     * Explores every schedule, with the default limits. Any number of checks can run at once.
     *
     * @return the result, which holds
     * @throws AssertionError with the story if it is violated, and with the reason if it is inconclusive
     */
    public Result check() {
        return Explorer.create().verify(this).assertHolds();
    }

    Plan plan() {
        return plan;
    }

    private Scenario<T> with(Plan changed) {
        return new Scenario<>(changed, memory);
    }

    private Scenario<T> requiring(Requirements requirements) {
        return with(plan.requiring(requirements));
    }

    @Override
    public String toString() {
        return plan.name();
    }
}
