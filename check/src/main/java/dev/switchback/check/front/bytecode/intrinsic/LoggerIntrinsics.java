package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** {@code java.util.logging}, with the JDK's default level and a handler that drops every record. */
final class LoggerIntrinsics {
    private static final String LOGGER = "java/util/logging/Logger";
    private static final int INFO = 800;

    /** The methods that are named after a level at which records are kept. */
    private static final Set<String> ENABLED = Set.of("info", "warning", "severe");

    private static final Set<String> DISABLED =
            Set.of("config", "fine", "finer", "finest", "entering", "exiting", "throwing", "<clinit>");

    private LoggerIntrinsics() {}

    static Intrinsic of(GuestMethod method) {
        return call -> call.vm().platform().isReleased() ? asReleased(call, method) : answer(call, method);
    }

    private static Object answer(IntrinsicCall call, GuestMethod method) {
        String name = method.name();
        if (name.equals("getLogger") || name.equals("getGlobal")) {
            return logger(call, call.count() == 0 ? "global" : call.text(0));
        }
        if (name.equals("getName")) {
            return Intrinsic.PROCEED;
        }
        if (name.equals("isLoggable")) {
            return isEnabled(call);
        }
        if (method.signature().equals("log(Ljava/util/logging/LogRecord;)V")) {
            return IntrinsicTable.NOTHING;
        }
        boolean takesLevel = method.descriptor().startsWith("(Ljava/util/logging/Level;") && name.startsWith("log");
        if (!takesLevel && !ENABLED.contains(name) && !DISABLED.contains(name)) {
            throw new Unsupported("calls " + method + ", but the checker models only a logger that nobody configures");
        }
        if (method.descriptor().endsWith("Supplier;)V") && (takesLevel ? isEnabled(call) : ENABLED.contains(name))) {
            HeapObject supplier = call.object(call.count() - 1);
            GuestMethod ask = call.vm()
                    .classes()
                    .load(Vm.GUEST_PACKAGE + "/Language")
                    .method("ask(Ljava/util/function/Supplier;)V");
            return new Forward(ask, List.of(supplier));
        }
        boolean takesArray = method.descriptor().endsWith("String;[Ljava/lang/Object;)V");
        if (takesLevel
                && isEnabled(call)
                && (takesArray || method.descriptor().endsWith("String;Ljava/lang/Object;)V"))) {
            GuestMethod format = call.vm()
                    .classes()
                    .load(Vm.GUEST_PACKAGE + "/Logs")
                    .method((takesArray ? "formatAll(Ljava/lang/String;[" : "format(Ljava/lang/String;")
                            + "Ljava/lang/Object;)V");
            return new Forward(format, List.of(call.value(call.count() - 2), call.value(call.count() - 1)));
        }
        return IntrinsicTable.NOTHING;
    }

    private static boolean isEnabled(IntrinsicCall call) {
        return (int) call.object(1).peek("value") >= INFO;
    }

    private static HeapObject logger(IntrinsicCall call, String name) {
        Heap heap = call.vm().heap();
        return heap.unique(LOGGER, name, logger -> logger.fill("name", heap.literal(name)));
    }

    private static Object asReleased(IntrinsicCall call, GuestMethod method) {
        if (method.descriptor().endsWith(")V") || method.name().equals("isLoggable")) {
            return false;
        }
        return method.has(Opcodes.ACC_STATIC) && method.name().startsWith("get")
                ? call.allocate(LOGGER).blank()
                : Intrinsic.PROCEED;
    }
}
