package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Generates the class of a dynamic proxy. Each method asks the guest's {@code Proxies}. */
final class ProxyIntrinsics {
    private static final String PROXY = "java/lang/reflect/Proxy";
    private static final String PREFIX = "jdk/proxy1/dev.switchback.check.front.bytecoderoxy";

    private ProxyIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in(PROXY)
                .uninitialized()
                .put("isProxyClass", call -> call.type(0).name().startsWith(PREFIX));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("newProxy", call -> {
                    HeapObject proxy = call.allocate(classFor(call.vm().classes(), MethodIntrinsics.types(call, 0, 1))
                            .name());
                    proxy.fill("h", call.value(1));
                    return proxy;
                })
                .put(
                        "methodOf",
                        call -> MethodIntrinsics.reflect(call, call.type(0).method(call.text(1))));
    }

    /** The name depends only on the interfaces, and not on which thread comes first. */
    private static GuestClass classFor(GuestClasses classes, List<GuestClass> interfaces) {
        String name = PREFIX
                + interfaces.stream().map(type -> type.name().replace('/', '_')).collect(Collectors.joining("$"));
        GuestClass known = classes.generated(name);
        if (known != null) {
            return known;
        }
        for (GuestClass type : interfaces) {
            if (!type.has(Opcodes.ACC_INTERFACE)) {
                throw new GuestError("IllegalArgumentException", type + " is not an interface");
            }
        }
        ClassNode proxy = MethodBuilder.newClass(
                name, interfaces.stream().map(GuestClass::name).toList());
        proxy.superName = PROXY;
        proxy.access |= Opcodes.ACC_PUBLIC;
        Map<String, GuestMethod> methods = new LinkedHashMap<>();
        Stream.concat(Stream.of(classes.load("java/lang/Object")), interfaces.stream())
                .flatMap(type -> MethodIntrinsics.publicMethods(type).stream())
                .filter(method -> !method.has(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL))
                .forEach(method -> methods.putIfAbsent(method.signature(), method));
        methods.values().forEach(method -> implement(proxy, method));
        return classes.define(proxy, interfaces.stream().allMatch(GuestClass::isJdk));
    }

    private static void implement(ClassNode proxy, GuestMethod method) {
        MethodBuilder body = new MethodBuilder(proxy, false, method.name(), method.descriptor());
        body.code().visitVarInsn(Opcodes.ALOAD, 0);
        body.constant(Type.getObjectType(method.owner().name()));
        body.constant(method.signature());
        body.call(
                Opcodes.INVOKESTATIC,
                Vm.GUEST_PACKAGE + "/Primitives",
                "methodOf",
                "(Ljava/lang/Class;Ljava/lang/String;)Ljava/lang/reflect/Method;");
        body.packParameters(0);
        body.call(
                Opcodes.INVOKESTATIC,
                Vm.GUEST_PACKAGE + "/Proxies",
                "invoke",
                "(Ljava/lang/Object;Ljava/lang/reflect/Method;[Ljava/lang/Object;)Ljava/lang/Object;");
        body.convert(MethodBuilder.OBJECT, Type.getReturnType(method.descriptor()));
        body.returnValue();
    }
}
