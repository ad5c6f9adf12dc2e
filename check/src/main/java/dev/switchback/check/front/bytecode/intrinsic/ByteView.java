package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Allocation;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;

/**
 * An array of bytes, seen as one of wider numbers through {@code Unsafe} or a {@code VarHandle}.
 *
 * @param type the descriptor of those numbers
 */
record ByteView(String type, boolean bigEndian) {
    /** Hands the access to the guest's {@code ByteViews}. A write has one operand. */
    Forward access(IntrinsicCall call, AtomicOperation operation, HeapObject bytes, int from, List<Object> operands) {
        if (operation.kind().modifies() || (operation.mode() != Mode.PLAIN && !bytes.isUnobserved(call.thread()))) {
            throw new Unsupported("accesses several bytes of an array atomically, which the checker does not model");
        }
        GuestClass views = call.vm().classes().load(Vm.GUEST_PACKAGE + "/ByteViews");
        int order = bigEndian ? 1 : 0;
        if (operands.isEmpty()) {
            return new Forward(views.method("read" + type + "([BIZ)" + type), List.of(bytes, from, order));
        }
        return new Forward(
                views.method("write([BIZIJ)V"),
                List.of(bytes, from, order, Allocation.width(type), bits(operands.get(0))));
    }

    static long bits(Object value) {
        if (value instanceof Float number) {
            return Float.floatToRawIntBits(number);
        }
        return value instanceof Double number ? Double.doubleToRawLongBits(number) : ((Number) value).longValue();
    }
}
