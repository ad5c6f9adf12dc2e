package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Calls through {@code Method}, {@code Constructor} and direct {@code MethodHandle}s, by way of generated adapters. */
final class MethodIntrinsics {
    private static final String HANDLE = "java/lang/invoke/MethodHandle";

    private final Map<List<Object>, GuestMethod> adapters = new HashMap<>();

    private MethodIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        MethodIntrinsics calls = new MethodIntrinsics();
        table.in("java/lang/Class")
                .put("getMethod", call -> method(call, publicMethods(call.type(0))))
                .put(
                        "getMethods",
                        call -> call.array(
                                "[Ljava/lang/reflect/Method;",
                                publicMethods(call.type(0)).stream()
                                        .map(method -> reflect(call, method))
                                        .toList()))
                .put(
                        "getDeclaredMethod",
                        call -> method(call, call.type(0).declaredMethods().values()))
                .put("getConstructor", call -> reflect(call, List.of(call.type(0)), "<init>", Opcodes.ACC_PUBLIC))
                .put(
                        "getDeclaredMethods",
                        call -> list(call, "Method", method -> !method.name().startsWith("<")))
                .put(
                        "getDeclaredConstructors",
                        call -> list(
                                call, "Constructor", method -> method.name().equals("<init>")))
                .put(
                        "getConstructors",
                        call -> list(
                                call,
                                "Constructor",
                                method -> method.name().equals("<init>") && method.has(Opcodes.ACC_PUBLIC)))
                .put("getDeclaredConstructor", call -> reflect(call, List.of(call.type(0)), "<init>", 0));

        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("invoke", calls::invokeReflectively)
                .action("checkInvocation", MethodIntrinsics::checkInvocation);

        table.in("java/lang/invoke/MethodHandles$Lookup")
                .put("findVirtual", call -> findMethod(call, false))
                .put("findStatic", call -> findMethod(call, true))
                .put(
                        "findConstructor",
                        call -> find(call, List.of(call.type(1)), "<init>", call.payload(2, Type.class)))
                .put("unreflect unreflectConstructor", call -> handle(call, call.payload(1, GuestMethod.class)))
                .put("findClass", call -> ReflectionIntrinsics.findClass(call, call.text(1)));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("handleOf", MethodIntrinsics::constantHandle)
                .put("collects", call -> collects(call.payload(0, Typed.class)))
                .put(
                        "invokeDirectly",
                        call -> calls.spread(
                                call, call.payload(0, Typed.class).direct(), elements(call, call.object(1))));
        table.in(HANDLE).put("invoke", calls::invoke).put("invokeExact", call -> {
            Type type = call.payload(0, Typed.class).type();
            if (!type.getDescriptor().equals(call.descriptor())
                    && !call.vm().platform().isReleased()) {
                throw new GuestError(
                        "invoke/WrongMethodTypeException", "expected " + type + " but found " + call.descriptor());
            }
            return calls.invoke(call);
        });
    }

    /** As {@code Class.getMethods} lists them. */
    static List<GuestMethod> publicMethods(GuestClass type) {
        boolean isInterface = type.has(Opcodes.ACC_INTERFACE);
        return type.supertypes().stream()
                .filter(above -> !isInterface || above.has(Opcodes.ACC_INTERFACE))
                .flatMap(above -> above.declaredMethods().values().stream())
                .filter(method ->
                        method.has(Opcodes.ACC_PUBLIC) && !method.name().startsWith("<"))
                .filter(method -> method.owner() == type
                        || !(method.has(Opcodes.ACC_STATIC) && method.owner().has(Opcodes.ACC_INTERFACE)))
                .filter(method -> type.supertypes().stream()
                        .noneMatch(other ->
                                overrides(other, method) && (!isInterface || other.has(Opcodes.ACC_INTERFACE))))
                .toList();
    }

    private static boolean overrides(GuestClass type, GuestMethod method) {
        GuestMethod own = type.declaredMethods().get(method.signature());
        GuestClass owner = method.owner();
        return own != null
                && own != method
                && own.has(Opcodes.ACC_PUBLIC)
                && (owner.has(Opcodes.ACC_INTERFACE) == type.has(Opcodes.ACC_INTERFACE)
                        ? type.isSubtypeOf(owner)
                        : owner.has(Opcodes.ACC_INTERFACE));
    }

    private static HeapObject constantHandle(IntrinsicCall call) {
        if (call.intValue(0) <= Opcodes.H_PUTSTATIC) {
            throw new Unsupported("has a field's handle as a constant, which the checker does not model");
        }
        return handle(call, call.vm().classes().load(call.text(1)).method(call.text(2) + call.text(3)));
    }

    /** The classes among the arguments in a range, each given by itself or in an array. */
    static List<GuestClass> types(IntrinsicCall call, int from, int to) {
        List<GuestClass> types = new ArrayList<>();
        for (int i = from; i < to; i++) {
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

    private static List<Object> elements(IntrinsicCall call, HeapObject array) {
        if (array.length() > 0 && !array.isTable() && !array.isUnobserved(call.thread())) {
            throw new Unsupported(
                    "gives reflection an array that other threads can reach, which the checker does not model");
        }
        return IntStream.range(0, array.length())
                .mapToObj(i -> array.peek(array.element(i)))
                .toList();
    }

    static String parameters(List<GuestClass> types) {
        return types.stream().map(GuestClass::descriptor).collect(Collectors.joining("", "(", ")"));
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

    private static HeapObject reflect(IntrinsicCall call, Collection<GuestClass> owners, String name, int required) {
        GuestMethod method = lookUp(owners, name + parameters(types(call, call.count() - 1, call.count())), required);
        return reflect(call, method);
    }

    /** Of several that differ only in their results, reflection gives the most specific. */
    private static HeapObject method(IntrinsicCall call, Collection<GuestMethod> candidates) {
        String start = call.text(1) + parameters(types(call, 2, 3));
        return reflect(
                call,
                candidates.stream()
                        .filter(method -> method.signature().startsWith(start) && !start.startsWith("<"))
                        .reduce((one, other) -> result(call, other) != result(call, one)
                                        && result(call, other).isSubtypeOf(result(call, one))
                                ? other
                                : one)
                        .orElseThrow(() -> new GuestError("NoSuchMethodException", call.type(0) + "." + start)));
    }

    private static GuestClass result(IntrinsicCall call, GuestMethod method) {
        return call.vm().classes().load(Type.getReturnType(method.descriptor()));
    }

    private static HeapObject list(IntrinsicCall call, String kind, Predicate<GuestMethod> wanted) {
        return call.array(
                "[Ljava/lang/reflect/" + kind + ";",
                call.type(0).declaredMethods().values().stream()
                        .filter(wanted)
                        .map(method -> reflect(call, method))
                        .toList());
    }

    static HeapObject reflect(IntrinsicCall call, GuestMethod method) {
        String name = method.name();
        GuestClasses classes = call.vm().classes();
        HeapObject reflected = AccessRights.reflected(
                call, name.equals("<init>") ? "Constructor" : "Method", method, method.owner(), method.modifiers());
        reflected.fill("name", call.vm().heap().literal(name));
        reflected.fill("returnType", call.mirror(classes.load(Type.getReturnType(method.descriptor()))));
        reflected.fill(
                "parameterTypes",
                call.array(
                        "[Ljava/lang/Class;",
                        Arrays.stream(Type.getArgumentTypes(method.descriptor()))
                                .map(type -> call.mirror(classes.load(type)))
                                .toList()));
        MethodNode declared = method.declaration();
        reflected.fill(
                "exceptionTypes",
                DeclarationIntrinsics.mirrors(
                        call,
                        declared.exceptions.stream()
                                .filter(thrown -> classes.find(thrown) != null)
                                .toList()));
        reflected.fill("signature", DeclarationIntrinsics.text(call, declared.signature));
        reflected.fill("annotations", AnnotationIntrinsics.unparsed(call, declared.visibleAnnotations));
        reflected.fill("parameterAnnotations", AnnotationIntrinsics.unparsedOfParameters(call, method));
        reflected.fill("hasRealParameterData", 0);
        return reflected;
    }

    private static HeapObject findMethod(IntrinsicCall call, boolean isStatic) {
        HeapObject handle = find(call, call.type(1).supertypes(), call.text(2), call.payload(3, Type.class));
        if (handle.payload() instanceof Typed found && found.direct().has(Opcodes.ACC_STATIC) != isStatic) {
            throw new GuestError("IllegalAccessException", "no such method: " + found.direct());
        }
        return handle;
    }

    private static HeapObject find(IntrinsicCall call, Collection<GuestClass> owners, String name, Type type) {
        GuestMethod method = lookUp(owners, name + type.getDescriptor(), 0);
        AccessRights.check(call, call.type(0), method.owner(), method.modifiers());
        HeapObject handle = handle(call, method);
        if (target(method).getTag() == Opcodes.H_INVOKEVIRTUAL) { // the receiver is of the class that was named
            String receiver = "(" + owners.iterator().next().descriptor();
            handle.withPayload(new Typed(
                    method, Type.getMethodType(receiver + method.descriptor().substring(1))));
        }
        return handle;
    }

    private static HeapObject handle(IntrinsicCall call, GuestMethod method) {
        Handle target = target(method);
        Type type = Type.getMethodType(
                MethodBuilder.result(target), MethodBuilder.operands(target).toArray(Type[]::new));
        return call.allocate(HANDLE).blank().withPayload(new Typed(method, type));
    }

    private static Handle target(GuestMethod method) {
        int tag = method.name().equals("<init>")
                ? Opcodes.H_NEWINVOKESPECIAL
                : method.has(Opcodes.ACC_STATIC) ? Opcodes.H_INVOKESTATIC : Opcodes.H_INVOKEVIRTUAL;
        return new Handle(tag, method.owner().name(), method.name(), method.descriptor(), false);
    }

    private static void checkInvocation(IntrinsicCall call) {
        GuestMethod method = call.payload(0, GuestMethod.class);
        AccessRights.check(call);
        int tag = target(method).getTag();
        if (tag == Opcodes.H_INVOKEVIRTUAL && !call.object(1).type().isSubtypeOf(method.owner())) {
            throw new GuestError("IllegalArgumentException", "object is not an instance of declaring class");
        }
        if (tag == Opcodes.H_NEWINVOKESPECIAL && method.owner().has(Opcodes.ACC_ENUM)) {
            throw new GuestError("IllegalArgumentException", "Cannot reflectively create enum objects");
        }
        if (tag == Opcodes.H_NEWINVOKESPECIAL && method.owner().has(Opcodes.ACC_ABSTRACT)) {
            throw new GuestError("InstantiationException", null);
        }
        List<Object> arguments = elements(call, call.object(2));
        Type[] parameters = Type.getArgumentTypes(method.descriptor());
        if (arguments.size() != parameters.length) {
            throw new GuestError("IllegalArgumentException", "wrong number of arguments");
        }
        for (int i = 0; i < parameters.length; i++) {
            Object given = Boxes.convertArgument(call, arguments.get(i), MethodBuilder.OBJECT, parameters[i]);
            if (!MethodBuilder.isReference(parameters[i])) { // the adapter unboxes just the parameter's own type
                call.object(2).fill(call.object(2).element(i), Boxes.box(call, given, parameters[i]));
            }
        }
    }

    private Forward invokeReflectively(IntrinsicCall call) {
        List<Object> arguments = new ArrayList<>();
        if (target(call.payload(0, GuestMethod.class)).getTag() == Opcodes.H_INVOKEVIRTUAL) {
            arguments.add(call.value(1));
        }
        arguments.addAll(elements(call, call.object(2)));
        return spread(call, call.payload(0, GuestMethod.class), arguments);
    }

    private Forward spread(IntrinsicCall call, GuestMethod method, List<Object> boxed) {
        return forward(call, method, "(" + "Ljava/lang/Object;".repeat(boxed.size()) + ")Ljava/lang/Object;", boxed);
    }

    private Forward invoke(IntrinsicCall call) {
        GuestMethod method = call.payload(0, Typed.class).method();
        List<Object> all =
                IntStream.range(0, call.count()).mapToObj(call::value).toList();
        boolean packs =
                collects(call.payload(0, Typed.class)) && !passesAnArray(call, Type.getMethodType(call.descriptor()));
        if (method != null && !packs) {
            return forward(call, method, call.descriptor(), all.subList(1, all.size()));
        }
        return new Forward(
                adapters.computeIfAbsent(
                        List.of(call.descriptor()), key -> packer(call.vm().classes(), call.descriptor())),
                all);
    }

    static boolean collects(Typed handle) {
        GuestMethod method = handle.method();
        return method != null && method.has(Opcodes.ACC_VARARGS) && !handle.isAdapted();
    }

    /** Whether a call of the handle in argument 0 with a type has the array of the last arguments ready. */
    static boolean passesAnArray(IntrinsicCall call, Type called) {
        Type[] given = called.getArgumentTypes();
        Type[] taken = call.payload(0, Typed.class).type().getArgumentTypes();
        GuestClasses classes = call.vm().classes();
        return given.length == taken.length
                && classes.load(given[given.length - 1]).isSubtypeOf(classes.load(taken[taken.length - 1]));
    }

    /** Calls a handle that is combined or collects its arguments. The handle is the first argument. */
    private GuestMethod packer(GuestClasses classes, String called) {
        String descriptor = "(L" + HANDLE + ";" + called.substring(1);
        ClassNode type = MethodBuilder.newClass("Adapter$" + adapters.size(), List.of());
        MethodBuilder body = new MethodBuilder(type, true, "pack", descriptor);
        body.parameter(0);
        body.packParameters(1);
        body.call(
                Opcodes.INVOKESTATIC,
                Vm.GUEST_PACKAGE + "/Handles",
                "invokeWithArguments",
                "(L" + HANDLE + ";[Ljava/lang/Object;)Ljava/lang/Object;");
        Type result = Type.getReturnType(called);
        Boxes.convert(body, MethodBuilder.OBJECT, result);
        body.returnValue();
        return classes.define(type, true).method("pack" + descriptor);
    }

    private Forward forward(IntrinsicCall call, GuestMethod method, String descriptor, List<Object> arguments) {
        return new Forward(
                adapters.computeIfAbsent(
                        List.of(method, descriptor), key -> adapter(call.vm().classes(), method, descriptor)),
                arguments);
    }

    private GuestMethod adapter(GuestClasses classes, GuestMethod method, String descriptor) {
        Handle target = target(method);
        List<Type> operands = MethodBuilder.operands(target);
        if (operands.size() != Type.getArgumentCount(descriptor)) {
            throw new GuestError("invoke/WrongMethodTypeException", "cannot call " + method + " as " + descriptor);
        }
        ClassNode type = MethodBuilder.newClass("Adapter$" + adapters.size(), List.of());
        MethodBuilder body = new MethodBuilder(type, true, "adapt", descriptor);
        if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            body.create(target.getOwner());
        }
        for (int i = 0; i < operands.size(); i++) {
            Boxes.convert(body, body.parameter(i), operands.get(i));
        }
        body.call(target);
        Type wanted = Type.getReturnType(descriptor);
        if (MethodBuilder.result(target).getSort() != Type.VOID) {
            Boxes.convert(body, MethodBuilder.result(target), wanted);
        } else if (MethodBuilder.isReference(wanted)) {
            body.code().visitInsn(Opcodes.ACONST_NULL);
        } else if (wanted.getSort() != Type.VOID) {
            body.constant(GuestField.zero(wanted.getDescriptor()));
        }
        body.returnValue();
        return classes.define(type, true).method("adapt" + descriptor);
    }
}
