package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** {@code VarHandle}s and the field updaters.  */
final class HandleIntrinsics {
    private static final String HANDLE = "java/lang/invoke/VarHandle";
    private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

    /**
     * The payload of a handle.
     *
     * @param holder the class of the receiver or the array
     * @param field null for an array's elements
     * @param exact whether a call has to have just the handle's own types
     */
    private record Variable(GuestClass holder, @Nullable GuestField field, GuestClass type, boolean exact) {
        Variable(GuestClass holder, @Nullable GuestField field, GuestClass type) {
            this(holder, field, type, false);
        }
    }

    private HandleIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/invoke/MethodHandles")
                .put(
                        "lookup",
                        call -> lookup(
                                call, call.thread().stack().get(0).method().owner()))
                .put("publicLookup", call -> lookup(call, call.vm().classes().load("java/lang/Object")))
                .put("privateLookupIn", call -> {
                    if (!AccessRights.isOpen(call, call.type(0))) {
                        throw new GuestError(
                                "IllegalAccessException",
                                "the module of " + call.type(0) + " does not open its package");
                    }
                    return lookup(call, call.type(0));
                })
                .put(
                        "byteArrayViewVarHandle",
                        call -> call.allocate(HANDLE)
                                .blank()
                                .withPayload(
                                        new ByteView(call.type(0).component().descriptor(), isBigEndian(call))))
                .put(
                        "arrayElementVarHandle",
                        call -> handle(
                                call,
                                new Variable(call.type(0), null, call.type(0).component())));
        table.in(Vm.GUEST_PACKAGE + "/Primitives").put("lookupIn", call -> lookup(call, call.type(0)));
        table.in(LOOKUP)
                .put("in", call -> lookup(call, call.type(1)))
                .put("lookupClass", call -> call.mirror(call.type(0)))
                .put("ensureInitialized", call -> {
                    call.vm().initialize(call.type(1));
                    return call.value(1);
                })
                .put("findVarHandle", call -> find(call, call.type(1), call.text(2), call.type(3), false))
                .put("findStaticVarHandle", call -> find(call, call.type(1), call.text(2), call.type(3), true))
                .put("unreflectVarHandle", call -> {
                    GuestField field = call.payload(1, GuestField.class);
                    GuestClass type = call.vm().classes().ofDescriptor(field.descriptor());
                    return handle(call, new Variable(field.owner(), field, type));
                });
        table.in("jdk/internal/invoke/MhUtil").put("findVarHandle", call -> {
            int name = call.count() - 2;
            GuestClass holder = call.type(name == 2 ? 1 : 0);
            return find(call, holder, call.text(name), call.type(name + 1), false);
        });
        table.in(HANDLE)
                .put("withInvokeExactBehavior", call -> withExactness(call, true))
                .put("withInvokeBehavior", call -> withExactness(call, false))
                .put(
                        "varType",
                        call -> call.mirror(call.payload(0, Variable.class).type()))
                .put("coordinateTypes", HandleIntrinsics::coordinateTypes)
                .fences("acquireFence", "releaseFence");
        for (String kind : List.of("Integer", "Long", "Reference")) {
            String updater = "java/util/concurrent/atomic/Atomic" + kind + "FieldUpdater";
            String implementation =
                    updater + (kind.equals("Long") ? "$CASUpdater" : "$Atomic" + kind + "FieldUpdaterImpl");
            table.in(updater).put("newUpdater", call -> updater(call, implementation, kind));
        }
    }

    private static HeapObject lookup(IntrinsicCall call, GuestClass type) {
        return call.allocate(LOOKUP).blank().withPayload(type);
    }

    private static boolean isBigEndian(IntrinsicCall call) {
        GuestClass orders = call.object(1).type();
        return call.value(1)
                == call.vm().initialize(orders).peek(orders.field("BIG_ENDIAN").slot());
    }

    private static Object accessBytes(IntrinsicCall call, AtomicOperation operation, ByteView view) {
        String exact = operation.operands() == 0 ? "([BI)" + view.type() : "([BI" + view.type() + ")V";
        if (!call.descriptor().equals(exact)) {
            throw new Unsupported("uses a view of bytes other than by get and set with its exact types");
        }
        return view.access(
                call,
                operation,
                call.object(1),
                call.intValue(2),
                operation.operands() == 0 ? List.of() : List.of(call.value(3)));
    }

    private static HeapObject find(
            IntrinsicCall call, GuestClass holder, String name, GuestClass type, boolean isStatic) {
        GuestField field = holder.findField(name);
        if (field == null || !field.descriptor().equals(type.descriptor())) {
            throw new GuestError("NoSuchFieldException", "no such field: " + holder + "." + name + "/" + type);
        }
        if (field.isStatic() != isStatic) {
            throw new GuestError("IllegalAccessException", "no such field: " + holder + "." + name + "/" + type);
        }
        AccessRights.check(call, call.type(0), field.owner(), field.access());
        return handle(call, new Variable(holder, field, type));
    }

    private static HeapObject handle(IntrinsicCall call, Variable variable) {
        return call.allocate(HANDLE).blank().withPayload(variable);
    }

    /** A view of bytes takes only its exact types anyway. */
    private static Object withExactness(IntrinsicCall call, boolean exact) {
        return call.object(0).payload() instanceof Variable variable
                        && variable.exact() != exact
                        && !call.vm().platform().isReleased()
                ? handle(call, new Variable(variable.holder(), variable.field(), variable.type(), exact))
                : call.value(0);
    }

    private static String exactDescriptor(Variable variable, AtomicOperation operation) {
        GuestField field = variable.field();
        String coordinates = field == null
                ? variable.holder().descriptor() + "I"
                : field.isStatic() ? "" : variable.holder().descriptor();
        String type = variable.type().descriptor();
        return "(" + coordinates + type.repeat(operation.operands()) + ")"
                + (operation.answersWhether() ? "Z" : operation.kind() == Access.Kind.WRITE ? "V" : type);
    }

    private static Object coordinateTypes(IntrinsicCall call) {
        Variable variable = call.payload(0, Variable.class);
        GuestField field = variable.field();
        Object[] types = {
            call.mirror(variable.holder()), call.mirror(call.vm().classes().load(Type.INT_TYPE))
        };
        int count = field == null ? 2 : field.isStatic() ? 0 : 1;
        GuestMethod of = call.vm()
                .classes()
                .load("java/util/List")
                .method("of(" + "Ljava/lang/Object;".repeat(count) + ")Ljava/util/List;");
        return call.vm().callAlone(of, Arrays.copyOf(types, count));
    }

    static @Nullable Intrinsic accessMode(String name) {
        AtomicOperation operation = AtomicOperation.parse(name);
        return operation == null
                ? null
                : call -> call.object(0).payload() instanceof ByteView view
                        ? accessBytes(call, operation, view)
                        : access(call, operation);
    }

    private static Object access(IntrinsicCall call, AtomicOperation operation) {
        Variable variable = call.payload(0, Variable.class);
        GuestField field = variable.field();
        Type[] given = Type.getArgumentTypes(call.descriptor());
        int coordinates = field == null ? 2 : field.isStatic() ? 0 : 1;
        if (variable.exact() && !call.descriptor().equals(exactDescriptor(variable, operation))) {
            throw new GuestError(
                    "invoke/WrongMethodTypeException",
                    "expected " + exactDescriptor(variable, operation) + " but found " + call.descriptor());
        }
        if (given.length != coordinates + operation.operands()) {
            throw new Unsupported("calls a VarHandle with the wrong number of arguments");
        }
        if ((field != null && field.isFinal() && operation.kind() != Access.Kind.READ)
                || !operation.appliesTo(variable.type().descriptor())) {
            throw new GuestError("UnsupportedOperationException", null);
        }
        HeapObject holder = field != null && field.isStatic()
                ? call.vm().initialize(field.owner())
                : HeapObject.of(HeapObject.cast(call.value(1), variable.holder()));
        int slot = field != null
                ? field.slot()
                : holder.element((int) Boxes.convert(call, call.value(2), given[1], Type.INT_TYPE));
        Type type = Type.getType(variable.type().descriptor());
        List<Object> operands = new ArrayList<>();
        for (int i = coordinates; i < given.length; i++) {
            Object operand = Boxes.convert(call, call.value(i + 1), given[i], type);
            operands.add(field == null && i == given.length - 1 ? holder.storable(operand) : operand);
        }
        Object result = operation.apply(call, holder, slot, operands);
        Type wanted = Type.getReturnType(call.descriptor());
        return wanted.getSort() == Type.VOID || operation.answersWhether()
                ? result
                : Boxes.convert(call, result, type, wanted);
    }

    /** Makes the JDK's own updater, whose methods use {@code Unsafe}, without the reflection of its constructor. */
    private static HeapObject updater(IntrinsicCall call, String implementation, String kind) {
        GuestClass holder = call.type(0);
        GuestField field = holder.declaredFields().get(call.text(call.count() - 1));
        if (field == null) {
            throw new GuestError("RuntimeException", "java.lang.NoSuchFieldException: " + call.text(call.count() - 1));
        }
        String descriptor = call.count() == 3 ? call.type(1).descriptor() : kind.equals("Long") ? "J" : "I";
        if (!field.descriptor().equals(descriptor) || !field.isVolatile() || field.isStatic()) {
            throw new GuestError(
                    "IllegalArgumentException", field.name() + " is no volatile instance field of that type");
        }
        call.vm().initialize(call.vm().classes().load(implementation));
        HeapObject updater = call.allocate(implementation).blank();
        updater.fill("offset", UnsafeIntrinsics.offset(field));
        updater.fill("cclass", call.value(0));
        updater.fill("tclass", call.value(0));
        updater.fill("vclass", call.value(1));
        return updater;
    }
}
