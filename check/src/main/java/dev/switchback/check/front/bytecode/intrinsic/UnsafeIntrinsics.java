package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The JDK's internal {@code Unsafe}, to which {@code sun.misc.Unsafe} delegates. */
final class UnsafeIntrinsics {
    private static final int BASE = 16;
    private static final int PAGE = 4096;
    private static final int FIELD_SCALE = 8;
    private static final Pattern TYPED =
            Pattern.compile("(\\w+?)(Reference|Boolean|Byte|Short|Char|Int|Long|Float|Double)(?:Unaligned)?(\\w*)");

    private UnsafeIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("jdk/internal/misc/Unsafe")
                .constant("arrayBaseOffset0", BASE)
                .constant("addressSize", Long.BYTES)
                .constant("pageSize", PAGE)
                .put(
                        "arrayIndexScale0",
                        call -> Allocation.width(call.type(1).component().descriptor()))
                .put(
                        "objectFieldOffset(Ljava/lang/reflect/Field;) staticFieldOffset",
                        call -> offset(call.payload(1, GuestField.class)))
                .put("objectFieldOffset", call -> offset(call.type(1).field(call.text(2))))
                .put(
                        "staticFieldBase",
                        call -> call.vm()
                                .initialize(call.payload(1, GuestField.class).owner()))
                .action("ensureClassInitialized", call -> call.vm().initialize(call.type(1)))
                .put("allocateInstance", call -> {
                    call.vm().initialize(call.type(1));
                    return call.vm().heap().allocate(call.thread(), call.type(1));
                })
                .fences("loadFence", "storeFence");
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("getByte", call -> viaUnsafe(call, "getByte(Ljava/lang/Object;J)B"))
                .put("putByte", call -> viaUnsafe(call, "putByte(Ljava/lang/Object;JB)V"));
        table.in("jdk/internal/misc/UnsafeConstants").action("<clinit>", call -> {
            HeapObject constants = call.vm().initialize(call.vm().classes().load("jdk/internal/misc/UnsafeConstants"));
            constants.fill("ADDRESS_SIZE0", Long.BYTES);
            constants.fill("PAGE_SIZE", PAGE);
        });
        table.in("sun/misc/Unsafe").ignore("beforeMemoryAccess");
        // "All that many elements are left to compare", which sends the callers to their plain loops.
        table.in("jdk/internal/util/ArraysSupport").put("vectorizedMismatch", call -> ~call.intValue(4));
    }

    /** Its intrinsics do not look at the receiver. */
    private static Forward viaUnsafe(IntrinsicCall call, String signature) {
        return new Forward(
                call.vm().classes().load("jdk/internal/misc/Unsafe").method(signature),
                IntStream.range(-1, call.count())
                        .mapToObj(index -> index < 0 ? Null.VALUE : call.value(index))
                        .toList());
    }

    static long offset(GuestField field) {
        return (long) field.slot() * FIELD_SCALE;
    }

    /** The intrinsic for a method that reads or writes at an object and an offset, or else null. */
    static @Nullable Intrinsic access(GuestMethod method) {
        Matcher name = TYPED.matcher(method.name());
        if (!name.matches() || !method.descriptor().startsWith("(Ljava/lang/Object;J")) {
            return null;
        }
        AtomicOperation operation = AtomicOperation.parse(name.group(1) + name.group(3));
        if (operation == null || method.argumentCount() != 3 + operation.operands()) {
            return null;
        }
        String type = switch (name.group(2)) {
            case "Reference" -> "L";
            case "Boolean" -> "Z";
            case "Long" -> "J";
            default -> name.group(2).substring(0, 1);
        };
        return call -> access(call, operation, type);
    }

    private static Object access(IntrinsicCall call, AtomicOperation operation, String type) {
        long offset = (long) call.value(2) - BASE;
        List<Object> operands =
                IntStream.range(3, call.count()).mapToObj(call::value).toList();
        if (!(call.value(1) instanceof HeapObject holder)) {
            return OffHeapIntrinsics.access(call, operation, type, operands);
        }
        String element = holder.type().isArray() ? holder.type().component().descriptor() : null;
        int scale = element == null ? FIELD_SCALE : Allocation.width(element);
        boolean bytes = "B".equals(element) && !type.equals("B");
        if (offset < 0
                || offset % scale != 0
                || offset / scale + (bytes ? Allocation.width(type) : 1) > holder.length()) {
            throw new Unsupported("uses Unsafe outside the fields and elements of a "
                    + holder.type().shortName());
        }
        int slot = GuestClass.HEADER + (int) (offset / scale);
        if (bytes && "SCIJFD".contains(type)) {
            if (operation.kind().modifies()
                    || (operation.mode() != Mode.PLAIN && !holder.isUnobserved(call.thread()))) {
                return OffHeapIntrinsics.access(call, operation, type, operands);
            }
            return new ByteView(type, false).access(call, operation, holder, (int) offset, operands);
        }
        String held = element != null
                ? element
                : Objects.requireNonNull(holder.field(slot)).descriptor();
        if (!held.replace('[', 'L').startsWith(type)) {
            throw new Unsupported("uses Unsafe to treat a " + Type.getType(held).getClassName() + " as another type");
        }
        return operation.apply(call, holder, slot, operands);
    }
}
