package dev.switchback.check.bytecode.intrinsic;

import dev.switchback.check.bytecode.loading.GuestField;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.Null;
import dev.switchback.check.bytecode.loading.Unsupported;
import dev.switchback.check.bytecode.vm.HeapObject;
import dev.switchback.check.bytecode.vm.Intrinsic;
import dev.switchback.check.bytecode.vm.Invocation;
import dev.switchback.check.bytecode.vm.Vm;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What a JVM sets up as it boots, and the ways out of it, which are closed. */
final class PlatformIntrinsics {
    /** More than one, so that the JDK's classes spin as they do on real machines. */
    static final int PROCESSORS = 2;

    private static final String PREFIX = "switchback.";
    private static final String EXITS = "tries to exit the JVM, which checked code cannot";

    private static final String LOADS_SERVICES = "loads services, which the checker does not model";

    private PlatformIntrinsics() {}

    static void addTo(IntrinsicTable table, Settings settings) {
        table.in("java/lang/System")
                .uninitialized()
                .constant("getSecurityManager", Null.VALUE)
                .constant("getenv(Ljava/lang/String;)", Null.VALUE)
                .put("getProperty", call -> property(call, settings))
                .put("lineSeparator", call -> call.vm().heap().literal(System.lineSeparator()))
                .ignore("gc")
                .refuse("exit", EXITS)
                .refuse("load loadLibrary", "loads a native library, which checked code cannot");
        table.in("java/lang/Runtime")
                .constant("availableProcessors", PROCESSORS)
                .constant("maxMemory totalMemory freeMemory", 1L << 30)
                .ignore("gc")
                .refuse("exit halt", EXITS)
                .refuse("exec", "starts a process, but checked code can do no I/O");
        table.in("jdk/internal/misc/VM")
                .uninitialized()
                .constant("getSavedProperty", Null.VALUE)
                .constant("isBooted isModuleSystemInited isJavaLangInvokeInited", true);
        table.in("jdk/internal/misc/CDS")
                .ignore("initializeFromArchive")
                .constant("isDumpingClassList0 isDumpingArchive0 isSharingEnabled0 getCDSConfigStatus", 0)
                .constant("getRandomSeedForDumping", 0L);
        table.in("java/util/ServiceLoader")
                .uninitialized()
                .refuse("load", LOADS_SERVICES)
                .put("loadInstalled", PlatformIntrinsics::localeProviders);
        table.in("java/util/concurrent/atomic/AtomicLong").constant("VMSupportsCS8", true);
        table.in("jdk/internal/access/SharedSecrets")
                .put("getJavaLangAccess", PlatformIntrinsics::javaLangAccess)
                .action("ensureClassInitialized", call -> call.vm().initialize(call.type(0)));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put(
                        "propertyNames",
                        call -> call.array(
                                "[Ljava/lang/String;",
                                System.getProperties().stringPropertyNames().stream()
                                        .sorted()
                                        .map(call::string)
                                        .toList()));
    }

    /** Every logger is switched off. */
    static @Nullable Intrinsic logger(GuestMethod method) {
        if (method.descriptor().endsWith(")V") || method.name().equals("isLoggable")) {
            return call -> false;
        }
        return method.has(Opcodes.ACC_STATIC) && method.name().startsWith("get")
                ? call -> call.allocate(method.owner().name()).blank()
                : null;
    }

    /** The guest sees the host's properties. A setting is the property of its name, after the library's prefix. */
    private static Object property(Invocation call, Settings settings) {
        String name = call.text(0);
        Integer setting = name.startsWith(PREFIX) ? settings.get(name.substring(PREFIX.length())) : null;
        String value =
                setting != null ? setting.toString() : System.getProperties().getProperty(name);
        return value != null ? call.vm().heap().literal(value) : call.count() > 1 ? call.value(1) : Null.VALUE;
    }

    /** The JVM has {@code System} register this object while it boots. Here that happens when it is first needed. */
    private static Object javaLangAccess(Invocation call) {
        GuestField field =
                call.vm().classes().load("jdk/internal/access/SharedSecrets").field("javaLangAccess");
        HeapObject secrets = call.vm().initialize(field.owner());
        if (secrets.peek(field.slot()) == Null.VALUE) {
            call.vm().callAlone(call.vm().classes().load("java/lang/System").method("setJavaLangAccess()V"));
        }
        return secrets.peek(field.slot());
    }

    private static Object localeProviders(Invocation call) {
        if (!call.type(0).name().startsWith("sun/util/")) {
            throw new Unsupported(LOADS_SERVICES);
        }
        return call.allocate("java/util/ServiceLoader").blank();
    }
}
