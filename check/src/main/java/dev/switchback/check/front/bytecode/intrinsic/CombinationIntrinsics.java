package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;

/** Method types, call sites, and what the guest's {@code Handles} needs to make one handle of others. */
final class CombinationIntrinsics {
    private static final String HANDLE = "java/lang/invoke/MethodHandle";
    private static final String METHOD_TYPE = "java/lang/invoke/MethodType";
    private static final String CONSTANT_SITE = "java/lang/invoke/ConstantCallSite";

    /** The field of a combined handle that has its body. Only the JDK's own code for handles would read it. */
    private static final String BODY = "form";

    private CombinationIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in(METHOD_TYPE)
                .action("<clinit>", call -> {
                    IntrinsicTable.leaveUninitialized(call, call.vm().classes().load(METHOD_TYPE));
                    call.vm()
                            .initialize(call.vm().classes().load(METHOD_TYPE))
                            .fill("NO_PTYPES", call.array("[Ljava/lang/Class;", List.of()));
                })
                .put(
                        "makeImpl",
                        call -> methodType(
                                call,
                                Type.getMethodType(MethodIntrinsics.parameters(MethodIntrinsics.types(call, 1, 2))
                                        + call.type(0).descriptor())))
                .put("parameterSlotCount", call -> (call.payload(0, Type.class).getArgumentsAndReturnSizes() >> 2) - 1);
        table.in(HANDLE)
                .put("asType", CombinationIntrinsics::asType)
                .put(
                        "type",
                        call -> methodType(call, call.payload(0, Typed.class).type()));
        table.in("java/lang/invoke/ConstantBootstraps").put("validateClassAccess", call -> call.value(1));
        table.in(CONSTANT_SITE)
                .action("<init>(L" + HANDLE + ";)", call -> call.object(0).fill("target", call.object(1)));
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("methodTypeOf", call -> methodType(call, Type.getMethodType(call.text(0))))
                .put("combine", call -> {
                    HeapObject handle =
                            call.allocate(HANDLE).blank().withPayload(new Typed(null, call.payload(0, Type.class)));
                    handle.fill(BODY, call.value(1));
                    return handle;
                })
                .put(
                        "bodyOf",
                        call -> call.payload(0, Typed.class).method() == null
                                ? call.object(0).peek(BODY)
                                : Null.VALUE)
                .action("adaptArguments", CombinationIntrinsics::adaptArguments)
                .put(
                        "widen",
                        call -> boxedAs(
                                call, call.value(0), Type.getType(call.type(1).descriptor())))
                .put("isVolatile", call -> call.type(0).field(call.text(1)).isVolatile())
                .put("constantTarget", call -> {
                    if (!call.object(0).type().isA(CONSTANT_SITE)) {
                        throw new Unsupported(
                                "links a call site whose target can change, which the checker does not model");
                    }
                    return call.object(0).peek("target");
                });
    }

    private static HeapObject methodType(IntrinsicCall call, Type type) {
        GuestClasses classes = call.vm().classes();
        List<Object> parameters = Arrays.stream(type.getArgumentTypes())
                .map(one -> call.mirror(classes.load(one)))
                .toList();
        Object result = call.mirror(classes.load(type.getReturnType()));
        return call.vm().heap().unique(METHOD_TYPE, type, made -> {
            made.fill("rtype", result);
            made.fill("ptypes", call.vm().heap().table("[Ljava/lang/Class;", parameters));
        });
    }

    private static Object asType(IntrinsicCall call) {
        Typed typed = call.payload(0, Typed.class);
        Type type = call.payload(1, Type.class);
        if (type.getArgumentCount() != typed.type().getArgumentCount()) {
            throw new Unsupported("changes the number of a handle's parameters, which the checker does not model");
        }
        if (type.equals(typed.type())) {
            return call.value(0);
        }
        if (MethodIntrinsics.collects(typed) && !MethodIntrinsics.passesAnArray(call, type)) {
            throw new Unsupported("adapts a handle of variable arity, which the checker does not model");
        }
        if (typed.method() != null) {
            return call.allocate(HANDLE).blank().withPayload(new Typed(typed.method(), type, true));
        }
        String signature = "retyped(L" + HANDLE + ";L" + METHOD_TYPE + ";)L" + HANDLE + ";";
        return new Forward(
                call.vm().classes().load(Vm.GUEST_PACKAGE + "/Handles").method(signature),
                List.of(call.value(0), call.value(1)));
    }

    /** The array is the caller's own. */
    private static void adaptArguments(IntrinsicCall call) {
        Typed typed = call.payload(0, Typed.class);
        Type[] parameters = typed.type().getArgumentTypes();
        HeapObject arguments = call.object(1);
        if (arguments.length() != parameters.length) {
            throw new GuestError(
                    "invoke/WrongMethodTypeException",
                    "cannot call " + typed.type() + " with " + arguments.length() + " arguments");
        }
        for (int index = 0; index < parameters.length; index++) {
            arguments.fill(
                    arguments.element(index),
                    boxedAs(call, arguments.peek(arguments.element(index)), parameters[index]));
        }
    }

    private static Object boxedAs(IntrinsicCall call, Object boxed, Type type) {
        if (!MethodBuilder.isReference(type)
                && HeapObject.of(boxed)
                        .type()
                        .name()
                        .equals(MethodBuilder.box(type).getInternalName())) {
            return boxed;
        }
        Object value = Boxes.convert(call, boxed, MethodBuilder.OBJECT, type);
        return MethodBuilder.isReference(type) ? value : Boxes.box(call, value, type);
    }
}
