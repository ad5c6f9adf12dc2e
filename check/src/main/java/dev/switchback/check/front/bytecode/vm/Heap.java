package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Makes the guest's objects, and keeps those that exist once: literals, classes and threads. */
public final class Heap {
    /** The most fields and elements that a thread may allocate between two of its steps. */
    public static final int MAX_ALLOCATION = 8_000_000;

    /** The thread that initializes classes, which is none of a scenario's. */
    static final int INITIALIZER = 30;

    private static final int LATIN1 = 0xFF;

    /** The payload of a {@code Thread}. */
    public record ThreadNumber(int number) {}

    private final GuestClasses classes;
    private final LateInitializers initializers;
    private final Map<String, HeapObject> literals = new HashMap<>();
    private final Map<GuestClass, HeapObject> mirrors = new HashMap<>();
    private final Map<Integer, HeapObject> threads = new HashMap<>();
    private final Map<Object, HeapObject> unique = new HashMap<>();
    private final Variant variant;
    private int epoch;
    private boolean changed;

    Heap(GuestClasses classes, Variant variant, LateInitializers initializers) {
        this.variant = variant;
        this.initializers = initializers;
        this.classes = classes;
    }

    /** Does not initialize the class. */
    public HeapObject allocate(GuestThread thread, GuestClass type) {
        return adopt(thread, instance(type, type.instanceFields()));
    }

    public HeapObject allocateArray(GuestThread thread, GuestClass type, int length) {
        if (length < 0) {
            throw new GuestError("NegativeArraySizeException", String.valueOf(length));
        }
        charge(thread, length);
        return adopt(thread, array(type, length));
    }

    private HeapObject adopt(GuestThread thread, HeapObject object) {
        charge(thread, object.type.isArray() ? GuestClass.HEADER : object.slots.length);
        object.origin = initializers.current();
        thread.allocation = thread.alone ? Allocation.NONE : thread.allocation.plus(Allocation.of(thread, object));
        return thread.alone ? share(object, hash(thread.call, thread.next(GuestThread.Counter.HASHES))) : object;
    }

    private static void charge(GuestThread thread, int slots) {
        thread.allocated += slots;
        if (thread.allocated > MAX_ALLOCATION) {
            throw new Unsupported(String.format(
                    Locale.ROOT,
                    "passes the limit of %,d fields and elements allocated between two shared accesses",
                    MAX_ALLOCATION));
        }
    }

    private HeapObject share(HeapObject object, int hash) {
        object.shared = true;
        object.epoch = epoch;
        object.hash = hash;
        return object;
    }

    private static HeapObject instance(GuestClass type, List<GuestField> fields) {
        Object[] slots = new Object[GuestClass.HEADER + fields.size()];
        Arrays.fill(slots, 0, GuestClass.HEADER, 0);
        for (GuestField field : fields) {
            slots[field.slot()] = GuestField.zero(field.descriptor());
        }
        return new HeapObject(type, slots);
    }

    private static HeapObject array(GuestClass type, int length) {
        Object[] slots = new Object[GuestClass.HEADER + length];
        Arrays.fill(slots, GuestField.zero(type.component().descriptor()));
        Arrays.fill(slots, 0, GuestClass.HEADER, 0);
        return new HeapObject(type, slots);
    }

    HeapObject statics(GuestClass type) {
        HeapObject statics = share(instance(type, type.staticFields()), 1);
        statics.statics = true;
        statics.origin = type;
        for (GuestField field : type.staticFields()) {
            Object constant = field.constant();
            if (constant != null) {
                statics.slots[field.slot()] = constant instanceof String text ? literal(text) : constant;
            }
        }
        return statics;
    }

    /** An object that is shared from the start, with its fields at zero. */
    public HeapObject singleton(String className, int seed) {
        GuestClass type = classes.load(className);
        return share(instance(type, type.instanceFields()), hash(className.hashCode(), seed));
    }

    /** The one object of a class that stands for the payload. Its fields are not modelled, unless the action fills them. */
    public HeapObject unique(String className, Object payload, Consumer<HeapObject> filling) {
        List<Object> key = List.of(className, payload);
        HeapObject known = unique.get(key);
        if (known == null) {
            known = singleton(className, payload.toString().hashCode()).blank().withPayload(payload);
            unique.put(key, known);
            filling.accept(known);
        }
        return known;
    }

    /** An array that is shared from the start, and is taken not to change. */
    public HeapObject table(String descriptor, List<?> elements) {
        HeapObject table = sharedArray(descriptor, elements.size());
        table.table = true;
        for (int index = 0; index < elements.size(); index++) {
            table.fill(table.element(index), elements.get(index));
        }
        return table;
    }

    /** An array that is shared from the start, with its elements at zero. */
    public HeapObject sharedArray(String descriptor, int length) {
        return share(array(classes.load(descriptor), length), 1);
    }

    /** The class loader with the name {@code app} or {@code platform}. */
    public HeapObject loader(String name) {
        return unique(
                "jdk/internal/loader/ClassLoaders$" + (name.equals("app") ? "App" : "Platform") + "ClassLoader",
                name,
                loader -> {});
    }

    /** The interned string. */
    public HeapObject literal(String text) {
        return literals.computeIfAbsent(text, same -> {
            HeapObject string = singleton("java/lang/String", text.hashCode());
            HeapObject bytes = share(encode(string, text), 1);
            bytes.table = true;
            return string;
        });
    }

    public HeapObject string(GuestThread thread, String text) {
        HeapObject string = allocate(thread, classes.load("java/lang/String"));
        charge(thread, text.length());
        adopt(thread, encode(string, text));
        return string;
    }

    private HeapObject encode(HeapObject string, String text) {
        int width = text.chars().allMatch(character -> character <= LATIN1) ? 1 : 2;
        HeapObject bytes = array(classes.load("[B"), width * text.length());
        for (int i = 0; i < bytes.length(); i++) {
            bytes.slots[GuestClass.HEADER + i] = (int) (byte) (text.charAt(i / width) >> (Byte.SIZE * (i % width)));
        }
        string.fill("value", bytes);
        string.fill("coder", width - 1);
        return bytes;
    }

    /** The text of a guest's string. */
    public static String text(Object reference) {
        HeapObject string = HeapObject.of(reference);
        HeapObject bytes = HeapObject.of(string.peek("value"));
        int width = (int) string.peek("coder") + 1;
        char[] characters = new char[bytes.length() / width];
        for (int i = 0; i < bytes.length(); i++) {
            int part = ((int) bytes.slots[GuestClass.HEADER + i] & LATIN1) << (Byte.SIZE * (i % width));
            characters[i / width] = (char) (characters[i / width] | part);
        }
        return new String(characters);
    }

    /** The {@code Class} object of a type, whose payload is the type. */
    public HeapObject mirror(GuestClass type) {
        HeapObject mirror = mirrors.get(type);
        if (mirror == null) {
            mirror =
                    singleton("java/lang/Class", type.name().hashCode()).blank().withPayload(type);
            mirror.fill("componentType", type.isArray() ? mirror(type.component()) : Null.VALUE);
            mirror.fill("classValueMap", Null.VALUE);
            mirrors.put(type, mirror);
        }
        return mirror;
    }

    /** The {@code Thread} with a number. Its field {@code interrupted} holds all its signals, as bits. */
    public HeapObject thread(int number) {
        return threads.computeIfAbsent(number, same -> {
            HeapObject thread = singleton("java/lang/Thread", variant.ids() == 0 ? number : 0)
                    .blank()
                    .withPayload(new ThreadNumber(number));
            thread.fill("name", literal("p" + number));
            thread.fill("tid", variant.threadId(number));
            thread.fill("contextClassLoader", loader("app"));
            thread.fill("threadLocalRandomSeed", 0L);
            List.of("interrupted", "threadLocalRandomProbe", "threadLocalRandomSecondarySeed")
                    .forEach(field -> thread.fill(field, 0));
            List.of("threadLocals", "inheritableThreadLocals", "parkBlocker")
                    .forEach(field -> thread.fill(field, Null.VALUE));
            return thread;
        });
    }

    /** Depends only on who asks first, and where in its script. It counts as a random number. */
    public int identityHash(GuestThread thread, HeapObject object) {
        if (object.hash == 0) {
            int usual = hash(thread.number, thread.call, thread.next(GuestThread.Counter.HASHES));
            object.hash = variant.seed() == 0 ? usual : hash(usual, variant.seed());
        }
        return object.hash;
    }

    /** A positive number. */
    static int hash(int... parts) {
        long hash = 0;
        for (int part : parts) {
            hash = (hash + part + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return Math.max(1, (int) (hash >>> 33));
    }

    /** From now on, a change to an object that exists already is noted. */
    void beginEpoch() {
        epoch++;
        changed = false;
    }

    void noteChange(HeapObject object) {
        changed |= object.shared && object.epoch < epoch;
    }

    boolean hasChanged() {
        return changed;
    }
}
