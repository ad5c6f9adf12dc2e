package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a JVM sets up as it boots, and the ways out of it, which are closed. */
final class PlatformIntrinsics {
    /** More than one, so that the JDK's classes spin as they do on real machines. */
    static final int PROCESSORS = 2;

    /** With fewer, the common pool would have one worker, and its tasks could not race. */
    private static final int PROCESSORS_OF_A_TEST = 3;

    static final long MEMORY = 1L << 30;

    static final String LOCALE_DATA = "sun/util/locale/provider/LocaleProviderAdapter";

    private static final String PREFIX = "switchback.";
    private static final String EXITS = "tries to exit the JVM, which checked code cannot";

    private PlatformIntrinsics() {}

    static void addTo(IntrinsicTable table, Settings settings) {
        if (Runtime.version().feature() >= 18) {
            table.in("java/lang/System").constant("allowSecurityManager", false);
        }
        table.in("java/lang/System")
                .action("<clinit>", PlatformIntrinsics::openStreams)
                .constant("getSecurityManager", Null.VALUE)
                .action("setOut", call -> setStream(call, "out"))
                .action("setErr", call -> setStream(call, "err"))
                .put("getenv(Ljava/lang/String;)", PlatformIntrinsics::variable)
                .put("getProperties", call -> share(call, "getProperties"))
                .put("setProperty", call -> share(call, "setProperty"))
                .put("clearProperty", call -> share(call, "clearProperty"))
                .refuse("setProperties", "replaces the system properties, which the checker does not model")
                .put("getProperty", call -> property(call, settings))
                .put("lineSeparator", call -> call.vm().heap().literal(System.lineSeparator()))
                .ignore("gc")
                .refuse("exit", EXITS)
                .refuse("load loadLibrary", "loads a native library, which checked code cannot");
        table.in("java/lang/Runtime")
                .put("availableProcessors", call -> {
                    GuestClass caller = call.thread().caller();
                    if (caller == null || caller.isChecked()) {
                        call.vm().platform().note(call.thread(), Platform.Use.PROCESSORS);
                    }
                    return call.vm().platform().startsThreads() ? PROCESSORS_OF_A_TEST : PROCESSORS;
                })
                .constant("maxMemory", MEMORY)
                .refuse("totalMemory freeMemory", "asks how much memory is in use, which the checker does not model")
                .ignore("gc")
                .refuse("exit halt", EXITS)
                .refuse("exec", "starts a process, but checked code can do no I/O");
        table.in("jdk/internal/misc/VM")
                .uninitialized()
                .constant("getSavedProperty", Null.VALUE)
                .constant("maxDirectMemory", MEMORY)
                .constant("isDirectMemoryPageAligned", false)
                .constant("isBooted isModuleSystemInited isJavaLangInvokeInited", true);
        table.in("java/security/AccessController") // no security manager looks at a context
                .ignore("ensureMaterializedForStackWalk")
                .constant("getStackAccessControlContext getInheritedAccessControlContext", Null.VALUE);
        table.in("java/lang/management/ManagementFactory")
                .uninitialized()
                .put(
                        "getPlatformMBeanServer",
                        call -> call.vm().heap().unique(Vm.GUEST_PACKAGE + "/BeanServer", "stand-in", made -> {}))
                .put(
                        "getRuntimeMXBean",
                        call -> call.vm().heap().unique(Vm.GUEST_PACKAGE + "/RuntimeBean", "stand-in", made -> {}));
        table.in("java/util/zip/CRC32").uninitialized();
        table.in("jdk/internal/misc/CDS")
                .ignore("initializeFromArchive")
                .constant("isDumpingClassList0 isDumpingArchive0 isSharingEnabled0 getCDSConfigStatus", 0)
                .constant("getRandomSeedForDumping", 0L);

        table.in(LOCALE_DATA).watch("getAdapter", PlatformIntrinsics::requireEnglish);
        table.in("java/util/concurrent/atomic/AtomicLong").constant("VMSupportsCS8", true);
        table.in("jdk/internal/access/SharedSecrets")
                .put("getJavaLangAccess", PlatformIntrinsics::javaLangAccess)
                .action("ensureClassInitialized", call -> call.vm().initialize(call.type(0)));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("standIn", call -> call.vm().heap().unique(call.type(0).name(), "stand-in", made -> {}))
                .put("allocate", call -> call.vm().heap().allocate(call.thread(), call.type(0)))
                .put("refuse", call -> {
                    throw new Unsupported(call.text(0));
                })
                .action("missHotSpotBean", call -> call.vm().platform().note(call.thread(), Platform.Use.HOTSPOT_BEANS))
                .action("missNetwork", call -> call.vm().platform().note(call.thread(), Platform.Use.NETWORK))
                .put("pid", call -> ProcessHandle.current().pid())
                .put("zoneData", PlatformIntrinsics::zoneData)
                .put("properties", call -> pairs(call, properties(settings)))
                .put("environment", call -> {
                    call.vm().platform().note(call.thread(), Platform.Use.ENVIRONMENT);
                    return pairs(call, System.getenv());
                });
    }

    private static HeapObject zoneData(IntrinsicCall call) {
        try {
            byte[] bytes = Files.readAllBytes(Path.of(System.getProperty("java.home"), "lib", "tzdb.dat"));
            return call.array(
                    "[B",
                    IntStream.range(0, bytes.length)
                            .mapToObj(at -> (int) bytes[at])
                            .toList());
        } catch (IOException unreadable) {
            throw new Unsupported("needs the JDK's time zones, which cannot be read (" + unreadable + ")");
        }
    }

    private static void openStreams(IntrinsicCall call) {
        GuestClass system = call.vm().classes().load("java/lang/System");
        IntrinsicTable.leaveUninitialized(call, system);
        for (String name : List.of("out", "err")) {
            call.vm()
                    .initialize(system)
                    .fill(
                            system.field(name).slot(),
                            call.vm().heap().unique(Vm.GUEST_PACKAGE + "/SilentStream", name, stream -> {}));
        }
    }

    private static void setStream(IntrinsicCall call, String name) {
        GuestField field = call.vm().classes().load("java/lang/System").field(name);
        call.vm()
                .accesses()
                .write(call.thread(), call.vm().initialize(field.owner()), field.slot(), Mode.PLAIN, call.value(0));
    }

    private static Map<String, String> properties(Settings settings) {
        Map<String, String> all = new HashMap<>();
        System.getProperties().stringPropertyNames().forEach(name -> all.put(name, System.getProperty(name, "")));
        settings.applied().forEach((name, value) -> all.put(PREFIX + name, value.toString()));
        return all;
    }

    private static HeapObject pairs(IntrinsicCall call, Map<String, String> map) {
        return call.array(
                "[Ljava/lang/String;",
                new TreeMap<>(map)
                        .entrySet().stream()
                                .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                                .map(call.vm().heap()::literal)
                                .toList());
    }

    private static Object variable(IntrinsicCall call) {
        String value = System.getenv(call.text(0));
        call.vm().platform().note(call.thread(), Platform.Use.ENVIRONMENT);
        return value == null ? Null.VALUE : call.vm().heap().literal(value);
    }

    /** A method of the guest's {@code SystemProperties}, ready to be called. */
    static GuestMethod properties(IntrinsicCall call, String name) {
        GuestClass type = call.vm().classes().load(Vm.GUEST_PACKAGE + "/SystemProperties");
        call.vm().initialize(type);
        return type.declaredMethods().values().stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Forward share(IntrinsicCall call, String method) {
        if (call.count() > 0) {
            checkKey(call);
        }
        call.vm().platform().note(call.thread(), Platform.Use.PROPERTIES);
        return new Forward(
                properties(call, method),
                IntStream.range(0, call.count()).mapToObj(call::value).toList());
    }

    private static void checkKey(IntrinsicCall call) {
        if (call.text(0).isEmpty()) {
            throw new GuestError("IllegalArgumentException", "key can't be empty");
        }
    }

    /** The guest sees the host's properties. A setting is the property of its name, after the library's prefix. */
    private static Object property(IntrinsicCall call, Settings settings) {
        checkKey(call);
        String name = call.text(0);
        Integer setting = name.startsWith(PREFIX) ? settings.get(name.substring(PREFIX.length())) : null;
        if (call.vm().platform().has(Platform.Use.PROPERTIES)) {
            return new Forward(
                    properties(call, "getProperty"),
                    List.of(call.value(0), call.count() > 1 ? call.value(1) : Null.VALUE));
        }
        String value =
                setting != null ? setting.toString() : System.getProperties().getProperty(name);
        return value != null ? call.vm().heap().literal(value) : call.count() > 1 ? call.value(1) : Null.VALUE;
    }

    /** The JVM has {@code System} register this object while it boots. Here that happens when it is first needed. */
    private static Object javaLangAccess(IntrinsicCall call) {
        GuestField field =
                call.vm().classes().load("jdk/internal/access/SharedSecrets").field("javaLangAccess");
        HeapObject secrets = call.vm().initialize(field.owner());
        if (secrets.peek(field.slot()) == Null.VALUE) {
            call.vm().callAlone(call.vm().classes().load("java/lang/System").method("setJavaLangAccess()V"));
        }
        return secrets.peek(field.slot());
    }

    /** The data of other locales is in a module that is found as a service. The default locale counts as English. */
    private static void requireEnglish(IntrinsicCall call) {
        HeapObject base = HeapObject.of(call.object(1).peek("baseLocale"));
        String tag = Heap.text(base.peek("language")) + "-" + Heap.text(base.peek("region"));
        Locale usual = Locale.getDefault(Locale.Category.FORMAT);
        if (!List.of("-", "en-", "en-US", usual.getLanguage() + "-" + usual.getCountry())
                .contains(tag)) {
            throw new Unsupported("needs the data of the locale " + tag + ", which the checker does not have");
        }
    }
}
