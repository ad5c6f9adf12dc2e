package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.ClassTrait;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Binding;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;

/** Decides what runs when the guest calls a method: an intrinsic, guest code of our own, nothing at all, or its body. */
public final class Bindings {

    private final UserModels userModels;
    private final IntrinsicTable table = new IntrinsicTable();
    private final Map<String, GuestMethod> replacements = new HashMap<>();

    private Bindings(GuestClasses classes, Platform platform, Settings settings) {
        userModels = new UserModels(classes, platform);
        LanguageIntrinsics.addTo(table);
        ReflectionIntrinsics.addTo(table);
        MethodIntrinsics.addTo(table);
        PlatformIntrinsics.addTo(table, settings);
        ThreadIntrinsics.addTo(table);
        LifeIntrinsics.addTo(table, platform);
        HandleIntrinsics.addTo(table);
        CombinationIntrinsics.addTo(table);
        DeclarationIntrinsics.addTo(table);
        AnnotationIntrinsics.addTo(table);
        ProxyIntrinsics.addTo(table);
        OffHeapIntrinsics.addTo(table);
        FileIntrinsics.addTo(table);
        DigestIntrinsics.addTo(table);
        UnsafeIntrinsics.addTo(table);
        LibraryIntrinsics.addTo(table, settings);
        LoaderIntrinsics.addTo(table);
        ResourceIntrinsics.addTo(table);
        ResponseIntrinsics.addTo(table);
        LockModels.addTo(table);
        RandomIntrinsics.addTo(table, platform.variant().seed());
        if (platform.isReleased()) {
            ReleasedIntrinsics.addTo(table);
        }
        for (String name : List.of(
                "/Threads",
                "/ThreadMethods",
                "/Cleaners",
                "/Handles",
                "/Proxies",
                "/StackWalks",
                "/OffHeap",
                "/BulkCopies",
                "/Language",
                "/Locales",
                "/Variables",
                "/Resources",
                "/Services",
                "/OwnProcess",
                "/NoNetwork",
                "/SilentLogger")) {
            classes.load(Vm.GUEST_PACKAGE + name).declaredMethods().values().forEach(this::addReplacement);
        }
    }

    /**
     * Makes a guest JVM.
     *
     * @param loaders where the classes are that the JDK does not have
     * @param heartbeat runs now and then during a long computation
     */
    public static Vm newVm(List<ClassLoader> loaders, Platform platform, Settings settings, Runnable heartbeat) {

        GuestClasses classes = new GuestClasses(loaders, platform.isReleased());
        return new Vm(classes, platform, new Bindings(classes, platform, settings)::bind, heartbeat);
    }

    /** Each method that has a model of its own, as its class and its name, and its parameters if it is one overload. */
    public static Set<String> modelledMethods(Vm vm) {
        Bindings bindings = new Bindings(vm.classes(), vm.platform(), new Settings(Map.of()));
        Set<String> all = new TreeSet<>(bindings.table.modelled());
        all.addAll(bindings.replacements.keySet());
        return all;
    }

    private void addReplacement(GuestMethod method) {
        for (AnnotationNode annotation : method.annotations()) {
            if (annotation.desc.endsWith("/Replaces;")) {
                ((List<?>) annotation.values.get(1)).forEach(key -> replacements.put(key.toString(), method));
            }
        }
    }

    private Binding bind(GuestMethod method) {
        GuestMethod replacement = userModels.replacing(method).orElse(replacements.get(IntrinsicTable.key(method)));
        if (replacement != null) {
            return new Binding(replacement, null);
        }
        Intrinsic listed = table.find(method);
        return new Binding(method, listed != null ? listed : byRule(method));
    }

    private static @Nullable Intrinsic byRule(GuestMethod method) {
        String owner = method.owner().name();
        if (!method.owner().isJdk()) {
            return null;
        }
        if (method.has(Opcodes.ACC_NATIVE) && method.name().equals("registerNatives")) {
            return call -> IntrinsicTable.NOTHING;
        }
        if (owner.equals("java/lang/invoke/VarHandle") && method.has(Opcodes.ACC_NATIVE)) {
            return HandleIntrinsics.accessMode(method.name());
        }
        if (owner.equals("jdk/internal/misc/Unsafe")) {
            return UnsafeIntrinsics.access(method);
        }
        if (owner.equals("java/lang/StrictMath") && method.has(Opcodes.ACC_NATIVE)) {
            return LanguageIntrinsics.strictMath(method);
        }
        if (LockModels.appliesTo(method)) {
            return LockModels.of(method);
        }
        if (owner.equals("java/util/logging/Logger")) {
            return LoggerIntrinsics.of(method);
        }
        boolean reachesOut = ClassTrait.INPUT_AND_OUTPUT.isOf(method.owner());
        if ((!reachesOut && !ClassTrait.UNMODELLED.isOf(method.owner()))
                || owner.contains("Exception")
                || ClassTrait.PLAIN_CODE.isOf(method.owner())) {
            return null;
        }
        if (!reachesOut && method.name().equals("<clinit>")) {
            return call -> IntrinsicTable.leaveUninitialized(call, method.owner());
        }
        String used = method.name().startsWith("<") ? "uses " + method.owner() : "calls " + method;
        return call -> {
            throw new Unsupported(
                    used + (reachesOut ? ", but checked code can do no I/O" : ", which the checker does not model"));
        };
    }
}
