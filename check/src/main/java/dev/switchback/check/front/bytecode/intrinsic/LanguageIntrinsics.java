package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Origin;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IllegalFormatException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Objects, arrays, strings, numbers, exceptions and references. */
final class LanguageIntrinsics {
    private LanguageIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        Intrinsic identityHash = call -> {
            if (!(call.value(0) instanceof HeapObject object)) {
                return 0;
            }
            if (object.payload() instanceof Heap.ThreadNumber) {
                ThreadIntrinsics.noteHash(call);
            } else if (!object.hasHash()) {
                RandomIntrinsics.note(call);
            }
            return call.vm().heap().identityHash(call.thread(), object);
        };
        table.in("java/lang/Object")
                .ignore("<init>")
                .put("getClass", call -> call.mirror(call.object(0).type()))
                .put("hashCode", identityHash);
        table.in("java/lang/System").put("identityHashCode", identityHash);
        // The real hashCode of these two caches its result, which would be a write to a shared object.
        table.in("java/lang/Enum").put("hashCode", identityHash);
        table.in("java/lang/String")
                .put("hashCode", call -> call.text(0).hashCode())
                .put("intern", call -> call.vm().heap().literal(call.text(0)));
        table.in("java/lang/StringUTF16").constant("isBigEndian", false);
        table.in("java/lang/Float")
                .put("floatToRawIntBits", call -> Float.floatToRawIntBits((float) call.value(0)))
                .put("intBitsToFloat", call -> Float.intBitsToFloat(call.intValue(0)));
        table.in("java/lang/Double")
                .put("doubleToRawLongBits", call -> Double.doubleToRawLongBits((double) call.value(0)))
                .put("longBitsToDouble", call -> Double.longBitsToDouble((long) call.value(0)));
        table.in("java/lang/Throwable")
                .put("fillInStackTrace()", LanguageIntrinsics::noteOrigin)
                .put("getOurStackTrace", LanguageIntrinsics::stackTrace);
        table.in("java/lang/NullPointerException")
                .put("fillInStackTrace", LanguageIntrinsics::noteOrigin)
                .put("getMessage", NullMessages::of);
        table.in("java/lang/ref/Reference")
                .uninitialized()
                .ignore("reachabilityFence")
                .put(
                        "get0",
                        call -> call.vm().accesses().read(call.thread(), call.object(0), referent(call), Mode.PLAIN));
        for (String reference : List.of("java/lang/ref/Reference", "java/lang/ref/PhantomReference")) {
            table.in(reference)
                    .put(
                            "refersTo0",
                            call -> call.vm().accesses().read(call.thread(), call.object(0), referent(call), Mode.PLAIN)
                                    == call.value(1))
                    .action(
                            "clear0",
                            call -> call.vm()
                                    .accesses()
                                    .write(call.thread(), call.object(0), referent(call), Mode.PLAIN, Null.VALUE));
        }
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("length", call -> call.object(0).length())
                .put("load", LanguageIntrinsics::load)
                .put("loadBoxed", LanguageIntrinsics::loadBoxed)
                .action("store", call -> store(call, call.value(2)))
                .put("allocateLike", LanguageIntrinsics::allocateLike)
                .put("copyUnobserved", LanguageIntrinsics::copyUnobserved)
                .put("fieldName", call -> call.vm().heap().literal(field(call).name()))
                .put("isFinal", call -> field(call).isFinal())
                .put(
                        "overridesEquals",
                        call -> call.object(0)
                                        .type()
                                        .method("equals(Ljava/lang/Object;)Z")
                                        .owner()
                                        .superclass()
                                != null)
                .put("published", LanguageIntrinsics::published)
                .put("identity", LanguageIntrinsics::identity)
                .put("format", LanguageIntrinsics::format)
                .refuse("refuseFormattable", "formats a Formattable, which the checker does not model");
        table.in("java/lang/reflect/Array")
                .put("getLength", call -> {
                    elementType(call);
                    return call.object(0).length();
                })
                .put("newArray", call -> {
                    if (call.type(0).descriptor().equals("V")) {
                        throw new GuestError("IllegalArgumentException", null);
                    }
                    return call.vm()
                            .heap()
                            .allocateArray(call.thread(), call.vm().classes().arrayOf(call.type(0)), call.intValue(1));
                })
                .put("get getBoolean getByte getChar getShort getInt getLong getFloat getDouble", call -> {
                    Type element = elementType(call);
                    return Boxes.convertArgument(call, load(call), element, Type.getReturnType(call.descriptor()));
                })
                .action(
                        "set setBoolean setByte setChar setShort setInt setLong setFloat setDouble",
                        call -> store(
                                call,
                                Boxes.convertArgument(
                                        call,
                                        call.value(2),
                                        Type.getArgumentTypes(call.descriptor())[2],
                                        elementType(call))));
    }

    /** These are pure functions of doubles, so the host can answer. */
    static Intrinsic strictMath(GuestMethod method) {
        Class<?>[] parameters =
                Collections.nCopies(method.argumentCount(), double.class).toArray(Class<?>[]::new);
        return call -> {
            try {
                Object[] arguments =
                        IntStream.range(0, call.count()).mapToObj(call::value).toArray();
                return StrictMath.class.getMethod(method.name(), parameters).invoke(null, arguments);
            } catch (ReflectiveOperationException missing) {
                throw new Unsupported("calls the native method " + method + ", which the checker does not model");
            }
        };
    }

    private static Object noteOrigin(IntrinsicCall call) {
        HeapObject throwable = call.object(0);
        if (throwable.isUnobserved(call.thread())) {
            throwable.withPayload(Origin.of(call.thread(), throwable));
        }
        return throwable;
    }

    /** The frames of the call, as if a thread had been started on it. An exception that has been given others keeps those. */
    private static Object stackTrace(IntrinsicCall call) {
        HeapObject throwable = call.object(0);
        Object given = call.vm()
                .accesses()
                .read(
                        call.thread(),
                        throwable,
                        throwable.type().field("stackTrace").slot(),
                        Mode.PLAIN);
        GuestClass throwables = call.vm().classes().load("java/lang/Throwable");
        Object unassigned = call.vm()
                .initialize(throwables)
                .peek(throwables.field("UNASSIGNED_STACK").slot());
        if (given != unassigned || !(throwable.payload() instanceof Origin origin)) {
            return given == Null.VALUE ? unassigned : given;
        }
        List<Object> frames = new ArrayList<>();
        origin.stack()
                .forEach(at -> frames.add(frame(
                        call,
                        at.method().owner(),
                        at.method().name(),
                        at.method().line(at.pc()))));
        frames.add(frame(call, call.vm().classes().load("java/lang/Thread"), "run", 0));
        return call.array("[Ljava/lang/StackTraceElement;", frames);
    }

    static HeapObject frame(IntrinsicCall call, GuestClass type, String method, int line) {
        Heap heap = call.vm().heap();
        Module module = LoaderIntrinsics.moduleOf(type);
        HeapObject frame = call.allocate("java/lang/StackTraceElement");
        frame.fill("moduleName", module == null ? Null.VALUE : heap.literal(module.getName()));
        frame.fill("declaringClass", heap.literal(type.javaName()));
        frame.fill("methodName", heap.literal(method));
        frame.fill("fileName", heap.literal(type.sourceFile()));
        frame.fill("lineNumber", line > 0 ? line : -1);
        return frame;
    }

    private static int referent(IntrinsicCall call) {
        return call.vm()
                .classes()
                .load("java/lang/ref/Reference")
                .field("referent")
                .slot();
    }

    private static GuestField field(IntrinsicCall call) {
        return call.object(0).type().instanceFields().get(call.intValue(1));
    }

    private static Object load(IntrinsicCall call) {
        HeapObject object = call.object(0);
        return call.vm().accesses().read(call.thread(), object, object.element(call.intValue(1)), Mode.PLAIN);
    }

    private static Object loadBoxed(IntrinsicCall call) {
        GuestClass type = call.object(0).type();
        String descriptor =
                type.isArray() ? type.component().descriptor() : field(call).descriptor();
        return Boxes.convert(call, load(call), Type.getType(descriptor), MethodBuilder.OBJECT);
    }

    private static Object published(IntrinsicCall call) {
        HeapObject holder = call.object(0);
        Object first = holder.peek(field(call).slot());
        boolean simple = !(first instanceof HeapObject object)
                || object.type().name().equals("java/lang/String")
                || MethodBuilder.unboxed(object.type().name()) != null;
        return holder.maker() != null && simple && first != HeapObject.MISSING
                ? Boxes.convert(call, first, Type.getType(field(call).descriptor()), MethodBuilder.OBJECT)
                : Null.VALUE;
    }

    private static Type elementType(IntrinsicCall call) {
        GuestClass type = call.object(0).type();
        if (!type.isArray()) {
            throw new GuestError("IllegalArgumentException", "Argument is not an array");
        }
        return Type.getType(type.component().descriptor());
    }

    private static void store(IntrinsicCall call, Object given) {
        HeapObject object = call.object(0);
        Object value = object.type().isArray() ? object.storable(given) : given;
        call.vm().accesses().write(call.thread(), object, object.element(call.intValue(1)), Mode.PLAIN, value);
    }

    private static Object allocateLike(IntrinsicCall call) {
        HeapObject original = call.object(0);
        return original.type().isArray()
                ? call.vm().heap().allocateArray(call.thread(), original.type(), original.length())
                : call.vm().heap().allocate(call.thread(), original.type());
    }

    private static boolean copyUnobserved(IntrinsicCall call) {
        HeapObject source = call.object(0);
        HeapObject target = call.object(2);
        int from = call.intValue(1);
        int to = call.intValue(3);
        int length = call.intValue(4);
        if (!source.type().isArray()
                || !target.type().isArray()
                || (source.type() != target.type()
                        && (source.type().component().isPrimitive()
                                || target.type().component().isPrimitive()))) {
            throw new GuestError("ArrayStoreException", "arraycopy: type mismatch");
        }
        if ((from | to | length) < 0 || length > source.length() - from || length > target.length() - to) {
            throw new GuestError("ArrayIndexOutOfBoundsException", "arraycopy: out of bounds");
        }
        if (!source.isUnobserved(call.thread()) || !target.isUnobserved(call.thread())) {
            return false;
        }
        Object[] values = IntStream.range(from, from + length)
                .mapToObj(i -> call.vm().accesses().read(call.thread(), source, source.element(i), Mode.PLAIN))
                .toArray();
        for (int i = 0; i < length; i++) {
            call.vm()
                    .accesses()
                    .write(call.thread(), target, target.element(to + i), Mode.PLAIN, target.storable(values[i]));
        }
        return true;
    }

    private static Object identity(IntrinsicCall call) {
        HeapObject object = call.object(0);
        HeapObject.Maker maker = object.maker();
        if (maker != null) {
            return call.string(" from p" + maker.thread() + "'s call " + (maker.call() + 1));
        }
        return object.isShared()
                ? call.string("@" + Integer.toHexString(call.vm().heap().identityHash(call.thread(), object)))
                : Null.VALUE;
    }

    private static Object format(IntrinsicCall call) {
        Locale locale = call.value(0) == Null.VALUE
                ? Locale.getDefault(Locale.Category.FORMAT)
                : Locale.forLanguageTag(call.text(0));
        HeapObject given = call.object(2);
        @Nullable Object[] arguments = new Object[given.length()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = Boxes.toHost(given.peek(given.element(i)));
        }
        try {
            return call.string(String.format(locale, call.text(1), arguments));
        } catch (IllegalFormatException unfit) {
            throw new Unsupported("uses a format that does not fit strings and boxes (" + unfit + ")");
        }
    }
}
