package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.Restart;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stands in this JVM for an exception of the guest's, with its text, its stack and its causes. */
@SuppressWarnings({"serial", "OverrideThrowableToString"}) // it is to read as the guest's class
final class GuestException extends Exception {
    private static final int MAX_CAUSES = 8;

    private GuestException(String text, @Nullable GuestException cause) {
        super(text, cause);
    }

    static GuestException of(Vm vm, HeapObject throwable) {
        return of(vm, throwable, MAX_CAUSES);
    }

    private static GuestException of(Vm vm, HeapObject throwable, int causes) {
        Object cause = throwable.peek(
                vm.classes().load("java/lang/Throwable").field("cause").slot());
        GuestException copy = new GuestException(
                text(vm, throwable),
                cause instanceof HeapObject other && other != throwable && causes > 0
                        ? of(vm, other, causes - 1)
                        : null);
        copy.setStackTrace((throwable.payload() instanceof Origin origin ? origin.stack() : List.<Position>of())
                .stream()
                        .map(at -> new StackTraceElement(
                                at.method().owner().javaName(),
                                at.method().name(),
                                at.method().owner().sourceFile(),
                                at.method().line(at.pc()) > 0 ? at.method().line(at.pc()) : -1))
                        .toArray(StackTraceElement[]::new));
        return copy;
    }

    private static String text(Vm vm, HeapObject throwable) {
        if (throwable.type().name().equals(Vm.EXIT)) {
            return Heap.text(throwable.peek("detailMessage"));
        }
        try {
            Object message = vm.callAlone(throwable.type().method("getMessage()Ljava/lang/String;"), throwable);
            return throwable.type() + (message == Null.VALUE ? "" : ": " + Heap.text(message));
        } catch (Unsupported | Restart cannotAsk) {
            return Vm.describe(throwable);
        }
    }

    @Override
    public String toString() {
        return String.valueOf(getMessage());
    }
}
