package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An instance, an array, or the static fields of a class. */
public final class HeapObject {
    /** The slot with the number of the monitor's owner plus one, or 0. */
    public static final int MONITOR = 0;

    /** The slot with a bit for each thread in the wait set. */
    public static final int WAITERS = 1;

    /** What stands in a field that the real JVM fills in and the interpreter does not. Reading it is unsupported. */
    public static final Object MISSING = new Object();

    /** The call that published an object: the thread, and the place in its script. */
    public record Maker(int thread, int call) {}

    final GuestClass type;
    final Object[] slots;
    boolean shared;
    boolean statics;

    /** If it was published before its constructors ended, the class of the innermost. */
    @Nullable
    GuestClass escapedFrom;

    /** An array that a final field of the JDK's own leads to: the text of a string, or a table. */
    boolean table;

    /** How the writes are ordered that it got while it was local. Kept only if reads can be stale. */
    WriteOrder order = WriteOrder.NONE;

    /** Published, and not through a final field, so that a race can show it before its constructor's writes. */
    boolean exposed;

    /** The identity hash; 0 while a local object has none. */
    int hash;

    /** For an object that was shared from the start, the run in which it was made. */
    int epoch;

    /** For such an object, the class in whose initializer it was made. */
    @Nullable
    GuestClass origin;

    @Nullable
    Maker maker;

    @Nullable
    Object payload;

    HeapObject(GuestClass type, Object[] slots) {
        this.type = type;
        this.slots = slots;
    }

    public GuestClass type() {
        return type;
    }

    public WriteOrder order() {
        return order;
    }

    /** Whether a class initializer has made it. */
    public boolean isStatic() {
        return origin != null;
    }

    /** Whether a race can show the slot's zero in place of its first value. */
    public boolean mayLookBlank(int slot) {
        return exposed
                && slot >= GuestClass.HEADER
                && !isFrozen(slot)
                && slots[slot] != MISSING
                && !slots[slot].equals(zero(slot));
    }

    /** Whether it is a final field whose constructor ended before the object was shared. */
    boolean isFrozen(int slot) {
        GuestField field = field(slot);
        return field != null
                && field.isFinal()
                && (escapedFrom == null || (escapedFrom != field.owner() && escapedFrom.isSubtypeOf(field.owner())));
    }

    /** What a field or an element holds before it is written. */
    public Object zero(int slot) {
        GuestField field = field(slot);
        return GuestField.zero(field == null ? type.component().descriptor() : field.descriptor());
    }

    public boolean hasHash() {
        return hash != 0;
    }

    /** Whether it is an array of the JDK's that is taken not to change. */
    public boolean isTable() {
        return table;
    }

    public boolean isShared() {
        return shared;
    }

    /** Whether a thread can use it without any other noticing. */
    public boolean isUnobserved(GuestThread thread) {
        return !shared || thread.alone;
    }

    /** Null unless a thread has published it. */
    public @Nullable Maker maker() {
        return maker;
    }

    /** An immutable host value that an intrinsic keeps with it, such as the field behind a {@code VarHandle}. */
    public @Nullable Object payload() {
        return payload;
    }

    /** Only for an object that no other thread has seen. */
    public HeapObject withPayload(Object value) {
        payload = value;
        return this;
    }

    /** The number of elements or fields. */
    public int length() {
        return slots.length - GuestClass.HEADER;
    }

    /** What a local object holds now, and what a shared one held at first. */
    public Object peek(int slot) {
        return slots[slot];
    }

    public Object peek(String field) {
        return slots[type.field(field).slot()];
    }

    /** Fills in an object that no other thread has seen. */
    public void fill(int slot, Object value) {
        slots[slot] = value;
    }

    /** Fills in a field, if this JDK's version of the class has it. */
    public void fill(String name, Object value) {
        GuestField field = type.findField(name);
        if (field != null) {
            slots[field.slot()] = value;
        }
    }

    /** Marks every field as one that is not modelled. */
    public HeapObject blank() {
        Arrays.fill(slots, GuestClass.HEADER, slots.length, MISSING);
        return this;
    }

    /** Null for an element, the monitor and the wait set. */
    public @Nullable GuestField field(int slot) {
        return slot < GuestClass.HEADER || type.isArray()
                ? null
                : (statics ? type.staticFields() : type.instanceFields()).get(slot - GuestClass.HEADER);
    }

    /** The slot of an array's element. */
    public int element(int index) {
        if (index < 0 || index >= length()) {
            throw new GuestError(
                    "ArrayIndexOutOfBoundsException", "Index " + index + " out of bounds for length " + length());
        }
        return GuestClass.HEADER + index;
    }

    /** Checks a value as a store into this array does, and returns what is stored. */
    public Object storable(Object value) {
        if (value instanceof HeapObject object && !object.type.isSubtypeOf(type.component())) {
            throw new GuestError("ArrayStoreException", object.type.javaName());
        }
        return value instanceof Integer number
                ? (Object) Arithmetic.narrow(number, type.component().descriptor())
                : value;
    }

    /** Checks a reference as {@code checkcast} does. */
    public static Object cast(Object reference, GuestClass type) {
        if (reference instanceof HeapObject object && !object.type.isSubtypeOf(type)) {
            throw new GuestError("ClassCastException", "class " + object.type + " cannot be cast to class " + type);
        }
        return reference;
    }

    /** Throws the guest's {@code NullPointerException} for its null. */
    public static HeapObject of(Object reference) {
        if (reference instanceof HeapObject object) {
            return object;
        }
        throw new GuestError("NullPointerException", null);
    }
}
