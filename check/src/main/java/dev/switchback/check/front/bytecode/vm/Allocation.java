package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import java.util.List;

/**
 * What some code has allocated. Sizes are those of 64-bit HotSpot with compressed references: a header of 12 bytes, 16 for an
 * array, and a multiple of 8 in all.
 */
public record Allocation(int objects, int bytes) {
    public static final Allocation NONE = new Allocation(0, 0);

    private static final int HEADER = 12;
    private static final int ALIGNMENT = 8;

    public Allocation plus(Allocation other) {
        return new Allocation(objects + other.objects, bytes + other.bytes);
    }

    public Allocation max(Allocation other) {
        return new Allocation(Math.max(objects, other.objects), Math.max(bytes, other.bytes));
    }

    /** Nothing counts outside the method that a scenario calls: neither its arguments and boxes, nor its response's text. */
    static Allocation of(GuestThread thread, HeapObject object) {
        List<Frame> frames = thread.frames;
        if (frames.size() < 3
                || !frames.get(1).method.owner().name().startsWith("Call$")
                || MethodBuilder.unboxed(frames.get(2).method.owner().name()) != null) {
            return NONE;
        }
        int size = object.type.isArray()
                ? HEADER
                        + Integer.BYTES
                        + object.length() * width(object.type.component().descriptor())
                : HEADER;
        for (GuestField field : object.type.instanceFields()) {
            size += width(field.descriptor());
        }
        return new Allocation(1, (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT);
    }

    /** The bytes of a field or an element. */
    public static int width(String descriptor) {
        return switch (descriptor.charAt(0)) {
            case 'Z', 'B' -> 1;
            case 'C', 'S' -> 2;
            case 'J', 'D' -> 8;
            default -> 4;
        };
    }
}
