package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;

/** Generates the class of a dynamic proxy. Each method asks the guest's {@code Proxies}. */
final class ProxyIntrinsics {
    private static final String PROXY = "java/lang/reflect/Proxy";
    private static final String METHOD = "Ljava/lang/reflect/Method;";

    private ProxyIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in(PROXY)
                .uninitialized()
                .put(
                        "isProxyClass",
                        call -> call.type(0).isA(PROXY) && call.type(0).has(Opcodes.ACC_SYNTHETIC));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("newProxy", ProxyIntrinsics::newProxy)
                .put(
                        "methodOf",
                        call -> MethodIntrinsics.reflect(call, call.type(0).method(call.text(1))));
    }

    private static HeapObject newProxy(IntrinsicCall call) {
        List<GuestClass> interfaces = MethodIntrinsics.types(call, 1, 2);
        for (GuestClass type : interfaces) {
            boolean fits = type.has(Opcodes.ACC_INTERFACE)
                    && type.declaration().permittedSubclasses == null
                    && Collections.frequency(interfaces, type) == 1
                    && LoaderIntrinsics.finds(call, call.value(0), type);
            if (!fits) {
                throw new GuestError(
                        "IllegalArgumentException", type + " is not an interface that this proxy can implement");
            }
        }
        GuestClass type = classFor(
                call.vm().classes(),
                interfaces,
                call.value(0) != call.vm().heap().loader("app"));
        call.vm().initialize(type);
        HeapObject proxy = call.allocate(type.name());
        proxy.fill("h", call.value(2));
        return proxy;
    }

    /** The name depends only on the loader and the interfaces, and not on which thread comes first. */
    private static GuestClass classFor(GuestClasses classes, List<GuestClass> interfaces, boolean inTheJdk) {
        List<String> closed = interfaces.stream()
                .filter(type -> !type.has(Opcodes.ACC_PUBLIC))
                .map(type -> type.name().substring(0, type.name().lastIndexOf('/') + 1))
                .distinct()
                .toList();
        if (closed.size() > 1) {
            throw new GuestError("IllegalArgumentException", "non-public interfaces from different packages");
        }
        String name = (closed.isEmpty() ? inTheJdk ? "jdk/proxy2/" : "jdk/proxy1/" : closed.get(0)) + "$Proxy"
                + interfaces.stream().map(type -> type.name().replace('/', '_')).collect(Collectors.joining("$"));
        GuestClass known = classes.generated(name);
        if (known != null) {
            return known;
        }
        ClassNode proxy = MethodBuilder.newClass(
                name, interfaces.stream().map(GuestClass::name).toList());
        proxy.superName = PROXY;
        proxy.access |= closed.isEmpty() ? Opcodes.ACC_PUBLIC : 0;
        Collection<List<GuestMethod>> methods = Stream.concat(
                        Stream.of(classes.load("java/lang/Object")), interfaces.stream())
                .flatMap(type -> MethodIntrinsics.publicMethods(type).stream())
                .filter(method -> !method.has(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL))
                .collect(Collectors.groupingBy(GuestMethod::signature, LinkedHashMap::new, Collectors.toList()))
                .values();
        MethodBuilder initializer = new MethodBuilder(proxy, true, "<clinit>", "()V");
        methods.forEach(alike -> implement(proxy, keep(proxy, initializer, alike), alike.get(0)));
        initializer.returnValue();
        return classes.define(proxy, inTheJdk);
    }

    /** Adds a constant with the {@code Method}s that have one signature, and returns its name. */
    private static String keep(ClassNode proxy, MethodBuilder initializer, List<GuestMethod> alike) {
        String field = "m" + proxy.fields.size();
        int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
        proxy.fields.add(new FieldNode(access, field, "[" + METHOD, null, null));
        initializer.array(Type.getType(METHOD), alike, method -> {
            initializer.constant(Type.getObjectType(method.owner().name()));
            initializer.constant(method.signature());
            initializer.call(
                    Opcodes.INVOKESTATIC,
                    Vm.GUEST_PACKAGE + "/Primitives",
                    "methodOf",
                    "(Ljava/lang/Class;Ljava/lang/String;)" + METHOD);
        });
        initializer.code().visitFieldInsn(Opcodes.PUTSTATIC, proxy.name, field, "[" + METHOD);
        return field;
    }

    private static void implement(ClassNode proxy, String field, GuestMethod method) {
        MethodBuilder body = new MethodBuilder(proxy, false, method.name(), method.descriptor());
        body.code().visitVarInsn(Opcodes.ALOAD, 0);
        body.code().visitFieldInsn(Opcodes.GETSTATIC, proxy.name, field, "[" + METHOD);
        body.packParameters(0);
        body.call(
                Opcodes.INVOKESTATIC,
                Vm.GUEST_PACKAGE + "/Proxies",
                "invoke",
                "(Ljava/lang/Object;[" + METHOD + "[Ljava/lang/Object;)Ljava/lang/Object;");
        body.convert(MethodBuilder.OBJECT, Type.getReturnType(method.descriptor()));
        body.returnValue();
    }
}
