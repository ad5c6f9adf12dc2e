package dev.switchback.check.engine;

import dev.switchback.check.AtomicObject;
import dev.switchback.check.Caller;
import dev.switchback.check.engine.Step.Kind;
import dev.switchback.observe.Access;
import dev.switchback.observe.Cell;
import dev.switchback.observe.Observer;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One process in one run of the real code. It turns what the code does into steps, and asks a driver for results. */
final class Actor extends Surroundings implements Caller {
    /** What a compare-and-set expects if its argument is private, and so in no register. */
    static final int NOWHERE = -2;

    final World world;
    private final Names names;
    private final Driver driver;
    private final Publisher publisher;
    private final Mutator mutator;
    final Recall recall;

    private Meter meter = new Meter();
    private int taken;
    private int operation = Step.NONE;
    private int unannouncedRequest = Step.NONE;
    private @Nullable End unannouncedEnd;
    private @Nullable Throwable thrown;
    private @Nullable Object stranger;
    private List<?> latestOptions = List.of();
    private boolean retired;

    /** Whether a step bound applies. It does not while a loop is being probed. */
    boolean bounded = true;

    Actor(World world, int process, Driver driver) {
        super(world.model, world.clocks, process);
        this.world = world;
        this.driver = driver;
        names = world.names;
        publisher = new Publisher(world, process);
        mutator = new Mutator(model, this);
        recall = new Recall(world, process, publisher);
    }

    /** Runs the script until it or the run ends. {@link Frames} knows this method by name. */
    void act() {
        Observer outer = attach();
        try {
            runScript();
            if (thrown == null) {
                announce(Step.DONE);
            } else {
                step(Kind.THROWN, Step.NONE, 0, names.ofValue(thrown.getClass()));
            }
        } catch (Stop expected) {
            // The world knows why.
        } finally {
            restore(outer);
        }
    }

    private void runScript() {
        try {
            model.plan.script.run(world.object, this);
            mutator.flush();
            if (model.plan.threadsEnd) {
                step(Kind.WRITE, names.aliveCell(process), 0, Names.FALSE);
            }
        } catch (Stop stop) {
            throw stop;
        } catch (Inconclusive reason) {
            throw world.fail(reason);
        } catch (LinkageError missing) {
            throw world.fail(Inconclusive.threw("The script of p" + process, missing));
        } catch (OutOfMemoryError full) {
            throw world.fail(Inconclusive.outOfMemory());
        } catch (Throwable fromTheCode) {
            thrown = fromTheCode;
        }
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }

    /** The holder that ended the run by being neither named nor reported. It may be a constant. */
    @Nullable
    Object stranger() {
        return stranger;
    }

    /** Ends this process's part in the run. Throw the result. */
    Stop retire() {
        retired = true;
        return new Stop();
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
    public <R> R call(String name, Object request, Supplier<R> body) {
        return operate(name, request, body, false);
    }

    @Override
    public <R> R call(Object request, Supplier<R> body) {
        return operate(nameOf(request), request, body, false);
    }

    @Override
    public void run(Object request, Runnable body) {
        operate(nameOf(request), request, done(body), false);
    }

    @Override
    public void release(Object request, Runnable body) {
        operate(nameOf(request), request, done(body), true);
    }

    @Override
    public <V> V choose(List<V> options) {
        if (options.isEmpty() || options.size() > Moves.MAX_CHOICES) {
            throw misuse("chose among " + options.size() + " options; 1 to " + Moves.MAX_CHOICES + " are possible");
        }
        latestOptions = options;
        return options.get(step(Kind.CHOOSE, Step.NONE, 0, options.size()));
    }

    private <R> R operate(String name, @Nullable Object request, Supplier<R> body, boolean releaseOnly) {
        checkRunning();
        if (operation != Step.NONE) {
            throw misuse("began " + name + " inside " + names.value(operation) + ", or after that threw. Operations do"
                    + " not nest, and an expected exception is caught inside the body and returned as a response");
        }
        if (request == null) {
            throw misuse("made a null request");
        }
        mutator.flush();
        recall.beginOperation();
        int requestName = names.ofValue(request);
        operation = names.ofValue(name);
        unannouncedRequest = requestName;
        meter = new Meter();
        R response = body.get();
        checkRunning();
        mutator.flush();
        if (response == null) {
            throw misuse("got null from " + name + "; a response cannot be null, so wrap it in an Optional");
        }
        if (unannouncedRequest != Step.NONE) {
            step(Kind.NOTHING, Step.NONE, 0, 0);
        }
        End end = new End(names.ofValue(response), releaseOnly, meter.reading(name));
        unannouncedEnd = end;
        operation = Step.NONE;
        recall.endOperation(requestName, end.response());
        return response;
    }

    @Override
    public @Nullable Object access(Access access) {
        checkRunning();
        return model.plan.edits.isEmpty() ? perform(access) : mutator.access(access);
    }

    /** Makes an access that the mutations have let through. */
    @Nullable
    Object perform(Access access) {
        boolean write = access.kind() == Access.Kind.WRITE;
        boolean read = access.kind() == Access.Kind.READ;
        boolean fenced = !read && (!write || access.mode() == Access.Mode.VOLATILE);
        countStep(read ? Meter.Item.READ : write ? Meter.Item.WRITE : Meter.Item.RMW);
        if (write && fenced) {
            meter.count(Meter.Item.FULL_FENCE);
            model.sawFence(Edit.Kind.WEAKEN, access);
        }
        int holder = world.nameOf(access.holder());
        if (holder == Step.NONE) {
            return performPrivately(access, fenced);
        }
        int cell = world.cell(holder, access);
        if (read) {
            return world.instance(step(Kind.READ, cell, 0, 0));
        }
        Object value = access.value();
        boolean byValue = value != null && World.holdsValues(access.cell(), value);
        Publisher.Offer offer = value != null && byValue
                ? new Publisher.Offer(names.ofValue(value), List.of(), List.of())
                : publisher.offer(value, recall.history());
        if (access.kind() == Access.Kind.COMPARE_AND_SET) {
            int expected = expectation(access.expected(), byValue);
            boolean succeeded = step(Kind.COMPARE_AND_SET, cell, expected, offer.name()) == Names.TRUE;
            if (succeeded) {
                publisher.publish(offer);
                world.mirror(cell, access, value);
            }
            return succeeded;
        }
        Kind plain = fenced || !model.plan.buffersStores() ? Kind.WRITE : Kind.BUFFER;
        Kind kind = write ? plain : access.kind() == Access.Kind.GET_AND_SET ? Kind.SWAP : Kind.ADD;
        int result = step(kind, cell, 0, offer.name());
        publisher.publish(offer);
        Object before = world.instance(result);
        world.mirror(cell, access, written(access, before));
        return before;
    }

    private int expectation(@Nullable Object expected, boolean byValue) {
        int name = expected != null && byValue ? names.ofValue(expected) : world.nameOf(expected);
        if (name != Step.NONE) {
            return name;
        }
        world.novelties.add(Objects.requireNonNull(expected));
        return NOWHERE;
    }

    /** Nobody else can see the holder, so the access is no step. Its stores precede the one that will publish it. */
    private @Nullable Object performPrivately(Access access, boolean fenced) {
        if (!publisher.hasCreated(access.holder())) {
            throw meetStranger(access.holder());
        }
        world.novelties.add(access.holder());
        if (fenced && model.plan.buffersStores()) {
            step(Kind.FENCE, Step.NONE, 0, 0);
        }
        return accessDirectly(access);
    }

    private Stop meetStranger(Object holder) {
        stranger = holder;
        world.novelties.add(holder);
        return world.end();
    }

    Object apply(AtomicState object, AtomicObject.Action<?, ?> action) {
        checkRunning();
        countStep(Meter.Item.RMW);
        int holder = world.nameOf(object);
        if (holder == Step.NONE) {
            throw misuse("used the atomic object " + object.name() + " before sharing it; make it in the factory");
        }
        int cell = world.cell(
                holder, new Access(object, object, Cell.NO_INDEX, Access.Kind.READ, Access.Mode.VOLATILE, null, null));
        return names.value(step(Kind.ATOMIC, cell, 0, names.ofValue(action)));
    }

    @Override
    public void fence(Fence asked) {
        checkRunning();
        Fence fence = mutator.fence(asked);
        if (fence == Fence.LIGHT) {
            meter.count(Meter.Item.LIGHT_FENCE);
        } else if (fence == Fence.FULL) {
            meter.count(Meter.Item.FULL_FENCE);
            model.sawFence(Edit.Kind.DROP_FULL_FENCE, null);
            if (model.plan.buffersStores()) {
                step(Kind.FENCE, Step.NONE, 0, 0);
            }
        } else if (fence == Fence.HEAVY) {
            meter.count(Meter.Item.HEAVY_FENCE);
            if (model.plan.buffersStores()) {
                step(Kind.HEAVY, Step.NONE, 0, 0);
                step(Kind.HEAVY_END, Step.NONE, 0, 0);
            }
        }
    }

    @Override
    public void created(Object holder) {
        publisher.created(holder);
    }

    @Override
    public void enterStage(Object stage, @Nullable Object request, @Nullable Object inherited) {
        meter.enter(stage);
        if (model.forgetsStages) {
            recall.enterStage(stage, request, inherited);
        }
    }

    @Override
    public void leaveStage(Object stage, @Nullable Object answer) {
        meter.leave();
        if (model.forgetsStages) {
            recall.leaveStage(stage, answer, !mutator.isHoldingBack());
        }
    }

    @Override
    public boolean isAlive(Thread thread) {
        checkRunning();
        int other = model.plan.threadsEnd ? model.processOf(thread) : Step.NONE;
        return other == Step.NONE || step(Kind.READ, names.aliveCell(other), 0, 0) == Names.TRUE;
    }

    private void countStep(Meter.Item item) {
        meter.count(item);
        if (bounded && operation != Step.NONE && meter.steps() > model.plan.stepBound) {
            step(Kind.OVER_BOUND, Step.NONE, 0, 0);
            throw retire();
        }
    }

    private int step(Kind kind, int cell, int expected, int value) {
        Step step = new Step(kind, cell, expected, value, operation, unannouncedRequest);
        unannouncedRequest = Step.NONE;
        return announce(step);
    }

    private int announce(Step step) {
        checkRunning();
        model.guard.tick();
        End ended = unannouncedEnd;
        unannouncedEnd = null;
        int result;
        try {
            result = driver.next(this, taken++, step, ended);
        } catch (Inconclusive reason) {
            throw world.fail(reason);
        }
        recall.add(result);
        return result;
    }

    private void checkRunning() {
        if (retired || world.isOver()) {
            throw new Stop();
        }
    }

    private Stop misuse(String what) {
        return world.fail(new Inconclusive("The script of p" + process + " " + what + "."));
    }

    private static Supplier<String> done(Runnable body) {
        return () -> {
            body.run();
            return DONE;
        };
    }

    private static String nameOf(@Nullable Object request) {
        return request == null || request instanceof String || request instanceof Enum
                ? String.valueOf(request)
                : request instanceof Record ? request.getClass().getSimpleName() : "invoke";
    }
}
