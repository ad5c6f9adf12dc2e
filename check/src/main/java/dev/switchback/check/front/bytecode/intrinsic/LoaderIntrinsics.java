package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Class loaders and modules, as they are when the checked classes come from the class path. */
final class LoaderIntrinsics {
    private static final String MODULE = "java/lang/Module";

    /** The JDK's modules, by the internal names of their packages. */
    private static final Map<String, Module> MODULES = new HashMap<>();

    static {
        for (Module module : ModuleLayer.boot().modules()) {
            module.getPackages().forEach(name -> MODULES.put(name.replace('.', '/'), module));
        }
    }

    private LoaderIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/Class")
                .put("getClassLoader getClassLoader0", call -> loader(call, call.type(0)))
                .put("getModule", LoaderIntrinsics::module);
        table.in("java/lang/ClassLoader")
                .uninitialized()
                .put("loadClass(Ljava/lang/String;)", call -> {
                    HeapObject mirror = ReflectionIntrinsics.findClass(call, call.text(1));
                    GuestClass type = (GuestClass) Objects.requireNonNull(mirror.payload());
                    if (type.isArray() || !finds(call, call.value(0), type)) {
                        throw new GuestError("ClassNotFoundException", call.text(1));
                    }
                    return mirror;
                })
                .put("getSystemClassLoader", call -> call.vm().heap().loader("app"))
                .put("getPlatformClassLoader", call -> call.vm().heap().loader("platform"))
                .put("getUnnamedModule", call -> {
                    if (!call.payload(0, String.class).equals("app")) {
                        throw new Unsupported(
                                "asks for a module of the JDK's loaders, which the checker does not model");
                    }
                    return module(call, "");
                })
                .put("getName", call -> call.vm().heap().literal(call.payload(0, String.class)))
                .put(
                        "getParent",
                        call -> call.payload(0, String.class).equals("app")
                                ? call.vm().heap().loader("platform")
                                : Null.VALUE);
        table.in(MODULE)
                .put("getDescriptor", call -> {
                    if (!call.payload(0, String.class).isEmpty()) {
                        throw new Unsupported("asks for the descriptor of a module, which the checker does not model");
                    }
                    return Null.VALUE;
                })
                .put(
                        "getClassLoader",
                        call -> loader(
                                call,
                                ModuleLayer.boot()
                                        .findModule(call.payload(0, String.class))
                                        .orElse(null)))
                .put("isNamed", call -> !call.payload(0, String.class).isEmpty())
                .put(
                        "getName",
                        call -> call.payload(0, String.class).isEmpty()
                                ? Null.VALUE
                                : call.vm().heap().literal(call.payload(0, String.class)));
    }

    /** The module of a class of the JDK's, or null for any other class. */
    static @Nullable Module moduleOf(GuestClass type) {
        if (type.isArray()) {
            return moduleOf(type.component());
        }
        return type.isJdk() ? MODULES.getOrDefault(type.packageName(), Object.class.getModule()) : null;
    }

    /** Whether a guest's class loader, which may be its null, finds a class. */
    static boolean finds(IntrinsicCall call, Object loader, GuestClass type) {
        Object own = loader(call, type);
        return own == Null.VALUE || own == loader || loader == call.vm().heap().loader("app");
    }

    private static Object loader(IntrinsicCall call, GuestClass type) {
        return loader(call, moduleOf(type));
    }

    private static Object loader(IntrinsicCall call, @Nullable Module module) {
        if (module != null && module.getClassLoader() == null) {
            return Null.VALUE;
        }
        boolean platform =
                module != null && ClassLoader.getPlatformClassLoader().equals(module.getClassLoader());
        return call.vm().heap().loader(platform ? "platform" : "app");
    }

    private static Object module(IntrinsicCall call) {
        Module module = moduleOf(call.type(0));
        return module(call, module == null ? "" : module.getName());
    }

    private static Object module(IntrinsicCall call, String name) {
        return call.vm().heap().unique(MODULE, name, made -> {});
    }
}
