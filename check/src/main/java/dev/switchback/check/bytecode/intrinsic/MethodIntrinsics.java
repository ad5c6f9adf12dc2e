package dev.switchback.check.bytecode.intrinsic;

import dev.switchback.check.bytecode.loading.GuestClass;
import dev.switchback.check.bytecode.loading.GuestClasses;
import dev.switchback.check.bytecode.loading.GuestMethod;
import dev.switchback.check.bytecode.loading.MethodBuilder;
import dev.switchback.check.bytecode.loading.Null;
import dev.switchback.check.bytecode.loading.Unsupported;
import dev.switchback.check.bytecode.vm.Forward;
import dev.switchback.check.bytecode.vm.GuestError;
import dev.switchback.check.bytecode.vm.HeapObject;
import dev.switchback.check.bytecode.vm.Invocation;
import dev.switchback.check.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Calls through {@code Method}, {@code Constructor} and direct {@code MethodHandle}s, by way of generated adapters. */
final class MethodIntrinsics {
    private static final String HANDLE = "java/lang/invoke/MethodHandle";
    private static final String METHOD_TYPE = "java/lang/invoke/MethodType";

    private final Map<List<Object>, GuestMethod> adapters = new HashMap<>();

    private MethodIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        MethodIntrinsics calls = new MethodIntrinsics();
        table.in("java/lang/Class")
                .put("getMethod", call -> reflect(call, call.type(0).supertypes(), call.text(1), Opcodes.ACC_PUBLIC))
                .put("getDeclaredMethod", call -> reflect(call, List.of(call.type(0)), call.text(1), 0))
                .put("getConstructor", call -> reflect(call, List.of(call.type(0)), "<init>", Opcodes.ACC_PUBLIC))
                .put("getDeclaredConstructor", call -> reflect(call, List.of(call.type(0)), "<init>", 0));
        table.in("java/lang/reflect/Method").ignore("setAccessible");
        table.in("java/lang/reflect/Constructor").ignore("setAccessible");
        table.in(Vm.GUEST_PACKAGE + "/Primitives").put("invoke", calls::invokeReflectively);

        table.in(METHOD_TYPE).put("methodType", call -> {
            List<GuestClass> types = types(call, 1);
            return methodType(
                    call, Type.getMethodType(parameters(types) + call.type(0).descriptor()));
        });
        table.in(METHOD_TYPE)
                .put(
                        "changeReturnType",
                        call -> methodType(
                                call,
                                Type.getMethodType(
                                        Type.getType(call.type(1).descriptor()),
                                        call.payload(0, Type.class).getArgumentTypes())));
        table.in("java/lang/invoke/MethodHandles$Lookup")
                .put(
                        "findVirtual findStatic",
                        call -> find(call, call.type(1).supertypes(), call.text(2), call.payload(3, Type.class)))
                .put(
                        "findConstructor",
                        call -> find(call, List.of(call.type(1)), "<init>", call.payload(2, Type.class)))
                .put("unreflect unreflectConstructor", call -> handle(call, call.payload(1, GuestMethod.class)))
                .put("findClass", call -> ReflectionIntrinsics.findClass(call, call.text(1)));
        table.in(HANDLE)
                .put("asType", call -> call.value(0)) // each call adapts the types anyway
                .put("type", call -> {
                    Handle target = target(call.payload(0, GuestMethod.class));
                    return methodType(
                            call,
                            Type.getMethodType(
                                    MethodBuilder.result(target),
                                    MethodBuilder.operands(target).toArray(Type[]::new)));
                })
                .put(
                        "invoke invokeExact",
                        call -> calls.forward(
                                call,
                                call.descriptor(),
                                IntStream.range(1, call.count())
                                        .mapToObj(call::value)
                                        .toList()));
    }

    /** The classes among the arguments from one on, each given by itself or in an array. */
    private static List<GuestClass> types(Invocation call, int from) {
        List<GuestClass> types = new ArrayList<>();
        for (int i = from; i < call.count(); i++) {
            if (call.value(i) instanceof HeapObject array && array.type().isArray()) {
                elements(call, array)
                        .forEach(mirror ->
                                types.add((GuestClass) HeapObject.of(mirror).payload()));
            } else if (call.value(i) != Null.VALUE) {
                types.add(call.type(i));
            }
        }
        return types;
    }

    private static List<Object> elements(Invocation call, HeapObject array) {
        if (array.length() > 0 && !array.isUnobserved(call.thread())) {
            throw new Unsupported(
                    "gives reflection an array that other threads can reach, which the checker does not model");
        }
        return IntStream.range(0, array.length())
                .mapToObj(i -> array.peek(array.element(i)))
                .toList();
    }

    private static String parameters(List<GuestClass> types) {
        return types.stream().map(GuestClass::descriptor).collect(Collectors.joining("", "(", ")"));
    }

    private static HeapObject methodType(Invocation call, Type type) {
        return call.allocate(METHOD_TYPE).blank().withPayload(type);
    }

    private static GuestMethod lookUp(Collection<GuestClass> owners, String signatureStart, int required) {
        return owners.stream()
                .flatMap(owner -> owner.declaredMethods().values().stream())
                .filter(method ->
                        method.signature().startsWith(signatureStart) && (required == 0 || method.has(required)))
                .findFirst()
                .orElseThrow(() -> new GuestError(
                        "NoSuchMethodException", owners.iterator().next() + "." + signatureStart));
    }

    private static HeapObject reflect(Invocation call, Collection<GuestClass> owners, String name, int required) {
        GuestMethod method = lookUp(owners, name + parameters(types(call, call.count() - 1)), required);
        HeapObject reflected = call.allocate("java/lang/reflect/" + (name.equals("<init>") ? "Constructor" : "Method"));
        reflected.blank().withPayload(method);
        reflected.fill("clazz", call.mirror(method.owner()));
        reflected.fill("modifiers", method.modifiers());
        reflected.fill("name", call.vm().heap().literal(name));
        return reflected;
    }

    private static HeapObject find(Invocation call, Collection<GuestClass> owners, String name, Type type) {
        return handle(call, lookUp(owners, name + type.getDescriptor(), 0));
    }

    private static HeapObject handle(Invocation call, GuestMethod method) {
        return call.allocate(HANDLE).blank().withPayload(method);
    }

    private static Handle target(GuestMethod method) {
        int tag = method.name().equals("<init>")
                ? Opcodes.H_NEWINVOKESPECIAL
                : method.has(Opcodes.ACC_STATIC) ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
        return new Handle(tag, method.owner().name(), method.name(), method.descriptor(), false);
    }

    private Forward invokeReflectively(Invocation call) {
        List<Object> arguments = new ArrayList<>();
        if (target(call.payload(0, GuestMethod.class)).getTag() == Opcodes.H_INVOKEVIRTUAL) {
            arguments.add(call.value(1));
        }
        arguments.addAll(elements(call, call.object(2)));
        return forward(call, "(" + "Ljava/lang/Object;".repeat(arguments.size()) + ")Ljava/lang/Object;", arguments);
    }

    private Forward forward(Invocation call, String descriptor, List<Object> arguments) {
        GuestMethod method = call.payload(0, GuestMethod.class);
        return new Forward(
                adapters.computeIfAbsent(
                        List.of(method, descriptor), key -> adapter(call.vm().classes(), method, descriptor)),
                arguments);
    }

    private GuestMethod adapter(GuestClasses classes, GuestMethod method, String descriptor) {
        Handle target = target(method);
        List<Type> operands = MethodBuilder.operands(target);
        if (operands.size() != Type.getArgumentCount(descriptor)) {
            throw new Unsupported("calls " + method + " indirectly with another number of arguments than it has");
        }
        ClassNode type = MethodBuilder.newClass("Adapter$" + adapters.size(), List.of());
        MethodBuilder body = new MethodBuilder(type, true, "adapt", descriptor);
        if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            body.create(target.getOwner());
        }
        for (int i = 0; i < operands.size(); i++) {
            body.convert(body.parameter(i), operands.get(i));
        }
        body.call(target);
        Type wanted = Type.getReturnType(descriptor);
        if (MethodBuilder.result(target).getSort() != Type.VOID) {
            body.convert(MethodBuilder.result(target), wanted);
        } else if (wanted.getSort() != Type.VOID) {
            body.code().visitInsn(Opcodes.ACONST_NULL);
        }
        body.returnValue();
        return classes.define(type, true).method("adapt" + descriptor);
    }
}
