package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A call of an intrinsic. The receiver, if there is one, is argument 0. */
public final class IntrinsicCall {
    private final Vm vm;
    private final GuestThread thread;
    private final String descriptor;
    private final Object[] arguments;

    IntrinsicCall(Vm vm, GuestThread thread, String descriptor, Object[] arguments) {
        this.vm = vm;
        this.thread = thread;
        this.descriptor = descriptor;
        this.arguments = arguments;
    }

    public Vm vm() {
        return vm;
    }

    public GuestThread thread() {
        return thread;
    }

    /** As the caller wrote it, which matters for a {@code VarHandle}. */
    public String descriptor() {
        return descriptor;
    }

    public int count() {
        return arguments.length;
    }

    public Object value(int index) {
        return arguments[index];
    }

    public int intValue(int index) {
        return (int) arguments[index];
    }

    public HeapObject object(int index) {
        return HeapObject.of(arguments[index]);
    }

    public String text(int index) {
        return Heap.text(arguments[index]);
    }

    public <T> T payload(int index, Class<T> kind) {
        Object payload = object(index).payload();
        if (!kind.isInstance(payload)) {
            throw new Unsupported("uses a " + object(index).type() + " of a kind that the checker does not model");
        }
        return kind.cast(Objects.requireNonNull(payload));
    }

    /** The type that a {@code Class} argument stands for. */
    public GuestClass type(int index) {
        return payload(index, GuestClass.class);
    }

    public HeapObject allocate(String className) {
        return vm.heap().allocate(thread, vm.classes().load(className));
    }

    public HeapObject array(String descriptor, List<?> elements) {
        HeapObject array = vm.heap().allocateArray(thread, vm.classes().load(descriptor), elements.size());
        for (int i = 0; i < elements.size(); i++) {
            array.fill(array.element(i), elements.get(i));
        }
        return array;
    }

    public HeapObject string(String text) {
        return vm.heap().string(thread, text);
    }

    public Object mirror(@Nullable GuestClass type) {
        return type == null ? Null.VALUE : vm.heap().mirror(type);
    }
}
