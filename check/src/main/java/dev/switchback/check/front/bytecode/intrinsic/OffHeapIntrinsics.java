package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The blocks of memory off the heap, for the guest's {@code OffHeap}. Any thread may know an address, so a block is an array
 * of words that is shared from the start. Its address has the block's number in the upper half.
 */
final class OffHeapIntrinsics {
    private static final int MAX_BYTES = 32 << 20;

    /** The kinds of access, in the order of the constants of {@code OffHeap}. */
    private static final List<Access.Kind> KINDS = List.of(
            Access.Kind.READ, Access.Kind.WRITE, Access.Kind.COMPARE_AND_SET, Access.Kind.SWAP, Access.Kind.ADD);

    private final Map<Integer, HeapObject> blocks = new HashMap<>();

    /** By the thread, its call, the count of its hashes there, and the size. No schedule changes those. */
    private final Map<List<Long>, Integer> numbers = new HashMap<>();

    private OffHeapIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        OffHeapIntrinsics memory = new OffHeapIntrinsics();
        table.in("jdk/internal/misc/Unsafe")
                .put("allocateMemory0", memory::allocate)
                .ignore("freeMemory0");
        table.in("java/nio/Bits").ignore("reserveMemory unreserveMemory");
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put(
                        "loadWord",
                        call -> call.vm()
                                .accesses()
                                .readExplicitly(
                                        call.thread(),
                                        memory.word(call).holder(),
                                        memory.word(call).slot(),
                                        mode(call)))
                .action("storeWord", call -> memory.modify(call, Access.Kind.WRITE, 0, call.value(2)))
                .put(
                        "exchangeWord",
                        call -> memory.modify(call, Access.Kind.COMPARE_AND_SET, call.value(2), call.value(3)))
                .action("changePartOfAWord", call -> {
                    if (!call.thread().isAlone()) {
                        call.vm().platform().note(call.thread(), Platform.Use.PARTS_OF_WORDS);
                    }
                })
                .put(
                        "clearsNewBuffer",
                        call -> call.thread().stack().stream()
                                .limit(4)
                                .anyMatch(at -> at.method().toString().equals("java.nio.DirectByteBuffer.<init>")));
    }

    /** An access through {@code Unsafe} with no object, or an atomic one on several bytes of an array. The type is a descriptor. */
    @SuppressWarnings("EnumOrdinal")
    static Forward access(IntrinsicCall call, AtomicOperation operation, String type, List<Object> operands) {
        long address = (long) call.value(2);
        int width = Allocation.width(type);
        int kind = KINDS.indexOf(operation.kind());
        boolean isAtomic = operation.mode() != Mode.PLAIN || operation.kind().modifies();
        if (kind < 0
                || type.equals("L")
                || (isAtomic && address % width != 0)
                || (operation.kind() == Access.Kind.ADD && "FD".contains(type))) {
            throw new Unsupported("uses memory off the heap in a way that the checker does not model");
        }
        String result = operation.answersWhether()
                ? "Z"
                : operation.kind() == Access.Kind.WRITE ? "V" : "CZ".contains(type) ? "I" : type;
        GuestClass offHeap = call.vm().classes().load(Vm.GUEST_PACKAGE + "/OffHeap");
        long expected = operands.size() == 2 ? ByteView.bits(operands.get(0)) : 0;
        long operand = operands.isEmpty() ? 0 : ByteView.bits(operands.get(operands.size() - 1));
        return new Forward(
                offHeap.method("access" + result + "(IILjava/lang/Object;JIJJ)" + result),
                List.of(kind, operation.mode().ordinal(), call.value(1), address, width, expected, operand));
    }

    private Object allocate(IntrinsicCall call) {
        long bytes = (long) call.value(1);
        if (bytes > MAX_BYTES) {
            throw new Unsupported(
                    String.format(Locale.ROOT, "passes the limit of %,d bytes in one block off the heap", MAX_BYTES));
        }
        GuestThread thread = call.thread();
        List<Long> name = List.of(
                (long) thread.number(),
                (long) thread.call(),
                (long) thread.next(GuestThread.Counter.HASHES),
                thread.isAlone() ? -1L - blocks.size() : bytes);
        int number = numbers.computeIfAbsent(name, same -> numbers.size() + 1);
        blocks.computeIfAbsent(
                number, same -> call.vm().heap().sharedArray("[J", (int) ((bytes + Long.BYTES - 1) / Long.BYTES)));
        call.vm().platform().note(thread, Platform.Use.OFF_HEAP);
        return (long) number << Integer.SIZE;
    }

    private Location word(IntrinsicCall call) {
        long address = (long) call.value(0);
        HeapObject block = blocks.get((int) (address >>> Integer.SIZE));
        long index = (address & 0xFFFFFFFFL) / Long.BYTES;
        if (block == null || index >= block.length()) {
            throw new Unsupported("uses memory off the heap that it has not allocated");
        }
        return new Location(block, block.element((int) index));
    }

    private Object modify(IntrinsicCall call, Access.Kind kind, Object expected, Object value) {
        Location word = word(call);
        return call.vm()
                .accesses()
                .modify(call.thread(), word.holder(), word.slot(), kind, mode(call), expected, value);
    }

    @SuppressWarnings("EnumOrdinal")
    private static Mode mode(IntrinsicCall call) {
        return Mode.values()[call.intValue(1)];
    }
}
