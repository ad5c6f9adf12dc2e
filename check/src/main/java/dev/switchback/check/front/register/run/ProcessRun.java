package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.RunEnded;
import dev.switchback.check.engine.limit.SourceLines;
import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Program;
import dev.switchback.check.front.register.graph.CallCost;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.plan.Operations;
import dev.switchback.check.front.register.plan.Plan;
import dev.switchback.observe.Access;
import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Cell;
import dev.switchback.observe.Observer;
import dev.switchback.observe.Observer.Fence;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One process in one run of the real code. It turns what the code does into steps, and asks a driver for results. */
public final class ProcessRun extends ScenarioObserver implements Operations, AtomicState.Handler {
    /** What a compare-and-set expects if its argument is private, and so in no register. */
    public static final int NOWHERE = -2;

    public final RunHeap heap;
    private final SymbolTable symbols;
    private final Driver driver;
    private final Publisher publisher;
    private final Mutator mutator;
    private final Details details;
    public final LocalHistory localHistory;

    private CostMeter meter = new CostMeter();
    private int taken;
    private int operation = Step.NONE;
    private int unannouncedRequest = Step.NONE;
    private @Nullable End unannouncedEnd;
    private @Nullable Throwable thrown;
    private @Nullable Object unknownHolder;
    private List<?> latestOptions = List.of();
    private boolean retired;

    /** Whether a step bound applies. It does not while a loop is being probed. */
    public boolean bounded = true;

    ProcessRun(RunHeap heap, int process, Driver driver) {
        super(heap.context, heap.clocks, process);
        this.heap = heap;
        this.driver = driver;
        symbols = heap.symbols;
        publisher = new Publisher(heap, process);
        details = new Details(symbols);
        mutator = new Mutator(heap, this::perform);
        localHistory = new LocalHistory(heap, process, publisher);
    }

    /** Runs the script until it or the run ends. {@link CallStack} knows this method by name. */
    public void act() {
        Observer outer = attach();
        try {
            runScript();
            if (thrown == null) {
                announce(Step.DONE);
            } else {
                step(Step.Kind.THROWN, Step.NONE, 0, symbols.ofValue(thrown.getClass()));
            }
        } catch (RunEnded expected) {
            // The heap knows why.
        } finally {
            restore(outer);
        }
    }

    private void runScript() {
        try {
            context.plan.code().script().run(heap.object, this);
            mutator.flush();
            if (context.plan.has(Plan.Flag.THREADS_END)) {
                details.accessing(null, false);
                step(Step.Kind.WRITE, symbols.aliveCell(process), 0, SymbolTable.FALSE);
            }
        } catch (RunEnded stop) {
            throw stop;
        } catch (Inconclusive reason) {
            throw heap.fail(reason);
        } catch (LinkageError missing) {
            throw heap.fail(Inconclusive.threw("The script of p" + process, missing));
        } catch (OutOfMemoryError full) {
            throw heap.fail(Inconclusive.outOfMemory());
        } catch (Throwable fromTheCode) {
            thrown = fromTheCode;
        }
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }

    /** The holder that ended the run by being neither named nor reported. It may be a constant. */
    public @Nullable Object unknownHolder() {
        return unknownHolder;
    }

    /** What the process has just done in place of keeping to its trail. Call it from inside the step. */
    String deviation() {
        String source = thrown == null ? CallStack.source(false) : SourceLines.innermost(thrown.getStackTrace());
        return "p" + process + (thrown == null ? " did something else" : " threw " + thrown)
                + (source.isEmpty() ? "" : " at or before " + source);
    }

    /** The same, for a run in which no other process has interfered. */
    public Inconclusive strayed() {
        return context.unrepeatable("After reading the same values as in an earlier run, " + deviation());
    }

    /** Ends this process's part in the run. Throw the result. */
    RunEnded retire() {
        retired = true;
        return new RunEnded();
    }

    /** What the memory model has to know beyond the step. Call it from inside that step. */
    public Detail detail(Step step) {
        return context.memory.readsNewest() ? Detail.NONE : details.of(step);
    }

    List<?> options() {
        return latestOptions;
    }

    String stage() {
        return meter.stage();
    }

    @Override
    public int id() {
        return process;
    }

    @Override
    public <V> V choose(List<V> options) {
        if (options.isEmpty() || options.size() > Program.MAX_CHOICES) {
            throw misuse("chose among " + options.size() + " options; 1 to " + Program.MAX_CHOICES + " are possible");
        }
        latestOptions = options;
        return options.get(step(Step.Kind.CHOOSE, Step.NONE, 0, options.size()));
    }

    @Override
    public <R> R operate(String name, @Nullable Object request, Supplier<R> body, boolean releaseOnly) {
        checkRunning();
        if (operation != Step.NONE) {
            throw misuse(
                    "began " + name + " inside " + symbols.value(operation) + ", or after that threw. Operations do"
                            + " not nest, and an expected exception is caught inside the body and returned as a response");
        }
        if (request == null) {
            throw misuse("made a null request");
        }
        mutator.flush();
        localHistory.beginOperation();
        int requestName = symbols.ofValue(request);
        operation = symbols.ofValue(name);
        unannouncedRequest = requestName;
        meter = new CostMeter();
        // An operation that another has waited for is seen by it. These steps let them overlap instead.
        boolean padded = !releaseOnly
                && !context.memory.readsNewest()
                && context.plan.requirements().ordersOperations();
        if (padded) {
            step(Step.Kind.NOTHING, Step.NONE, 0, 0);
        }
        R response = body.get();
        checkRunning();
        mutator.flush();
        if (response == null) {
            throw misuse("got null from " + name + "; a response cannot be null, so wrap it in an Optional");
        }
        if (padded || unannouncedRequest != Step.NONE) {
            step(Step.Kind.NOTHING, Step.NONE, 0, 0);
        }
        End end = new End(symbols.ofValue(response), releaseOnly, meter.reading(name));
        unannouncedEnd = end;
        operation = Step.NONE;
        localHistory.endOperation(requestName, end.response());
        return response;
    }

    @Override
    public @Nullable Object access(Access access) {
        checkRunning();
        return context.plan.edits().isEmpty() ? perform(access) : mutator.access(access);
    }

    /** Makes an access that the mutations have let through. */
    private @Nullable Object perform(Access access) {
        boolean write = access.kind() == Access.Kind.WRITE;
        boolean read = access.kind() == Access.Kind.READ;
        boolean fenced = !read && (!write || access.mode() == Access.Mode.VOLATILE);
        countStep(read ? CallCost.Item.READ : write ? CallCost.Item.WRITE : CallCost.Item.RMW);
        if (write && fenced) {
            meter.count(CallCost.Item.FULL_FENCE);
            sawFence(Edit.Kind.WEAKEN, access);
        }
        int holder = heap.nameOf(access.holder());
        if (holder == Step.NONE) {
            return performPrivately(access, fenced);
        }
        context.noteSharedAccess();
        int cell = heap.cell(holder, access);
        details.accessing(access, access.value() != null && publisher.hasCreated(access.value()));
        if (read) {
            return heap.instance(step(Step.Kind.READ, modeOf(Instruction.Kind.READ, access), cell, 0, 0));
        }
        Object value = access.value();
        boolean byValue = value != null && holdsValues(access.cell(), value);
        Publisher.Offer offer = value != null && byValue
                ? new Publisher.Offer(symbols.ofValue(value), List.of(), List.of())
                : publisher.offer(value, localHistory.history());
        if (access.kind() == Access.Kind.COMPARE_AND_SET) {
            int expected = expectation(access.expected(), byValue);
            boolean succeeded = step(Step.Kind.COMPARE_AND_SET, cell, expected, offer.name()) == SymbolTable.TRUE;
            if (succeeded) {
                publisher.publish(offer);
                heap.mirror(cell, access, value);
            }
            return succeeded;
        }
        Step.Kind kind =
                write ? Step.Kind.WRITE : access.kind() == Access.Kind.GET_AND_SET ? Step.Kind.SWAP : Step.Kind.ADD;
        int result = step(
                kind, modeOf(write ? Instruction.Kind.WRITE : Instruction.Kind.UPDATE, access), cell, 0, offer.name());
        publisher.publish(offer);
        Object before = heap.instance(result);
        heap.mirror(cell, access, written(access, before));
        return before;
    }

    private int expectation(@Nullable Object expected, boolean byValue) {
        int name = expected != null && byValue ? symbols.ofValue(expected) : heap.nameOf(expected);
        if (name != Step.NONE) {
            return name;
        }
        heap.candidateConstants.add(Objects.requireNonNull(expected));
        return NOWHERE;
    }

    /** Nobody else can see the holder, so the access is no step. Its stores precede the one that will publish it. */
    private @Nullable Object performPrivately(Access access, boolean fenced) {
        if (!publisher.hasCreated(access.holder())) {
            throw meetUnknownHolder(access.holder());
        }
        heap.candidateConstants.add(access.holder());
        details.setFenced(false);
        if (fenced && context.memory.hasFences() && context.memory.readsNewest()) {
            step(Step.Kind.FENCE, Step.NONE, 0, 0);
        }
        return accessDirectly(access);
    }

    private RunEnded meetUnknownHolder(Object holder) {
        unknownHolder = holder;
        heap.candidateConstants.add(holder);
        return heap.end();
    }

    @Override
    public Object apply(AtomicState object, AtomicAction action) {
        checkRunning();
        countStep(CallCost.Item.RMW);
        int holder = heap.nameOf(object);
        if (holder == Step.NONE) {
            throw misuse("used the atomic object " + object.name() + " before sharing it; make it in the factory");
        }
        context.noteSharedAccess();
        int cell = heap.cell(
                holder, new Access(object, object, Cell.NO_INDEX, Access.Kind.READ, Access.Mode.VOLATILE, null, null));
        details.accessing(null, false);
        return symbols.value(step(Step.Kind.ATOMIC, cell, 0, symbols.ofValue(action)));
    }

    @Override
    public void fence(Fence asked) {
        checkRunning();
        Fence fence = mutator.fence(asked);
        if (fence == Fence.FULL || fence == Fence.HEAVY) {
            details.setFenced(true);
        }
        if (fence == Fence.LIGHT) {
            meter.count(CallCost.Item.LIGHT_FENCE);
        } else if (fence == Fence.FULL) {
            meter.count(CallCost.Item.FULL_FENCE);
            sawFence(Edit.Kind.DROP_FULL_FENCE, null);
            if (context.memory.hasFences()) {
                step(Step.Kind.FENCE, Step.NONE, 0, 0);
            }
        } else if (fence == Fence.HEAVY) {
            meter.count(CallCost.Item.HEAVY_FENCE);
            if (context.memory.hasFences()) {
                step(Step.Kind.HEAVY, Step.NONE, 0, 0);
                step(Step.Kind.HEAVY_END, Step.NONE, 0, 0);
            }
        }
    }

    @Override
    public void created(Object holder) {
        publisher.created(holder);
        details.setFenced(false);
    }

    @Override
    public void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited) {
        meter.enter(stage);
        if (context.forgetting.stages()) {
            localHistory.enterStage(stage, request, inherited);
        }
    }

    @Override
    public void leaveStage(Object stage, @Nullable Object answer) {
        meter.leave();
        if (context.forgetting.stages()) {
            localHistory.leaveStage(stage, answer, !mutator.isHoldingBack());
        }
    }

    @Override
    public boolean isAlive(Thread thread) {
        checkRunning();
        int other = context.plan.has(Plan.Flag.THREADS_END) ? context.processOf(thread) : Step.NONE;
        if (other == Step.NONE) {
            return true;
        }
        context.noteSharedAccess();
        details.accessing(null, false);
        return step(Step.Kind.READ, symbols.aliveCell(other), 0, 0) == SymbolTable.TRUE;
    }

    private void countStep(CallCost.Item item) {
        meter.count(item);
        if (bounded
                && operation != Step.NONE
                && meter.steps() > context.plan.requirements().stepBound()) {
            step(Step.Kind.OVER_BOUND, Step.NONE, 0, 0);
            throw retire();
        }
    }

    private void sawFence(Edit.Kind removal, @Nullable Access write) {
        if (heap.discovering && context.plan.has(Plan.Flag.LISTS_FENCES)) {
            String register = write == null ? "" : Edit.qualifiedName(write);
            context.noteFence(new Edit(removal, register, null, "", CallStack.source(false)));
        }
    }

    private Mode modeOf(Instruction.Kind kind, Access access) {
        return context.memory.strongestAlike(kind, access.mode());
    }

    private int step(Step.Kind kind, int cell, int expected, int value) {
        return step(kind, Mode.VOLATILE, cell, expected, value);
    }

    private int step(Step.Kind kind, Mode mode, int cell, int expected, int value) {
        Step step = new Step(kind, mode, cell, expected, value, operation, unannouncedRequest);
        unannouncedRequest = Step.NONE;
        return announce(step);
    }

    private int announce(Step step) {
        checkRunning();
        context.watchdog.tick();
        End ended = unannouncedEnd;
        unannouncedEnd = null;
        int result;
        try {
            result = driver.next(this, taken++, step, ended);
        } catch (Inconclusive reason) {
            throw heap.fail(reason);
        }
        localHistory.add(result);
        return result;
    }

    private void checkRunning() {
        if (retired || heap.isOver()) {
            throw new RunEnded();
        }
    }

    private RunEnded misuse(String what) {
        return heap.fail(new Inconclusive("The script of p" + process + " " + what + "."));
    }
}
