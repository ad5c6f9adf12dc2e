package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.contents.ObjectContents;
import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.RunEnded;
import dev.switchback.check.front.register.graph.Step;
import dev.switchback.check.front.register.graph.SymbolTable;
import dev.switchback.check.front.register.plan.Edit;
import dev.switchback.check.front.register.plan.Operations;
import dev.switchback.observe.Access;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one run, and their {@link SymbolTable}. The real fields of a named holder keep their initial values, since
 * the observer takes the place of every access. One thread at a time uses it.
 */
public final class RunHeap {
    private static final int MAX_OBJECTS = 200_000;

    final RunContext context;
    final SymbolTable symbols;
    final Object object;

    /** The clock of each process, of the thread that only prepares, and of the invariants'. */
    final long[] clocks;

    /** What the learning process has met that may yet prove to be constants. */
    public final List<Object> candidateConstants = new ArrayList<>();

    /** Gets an object published that a process has read, by running its maker. */
    IntConsumer fetcher = value -> {};

    /** Whether the running process is on new ground. Its earlier fences have been seen already. */
    public boolean discovering;

    /** Only a run in true order has one. Then the real fields of registers are checked, and follow the writes. */
    private final @Nullable FieldWatch watch;

    /** What each register's real field was last given. */
    private final Map<Integer, @Nullable Object> mirrored = new HashMap<>();

    private final IdentityHashMap<Object, Integer> nameOf;
    private final Map<Integer, Object> instanceOf;
    private final Map<Integer, Runnable> restorers = new HashMap<>();
    private volatile boolean over;
    private @Nullable Inconclusive failure;

    /** Runs the factory and the preparations, and names all that they made. */
    RunHeap(RunContext context, @Nullable FieldWatch watch) {
        this.watch = watch;
        this.context = context;
        symbols = context.symbols;
        nameOf = new IdentityHashMap<>(context.sizeHint + 16);
        instanceOf = new HashMap<>(2 * context.sizeHint + 16);
        clocks = new long[context.plan.code().processes() + 2];
        SetupRun setup = new SetupRun(context, clocks);
        object = setup.run();
        Graph graph = new Graph(false, context.sizeHint);
        setup.holders.forEach(graph::reference);
        graph.reference(object);
        graph.complete();
        for (int i = 0; i < graph.objects.size(); i++) {
            bind(graph.objects.get(i), symbols.ofSetup(i));
        }
        context.sizeHint = graph.objects.size();
    }

    /** Runs the setup once, which initialises its classes. The holders that those make are constants. */
    public static void warmUp(RunContext context) {
        new SetupRun(context, new long[context.plan.code().processes() + 1]).run();
    }

    /** The objects that one write would make visible, found by walking from it until named ones are met. */
    final class Graph implements ObjectContents.Visitor {
        final List<Object> objects = new ArrayList<>();
        final List<Object> contents = new ArrayList<>();

        /** Whether some of the contents could not be seen. */
        boolean opaque;

        private final IdentityHashMap<Object, Integer> indexes;
        private final boolean describes;
        private int visited;

        Graph(boolean describes) {
            this(describes, 8);
        }

        private Graph(boolean describes, int expected) {
            indexes = new IdentityHashMap<>(expected);
            this.describes = describes;
        }

        @Override
        public void reference(@Nullable Object child) {
            int name = nameOf(child instanceof Operations ? Operations.class : child); // code may hold its Caller
            if (name == Step.NONE && child != null) {
                Integer index = indexes.putIfAbsent(child, objects.size());
                if (index == null) {
                    index = objects.size();
                    objects.add(child);
                }
                name = ~index;
            }
            value(name);
        }

        @Override
        public void value(Object value) {
            if (describes) {
                contents.add(value);
            }
        }

        @Override
        public boolean wantsValues() {
            return describes;
        }

        void complete() {
            for (; visited < objects.size(); visited++) {
                if (visited > MAX_OBJECTS) {
                    throw new Inconclusive("The scenario shares more than " + MAX_OBJECTS
                            + " objects, which is the explorer's limit; give it a smaller object.");
                }
                Object next = objects.get(visited);
                value(next.getClass());
                opaque |= !ObjectContents.visit(next, this);
            }
        }
    }

    /** Returns {@link Step#NONE} for an object that nobody has published. */
    int nameOf(@Nullable Object value) {
        if (value == null) {
            return SymbolTable.NULL;
        }
        Integer name = nameOf.get(value);
        return name != null ? name : symbols.ofConstant(value);
    }

    void bind(Object instance, int name) {
        nameOf.put(instance, name);
        instanceOf.put(name, instance);
        if (watch != null) {
            watch.add(instance, name);
        }
    }

    public boolean isBound(int name) {
        return symbols.maker(name) == SymbolTable.CONSTANT || instanceOf.containsKey(name);
    }

    public @Nullable Object instance(int name) {
        if (symbols.maker(name) == SymbolTable.CONSTANT) {
            return symbols.constant(name);
        }
        if (!instanceOf.containsKey(name)) {
            fetcher.accept(name);
        }
        Object instance = instanceOf.get(name);
        if (instance == null) {
            throw fail(context.unrepeatable("An object that was published in one run is missing from another"));
        }
        return instance;
    }

    /** Numbers the register of an access to a named holder. */
    int cell(int holder, Access access) {
        SymbolTable.Address address =
                new SymbolTable.Address(holder, symbols.field(access.cell(), access.index()), access.index());
        int cell = symbols.cell(address);
        if (cell != Step.NONE && watch == null) {
            return cell;
        }
        Object real = access.cell().load(access.holder(), access.index());
        if (mirrored.containsKey(cell)) {
            if (!Variable.isSame(real, mirrored.get(cell))) {
                throw fail(assignedDirectly(access));
            }
            return cell;
        }
        int initial = real != null && ScenarioObserver.holdsValues(access.cell(), real)
                ? symbols.ofValue(real)
                : nameOf(real);
        if (initial == Step.NONE && real != null && symbols.maker(holder) == SymbolTable.CONSTANT) {
            initial = symbols.declareConstant(real);
        }
        if (initial == Step.NONE) {
            throw fail(new Inconclusive("The explorer cannot tell what the register " + Edit.qualifiedName(access)
                    + " holds at first. Either its field was assigned directly after its holder was shared, or its"
                    + " package is closed to reflection: run on the class path, or open it to dev.switchback.check."));
        }
        if (cell == Step.NONE) {
            return symbols.addCell(address, access.cell().name(), initial);
        }
        if (symbols.register(cell).initial() != initial) {
            throw fail(assignedDirectly(access));
        }
        return cell;
    }

    private static Inconclusive assignedDirectly(Access access) {
        return new Inconclusive("The field behind the register " + Edit.qualifiedName(access) + " differs from one run"
                + " to the next, or was assigned directly. The factory must make the same object every time, and after it"
                + " only the register may touch the field.");
    }

    /** Lets a write reach the real field until the run closes, so that code which reads the field directly is noticed. */
    void mirror(int cell, Access access, @Nullable Object value) {
        if (watch != null && symbols.maker(symbols.register(cell).address().holder()) != SymbolTable.CONSTANT) {
            Object initial = access.cell().load(access.holder(), access.index());
            restorers.putIfAbsent(cell, () -> access.cell().store(access.holder(), access.index(), initial));
            access.cell().store(access.holder(), access.index(), value);
            mirrored.put(cell, value);
            watch.accept(access.holder());
        }
    }

    boolean isOver() {
        return over;
    }

    /** Ends the run. Throw the result. */
    public RunEnded end() {
        over = true;
        return new RunEnded();
    }

    /** Ends the run and the search. The reason is kept here, out of reach of the code's own catch blocks. */
    RunEnded fail(Inconclusive reason) {
        if (failure == null && !over) {
            failure = reason;
        }
        return end();
    }

    /** Ends the run, and throws the reason if it failed. */
    public void close() {
        over = true;
        restorers.values().forEach(Runnable::run);
        if (failure != null) {
            throw failure;
        }
    }
}
