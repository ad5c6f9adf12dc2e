package dev.switchback.check.front.register.graph;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.property.SequentialObject;
import dev.switchback.check.front.register.plan.AtomicAction;
import dev.switchback.observe.Cell;
import dev.switchback.observe.HandleCell;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers for values and registers, the same in every run of one scenario.
 *
 * <p>Two references have one number if and only if they are {@code ==}. A constant is one instance in all runs. Any
 * other object is made afresh in each run, and is known by its place in the initial object graph, or else by who first
 * published it, in which operation and with what contents. A {@code RunHeap} binds those names to its own instances.
 */
public final class SymbolTable {
    public static final int NULL = 0;
    public static final int FALSE = 1;
    public static final int TRUE = 2;

    /** Makers that are not processes. */
    public static final int CONSTANT = -1;

    static final int SETUP = -2;

    /**
     * Objects published together. The copy number tells apart those that are published in one scope with equal contents.
     */
    public record Publication(int process, Object scope, List<Object> contents, int copy) {}

    /** A register: a field of a holder, or an element of it. Its name is only a label, and plays no part. */
    public record Address(int holder, int field, int index) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Address that && holder == that.holder && field == that.field && index == that.index;
        }

        /** The generated one makes neighbouring holders and fields collide. */
        @Override
        public int hashCode() {
            return (holder * 1021 + field) * 1021 + index;
        }
    }

    /** The place is equal for registers that stand for each other on different schedules. */
    public record Register(Address address, String name, int initial, Object place) {}

    private record Value(
            int maker, @Nullable Object instance, @Nullable Object place) {}

    private record Application(int action, int state) {}

    private final List<Value> values = new ArrayList<>();
    private final Map<Object, Integer> byEquality = new HashMap<>();
    private final IdentityHashMap<Object, Integer> constants = new IdentityHashMap<>();
    private final List<Integer> setup = new ArrayList<>();
    private final Map<Publication, Integer> publications = new HashMap<>();
    private final Map<Address, Integer> cells = new HashMap<>();
    private final IdentityHashMap<VarHandle, Integer> fields = new IdentityHashMap<>();
    private final List<Register> registers = new ArrayList<>();
    private final Map<Application, int[]> effects = new HashMap<>();

    public SymbolTable() {
        values.add(new Value(CONSTANT, null, null));
        ofValue(false);
        ofValue(true);
    }

    /** Names something that is compared by equals: a primitive, a request, a response. */
    public int ofValue(Object value) {
        Integer known = byEquality.get(value);
        if (known == null) {
            known = add(new Value(CONSTANT, value, null));
            byEquality.put(value, known);
        }
        return known;
    }

    /** Names an instance that is known to outlive runs, or returns {@link Step#NONE}. */
    public int ofConstant(Object object) {
        if (isCachedBox(object)) {
            return ofValue(object);
        }
        Integer known = constants.get(object);
        if (known != null) {
            return known;
        }
        return object instanceof Enum || object instanceof Class ? declareConstant(object) : Step.NONE;
    }

    public int declareConstant(Object object) {
        return constants.computeIfAbsent(object, unused -> add(new Value(CONSTANT, object, null)));
    }

    /** Names the object at an index of the initial graph. */
    public int ofSetup(int index) {
        while (setup.size() <= index) {
            setup.add(add(new Value(SETUP, null, null)));
        }
        return setup.get(index);
    }

    /** Returns the first of the consecutive names of a publication's objects. */
    public int ofPublication(Publication publication, List<Object> objects) {
        return publications.computeIfAbsent(publication, unused -> {
            int first = values.size();
            Map<Class<?>, Integer> counts = new HashMap<>();
            for (Object object : objects) {
                int ordinal = counts.merge(object.getClass(), 1, Integer::sum);
                Object place = List.of(
                        publication.process(), publication.scope(), publication.copy(), object.getClass(), ordinal);
                add(new Value(publication.process(), null, place));
            }
            return first;
        });
    }

    /** The process that published the value, or {@link #CONSTANT} or {@link #SETUP}. */
    public int maker(int value) {
        return values.get(value).maker();
    }

    public @Nullable Object constant(int value) {
        return values.get(value).instance();
    }

    public Object value(int value) {
        return Objects.requireNonNull(constant(value));
    }

    /** Numbers the memory behind a register within its holder, whatever handle or name it is reached by. */
    public int field(Cell cell, int index) {
        if (index != Cell.NO_INDEX) {
            return 0;
        }
        return cell instanceof HandleCell field
                ? fields.computeIfAbsent(field.handle(), handle -> ofValue(describe(handle, cell.name())))
                : ofValue(cell.name());
    }

    private static Object describe(VarHandle handle, String name) {
        Object roughly = List.of(handle.coordinateTypes(), name);
        try {
            return handle.describeConstable().<Object>map(exactly -> exactly).orElse(roughly);
        } catch (InternalError inherited) { // older JDKs cannot describe a handle on an inherited field
            return roughly;
        }
    }

    /** Returns a register's number, or {@link Step#NONE} if it has none yet. */
    public int cell(Address address) {
        return cells.getOrDefault(address, Step.NONE);
    }

    public int addCell(Address address, String name, int initial) {
        Object holder = values.get(address.holder()).place();
        Object place = holder == null ? address : List.of(holder, address.field(), address.index());
        cells.put(address, registers.size());
        registers.add(new Register(address, name, initial, place));
        return registers.size() - 1;
    }

    /** The register that says whether a process's thread is alive. It has no holder. */
    public int aliveCell(int process) {
        Address address = new Address(NULL, 0, process);
        int cell = cell(address);
        return cell == Step.NONE ? addCell(address, "alive", TRUE) : cell;
    }

    public Register register(int cell) {
        return registers.get(cell);
    }

    public int cellCount() {
        return registers.size();
    }

    /** How many ways a step can go when its register holds {@code current}. */
    public int choices(Step step, int current) {
        return switch (step.kind()) {
            case CHOOSE -> step.value();
            case ATOMIC -> effects(step, current).length / 2;
            default -> step.kind().isLast() ? 0 : 1;
        };
    }

    /** What the process learns from a step. */
    public int result(Step step, int current, int choice) {
        return switch (step.kind()) {
            case READ, SWAP, ADD -> current;
            case COMPARE_AND_SET -> current == step.expected() ? TRUE : FALSE;
            case ATOMIC -> effects(step, current)[2 * choice + 1];
            case CHOOSE -> choice;
            default -> NULL;
        };
    }

    /** What the register holds after a step. */
    public int written(Step step, int current, int choice) {
        return switch (step.kind()) {
            case WRITE, SWAP -> step.value();
            case COMPARE_AND_SET -> current == step.expected() ? step.value() : current;
            case ADD -> ofValue(sum(value(current), value(step.value())));
            case ATOMIC -> effects(step, current)[2 * choice];
            default -> current;
        };
    }

    public static Object sum(Object one, Object other) {
        if (one instanceof Integer number) {
            return number + (Integer) other;
        }
        return (Long) one + (Long) other;
    }

    /** The states and responses of an atomic object's action, in pairs. */
    private int[] effects(Step step, int state) {
        return effects.computeIfAbsent(new Application(step.value(), state), unused -> {
            List<SequentialObject.Reply> all;
            try {
                all = ((AtomicAction) value(step.value())).effects(value(state));
            } catch (Throwable thrown) {
                throw Inconclusive.threw("The action " + value(step.value()), thrown);
            }
            int[] pairs = new int[2 * all.size()];
            for (int i = 0; i < all.size(); i++) {
                pairs[2 * i] = ofValue(all.get(i).state());
                pairs[2 * i + 1] = ofValue(all.get(i).response());
            }
            return pairs;
        });
    }

    private int add(Value value) {
        values.add(value);
        return values.size() - 1;
    }

    /** For these, equal means identical. */
    @SuppressWarnings({"BoxedPrimitiveEquality", "ReferenceEquality"})
    private static boolean isCachedBox(Object object) {
        if (object instanceof Integer number) {
            return object == Integer.valueOf(number.intValue());
        }
        if (object instanceof Long number) {
            return object == Long.valueOf(number.longValue());
        }
        return object == Boolean.TRUE || object == Boolean.FALSE;
    }
}
