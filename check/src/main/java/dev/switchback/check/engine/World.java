package dev.switchback.check.engine;

import dev.switchback.observe.Access;
import dev.switchback.observe.Cell;
import dev.switchback.observe.HandleCell;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one run, and their {@link Names}. The real fields of a named holder keep their initial values, since
 * the observer takes the place of every access. One thread at a time uses a world.
 */
final class World {
    private static final int MAX_OBJECTS = 200_000;

    final Model model;
    final Names names;
    final Object object;

    /** Each process's clock. */
    final long[] clocks;

    /** What the learning process has met that may yet prove to be constants. */
    final List<Object> novelties = new ArrayList<>();

    /** Gets an object published that a process has read, by running its maker. */
    IntConsumer fetcher = value -> {};

    /** Whether the run is in true order. Then the real fields are checked at first, and follow the writes. */
    boolean strict;

    private final IdentityHashMap<Object, Integer> nameOf;
    private final Map<Integer, Object> instanceOf = new HashMap<>();
    private final Map<Integer, Runnable> restorers = new HashMap<>();
    private volatile boolean over;
    private @Nullable Inconclusive failure;

    /** Runs the factory and the preparations, and names all that they made. */
    World(Model model) {
        this.model = model;
        names = model.names;
        nameOf = new IdentityHashMap<>(model.setupSize + 16);
        clocks = new long[model.plan.processes + 1];
        Setup setup = new Setup(model, clocks);
        object = setup.run();
        Graph graph = new Graph(false);
        setup.holders.forEach(graph::reference);
        graph.reference(object);
        graph.complete();
        for (int i = 0; i < graph.objects.size(); i++) {
            bind(graph.objects.get(i), names.ofSetup(i));
        }
        model.setupSize = graph.objects.size();
    }

    /** The objects that one write would make visible, found by walking from it until named ones are met. */
    final class Graph implements Contents.Visitor {
        final List<Object> objects = new ArrayList<>();
        final List<Object> contents = new ArrayList<>();

        /** Whether some of the contents could not be seen. */
        boolean opaque;

        private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>(8);
        private final boolean describes;
        private int visited;

        Graph(boolean describes) {
            this.describes = describes;
        }

        @Override
        public void reference(@Nullable Object child) {
            int name = nameOf(child instanceof Actor ? Actor.class : child); // code may hold its Caller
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
                opaque |= !Contents.visit(next, this);
            }
        }
    }

    /** Returns {@link Step#NONE} for an object that nobody has published. */
    int nameOf(@Nullable Object value) {
        if (value == null) {
            return Names.NULL;
        }
        Integer name = nameOf.get(value);
        return name != null ? name : names.ofConstant(value);
    }

    void bind(Object instance, int name) {
        nameOf.put(instance, name);
        instanceOf.put(name, instance);
    }

    boolean isBound(int name) {
        return names.maker(name) == Names.CONSTANT || instanceOf.containsKey(name);
    }

    @Nullable
    Object instance(int name) {
        if (names.maker(name) == Names.CONSTANT) {
            return names.constant(name);
        }
        if (!instanceOf.containsKey(name)) {
            fetcher.accept(name);
        }
        Object instance = instanceOf.get(name);
        if (instance == null) {
            throw fail(model.unrepeatable("An object that was published in one run is missing from another"));
        }
        return instance;
    }

    /** Numbers the register of an access to a named holder. */
    int cell(int holder, Access access) {
        Names.Address address = new Names.Address(holder, names.field(access.cell(), access.index()), access.index());
        int cell = names.cell(address);
        if (cell != Step.NONE && (!strict || restorers.containsKey(cell))) {
            return cell;
        }
        Object real = access.cell().load(access.holder(), access.index());
        int initial = real != null && holdsValues(access.cell(), real) ? names.ofValue(real) : nameOf(real);
        if (initial == Step.NONE && real != null && names.maker(holder) == Names.CONSTANT) {
            initial = names.declareConstant(real);
        }
        if (initial == Step.NONE) {
            throw fail(new Inconclusive("The explorer cannot tell what the register " + Edit.qualifiedName(access)
                    + " holds at first. Either its field was assigned directly after its holder was shared, or its"
                    + " package is closed to reflection: run on the class path, or open it to dev.switchback.check."));
        }
        if (cell == Step.NONE) {
            return names.addCell(address, access.cell().name(), initial);
        }
        if (names.register(cell).initial() != initial) {
            throw fail(model.unrepeatable("The field behind the register " + Edit.qualifiedName(access)
                    + " differs from one run to the next, or was assigned directly"));
        }
        return cell;
    }

    /** Lets a write reach the real field until the run closes, so that code which reads the field directly is noticed. */
    void mirror(int cell, Access access, @Nullable Object value) {
        if (strict && names.maker(names.register(cell).address().holder()) != Names.CONSTANT) {
            Object initial = access.cell().load(access.holder(), access.index());
            restorers.putIfAbsent(cell, () -> access.cell().store(access.holder(), access.index(), initial));
            access.cell().store(access.holder(), access.index(), value);
        }
    }

    /** Whether the register's contents go by equals rather than by identity. */
    static boolean holdsValues(Cell cell, @Nullable Object sample) {
        return cell instanceof HandleCell field
                ? field.handle().varType().isPrimitive()
                : cell instanceof AtomicState || sample instanceof Number || sample instanceof Boolean;
    }

    boolean isOver() {
        return over;
    }

    /** Ends the run. Throw the result. */
    Stop end() {
        over = true;
        return new Stop();
    }

    /** Ends the run and the search. The reason is kept here, out of reach of the code's own catch blocks. */
    Stop fail(Inconclusive reason) {
        if (failure == null && !over) {
            failure = reason;
        }
        return end();
    }

    /** Ends the run, and throws the reason if it failed. */
    void close() {
        over = true;
        restorers.values().forEach(Runnable::run);
        if (failure != null) {
            throw failure;
        }
    }
}
