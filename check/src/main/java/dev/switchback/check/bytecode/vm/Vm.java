package dev.switchback.check.bytecode.vm;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.GuestClasses;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.Null;
import dev.switchback.check.bytecode.loading.Unsupported;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.objectweb.asm.Opcodes;

/** One guest JVM: its classes with their static fields, its heap, and what stands in for its native methods. */
public final class Vm {
    /** Where the Java code is that runs in the guest on the interpreter's behalf. */
    public static final String GUEST_PACKAGE = "dev/switchback/check/bytecode/guest";

    private final GuestClasses classes;
    private final Function<GuestMethod, Binding> binder;
    private final Runnable heartbeat;
    private final Heap heap;
    private final ConstantLocations constants = new ConstantLocations();
    private final LateInitializers initializers = new LateInitializers();
    private final Accesses accesses;
    private final Interpreter interpreter;
    private final Map<GuestMethod, Binding> bindings = new HashMap<>();
    private final Map<GuestClass, HeapObject> statics = new HashMap<>();
    private final Map<GuestClass, Unsupported> failures = new HashMap<>();
    private int runsAlone;

    /** The heartbeat is run now and then during a long computation, and may throw to end it. */
    public Vm(GuestClasses classes, Function<GuestMethod, Binding> binder, Runnable heartbeat) {
        this.heartbeat = heartbeat;
        this.classes = classes;
        this.binder = binder;
        heap = new Heap(classes, initializers);
        accesses = new Accesses(heap, constants, initializers);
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

    /** Returns the holder of a class's static fields. The first time, it runs the initializer alone. */
    public HeapObject initialize(GuestClass type) {
        HeapObject known = statics.get(type);
        if (known != null) {
            initializers.neededAgain(type);
            return known;
        }
        Unsupported failure = failures.get(type);
        if (failure != null) {
            throw failure;
        }
        return alone(() -> {
            HeapObject fields = heap.statics(type);
            statics.put(type, fields);
            initializers.begin(type, runsAlone == 1);
            try {
                runInitializers(type);
            } catch (Unsupported unsupported) {
                statics.remove(type);
                failures.put(type, unsupported);
                throw unsupported;
            } finally {
                initializers.end();
            }
            return fields;
        });
    }

    /** The same, for an instruction of a thread's. */
    HeapObject initialize(GuestThread thread, GuestClass type) {
        HeapObject fields = initialize(type);
        initializers.neededBy(thread, type);
        return fields;
    }

    private void runInitializers(GuestClass type) {
        if (!type.has(Opcodes.ACC_INTERFACE)) {
            for (GuestClass above : type.supertypes()) {
                if (above == type.superclass() || (above.has(Opcodes.ACC_INTERFACE) && hasDefaultMethod(above))) {
                    initialize(above);
                }
            }
        }
        GuestMethod initializer = type.declaredMethods().get("<clinit>()V");
        if (initializer != null) {
            callAlone(initializer);
        }
    }

    private static boolean hasDefaultMethod(GuestClass type) {
        return type.declaredMethods().values().stream()
                .anyMatch(method -> !method.has(Opcodes.ACC_ABSTRACT | Opcodes.ACC_STATIC));
    }

    /** Runs a method to its end outside the search, as a class initializer is run. It must not throw. */
    public Object callAlone(GuestMethod method, Object... arguments) {
        GuestThread thread = new GuestThread(Heap.INITIALIZER, true);
        thread.call = method.toString().hashCode();
        Object result = alone(() -> {
            initialize(method.owner());
            call(thread, method, arguments);
            return thread.result;
        });
        if (thread.uncaught != null) {
            throw new Unsupported("needs " + method + ", which throws " + describe(thread.uncaught));
        }
        return result;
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
        if (runsAlone == 0 && heap.hasChanged()) {
            throw new Restart();
        }
        return result;
    }

    /** Makes thread 0 as it is while it builds the initial state. */
    public GuestThread setupThread() {
        return new GuestThread(0, true);
    }

    /** Makes a thread of the search. Thread 0 keeps the thread-local values that the setup left it. */
    public GuestThread thread(int number) {
        GuestThread thread = new GuestThread(number, false);
        accesses.confine(thread);
        return thread;
    }

    /** Starts a method on an idle thread, and runs it as {@link #run} does. */
    public void call(GuestThread thread, GuestMethod method, Object... arguments) {
        thread.uncaught = null;
        thread.allocated = 0;
        interpreter.enter(thread, method, method.descriptor(), arguments);
        run(thread);
    }

    /** Runs a thread until its next shared access, or the end of its outermost method. */
    public void run(GuestThread thread) {
        runsAlone += thread.alone ? 1 : 0;
        try {
            interpreter.run(thread);
        } finally {
            runsAlone -= thread.alone ? 1 : 0;
        }
    }

    /** An exception's class and message. */
    public static String describe(HeapObject throwable) {
        Object message = throwable.peek("detailMessage");
        return throwable.type + (message == Null.VALUE ? "" : ": " + Heap.text(message));
    }
}
