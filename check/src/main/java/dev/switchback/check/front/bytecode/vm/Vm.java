package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** One guest JVM: its classes with their static fields, its heap, and what stands in for its native methods. */
public final class Vm {
    /** Where the Java code is that runs in the guest on the interpreter's behalf. */
    public static final String GUEST_PACKAGE = GuestClasses.GUEST_PACKAGE;

    /** What {@code System.exit} throws in a whole test. No handler gets it. */
    public static final String EXIT = GUEST_PACKAGE + "/TestRun$Exit";

    /** The strategies share their time by the heartbeat. One run takes about as long as so many moves of a search. */
    private static final int BEATS_PER_RUN = 32;

    private final GuestClasses classes;
    private final Function<GuestMethod, Binding> binder;
    private final Runnable heartbeat;
    private final Heap heap;
    private final ConstantLocations constants = new ConstantLocations();
    private final LateInitializers initializers;
    private final Platform platform;
    private final Accesses accesses;
    private final Interpreter interpreter;
    private final Map<GuestMethod, Binding> bindings = new HashMap<>();
    private final Map<GuestClass, HeapObject> statics = new HashMap<>();
    private final Map<GuestClass, Unsupported> failures = new HashMap<>();
    private final Map<GuestClass, HeapObject> steppedStatics = new HashMap<>();
    private final Set<GuestClass> erroneous = new HashSet<>();
    private int runsAlone;

    /** The thread whose instruction is being executed, innermost. */
    private @Nullable GuestThread running;

    /** The heartbeat is run now and then during a long computation, and may throw to end it. */
    public Vm(GuestClasses classes, Platform platform, Function<GuestMethod, Binding> binder, Runnable heartbeat) {
        this.heartbeat = heartbeat;
        this.classes = classes;
        this.binder = binder;
        this.platform = platform;
        initializers = new LateInitializers(platform.variant());
        heap = new Heap(classes, platform.variant(), initializers);
        accesses = new Accesses(heap, platform, constants, initializers);
        interpreter = new Interpreter(this, classes, heap, accesses);
    }

    public GuestClasses classes() {
        return classes;
    }

    public Heap heap() {
        return heap;
    }

    public Accesses accesses() {
        return accesses;
    }

    public ConstantLocations constants() {
        return constants;
    }

    public Platform platform() {
        return platform;
    }

    /** Where the time is that all threads share. */
    public Location clock() {
        GuestField now = classes.load(GUEST_PACKAGE + "/Threads").field("now");
        return new Location(initialize(now.owner()), now.slot());
    }

    /** The methods that have been called so far. */
    public Set<GuestMethod> calledMethods() {
        return Set.copyOf(bindings.keySet());
    }

    /** Hears that the code asks which thread it is on. */
    public void noteCurrentThread() {
        GuestClass initializing = initializers.current();
        if (initializing != null && initializing.isChecked()) {
            initializers.dependsOnTheSchedule();
        }
    }

    Runnable heartbeat() {
        return heartbeat;
    }

    Binding binding(GuestMethod method) {
        Binding known = bindings.get(method);
        if (known == null) {
            known = binder.apply(method);
            bindings.put(method, known);
        }
        return known;
    }

    /** Returns the holder of a class's static fields. The first time, it runs the initializer alone,
     * unless the variant has the running thread step through it.
     */
    public HeapObject initialize(GuestClass type) {
        HeapObject known = statics.get(type);
        if (known != null) {
            initializers.neededAgain(type);
            return known;
        }
        if (isStepped(type)) {
            return steppedStatics(type);
        }
        if (erroneous.contains(type)) {
            throw new GuestError("NoClassDefFoundError", "Could not initialize class " + type);
        }
        Unsupported failure = failures.get(type);
        if (failure != null) {
            throw failure;
        }
        return alone(() -> {
            HeapObject fields = heap.statics(type);
            statics.put(type, fields);
            initializers.begin(type, platform.isReleased() ? runsAlone == 1 : platform.hasStarted());
            try {
                runInitializers(type);
            } catch (FailedInitializer failed) {
                statics.remove(type);
                erroneous.add(type);
                throw failed;
            } catch (Unsupported unsupported) {
                if (unsupported.isThrown()) {
                    initializers.dependsOnTheSchedule();
                }
                statics.remove(type);
                failures.put(type, unsupported);
                throw unsupported;
            } finally {
                initializers.end();
            }
            return fields;
        });
    }

    /** Whether the class's initializer runs step by step, on the thread of the search that first needs it. */
    public boolean isStepped(GuestClass type) {
        return platform.hasStarted() && platform.variant().steps(type) && !statics.containsKey(type);
    }

    private HeapObject steppedStatics(GuestClass type) {
        if (running == null || running.alone) {
            initializers.dependsOnTheSchedule();
            throw new Unsupported(
                    "needs the class " + type
                            + " inside an initializer of the JDK's, which is explored only if that class is initialized before the threads start");
        }
        if (!running.initialized.contains(heap.mirror(type))) {
            throw new NeedsClass(type);
        }
        return steppedStatics.computeIfAbsent(type, heap::statics);
    }

    /** The same, for an instruction of a thread's. */
    HeapObject initialize(GuestThread thread, GuestClass type) {
        HeapObject fields = initialize(type);
        initializers.neededBy(thread, type);
        return fields;
    }

    /** Initializes those that have to be before a class is. */
    public void initializeSupertypes(GuestClass type) {
        if (!type.has(Opcodes.ACC_INTERFACE)) {
            for (GuestClass above : type.supertypes()) {
                if (above == type.superclass() || (above.has(Opcodes.ACC_INTERFACE) && hasDefaultMethod(above))) {
                    initialize(above);
                }
            }
        }
    }

    private void runInitializers(GuestClass type) {
        initializeSupertypes(type);
        GuestMethod initializer = type.declaredMethods().get("<clinit>()V");
        if (initializer == null) {
            return;
        }
        if (platform.hasStarted() || platform.isReleased() || running == null) {
            callAlone(initializer);
            return;
        }
        HeapObject thrown =
                runAlone(initializer).uncaught; // in the setup, the code that needs the class can catch that
        if (thrown != null) {
            GuestMethod wrap = classes.load(GUEST_PACKAGE + "/Initialization")
                    .method("asError(Ljava/lang/Throwable;)Ljava/lang/Error;");
            throw new FailedInitializer(HeapObject.of(callAlone(wrap, thrown)));
        }
    }

    private static boolean hasDefaultMethod(GuestClass type) {
        return type.declaredMethods().values().stream()
                .anyMatch(method -> !method.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC));
    }

    /** Runs a method to its end outside the search, as a class initializer is run. It must not throw. */
    public Object callAlone(GuestMethod method, Object... arguments) {
        GuestThread thread = runAlone(method, arguments);
        if (thread.uncaught != null) {
            throw Unsupported.thrown("needs " + method + ", which throws " + describe(thread.uncaught));
        }
        return thread.result;
    }

    private GuestThread runAlone(GuestMethod method, Object... arguments) {
        boolean inSetup = !platform.hasStarted()
                && !platform.isReleased()
                && method.owner().isChecked();
        GuestThread thread = new GuestThread(inSetup ? 0 : Heap.INITIALIZER, true);
        if (inSetup && running != null && running.number == 0) {
            thread.held.addAll(running.held);
        }
        thread.call = method.toString().hashCode();
        return alone(() -> {
            initialize(method.owner());
            call(thread, method, arguments);
            if (thread.uncaught != null && isFailedAssertion(thread.uncaught) && !platform.hasStarted()) {
                throw new FailedAssertion(thread.uncaught);
            }
            return thread;
        });
    }

    /** Whether an exception is a violation, wherever it is thrown. */
    public boolean isFailedAssertion(HeapObject throwable) {
        return !platform.isReleased() && throwable.type.isA("java/lang/AssertionError");
    }

    /** Asks a local object whether it equals another. It works on copies, which no thread sees. */
    public boolean areEqual(Snapshot one, Snapshot other) {
        GuestMethod equals = classes.load("java/util/Objects").method("equals(Ljava/lang/Object;Ljava/lang/Object;)Z");
        try {
            return (int) callAlone(equals, one.restore(), other.restore()) != 0;
        } catch (Unsupported cannotTell) {
            return false;
        }
    }

    /** What runs alone in the middle of a search counts as having run before it. */
    private <T> T alone(Supplier<T> work) {
        if (runsAlone++ == 0) {
            heap.beginEpoch();
        }
        T result;
        try {
            result = work.get();
        } finally {
            runsAlone--;
        }
        if (runsAlone == 0 && (platform.takeRestart() || heap.hasChanged())) {
            throw new Restart();
        }
        return result;
    }

    /** Makes thread 0 as it is while it builds the initial state. */
    public GuestThread setupThread() {
        return new GuestThread(0, true);
    }

    /** Makes thread 0 as a test's {@code main}, which runs alone until it starts a thread or has to wait. */
    public GuestThread leadingThread() {
        GuestThread thread = setupThread();
        thread.leads = true;
        return thread;
    }

    /** Stops the leading thread, so that its instruction runs again as part of the search. Others just go on. */
    public void leaveSetup(GuestThread thread) {
        if (thread.leads) {
            throw new Suspension();
        }
        if (thread.alone && !platform.hasStarted()) {
            throw new ThreadSlots.StartedTooEarly();
        }
        if (thread.alone) {
            initializers.dependsOnTheSchedule();
            throw new Unsupported("starts a thread inside a class initializer of the JDK's");
        }
    }

    /** Has an idle thread of the search go on where the leading thread has stopped, or end as that has ended. */
    public void resume(GuestThread thread, GuestThread leader) {
        GuestThread copy = new ThreadImage(leader).restore();
        thread.frames.addAll(copy.frames);
        thread.held.addAll(copy.held);
        thread.uncaught = leader.uncaught;
        thread.result = leader.result;
        run(thread);
    }

    /** The {@code Thread} that a thread is. */
    public HeapObject self(GuestThread thread) {
        return accesses.confined().self(thread);
    }

    /** Makes a thread of the search. Thread 0 keeps the thread-local values that the setup left it. */
    public GuestThread thread(int number) {
        platform.start();
        GuestThread thread = new GuestThread(number, false);
        accesses.confined().giveTo(thread);
        return thread;
    }

    /** Starts a method on an idle thread, and runs it as {@link #run} does. */
    public void call(GuestThread thread, GuestMethod method, Object... arguments) {
        thread.uncaught = null;
        thread.allocated = 0;
        List<Object> held = List.copyOf(thread.held);
        interpreter.enter(thread, method, method.descriptor(), arguments);
        run(thread);
        if (thread.alone && thread.frames.isEmpty() && !platform.variant().realLocks() && !thread.held.equals(held)) {
            throw OtherVariant.withRealLocks(); // a model's holds would be lost with this thread
        }
    }

    /** Runs a thread until its next shared access, or the end of its outermost method. */
    public void run(GuestThread thread) {
        for (int beat = 0; beat < BEATS_PER_RUN && !thread.alone; beat++) {
            heartbeat.run();
        }
        runsAlone += thread.alone ? 1 : 0;
        GuestThread outer = running;
        running = thread;
        try {
            interpreter.run(thread);
        } finally {
            runsAlone -= thread.alone ? 1 : 0;
            running = outer;
        }
    }

    /** An exception's class and message. */
    public static String describe(HeapObject throwable) {
        Object message = throwable.peek("detailMessage");
        if (message == Null.VALUE
                && throwable.peek("cause") instanceof HeapObject cause
                && throwable.type.isA("java/lang/ExceptionInInitializerError")
                && cause != throwable) {
            return throwable.type + " for " + describe(cause)
                    + (Origin.source(cause).isEmpty() ? "" : " at " + Origin.source(cause));
        }
        return throwable.type + (message == Null.VALUE ? "" : ": " + Heap.text(message));
    }
}
