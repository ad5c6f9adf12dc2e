package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestError;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;

/** The part of reflection that concurrent classes use: what a class is, and its fields by name. */
final class ReflectionIntrinsics {
    private static final int MODIFIERS = 0x7FFF & ~Opcodes.ACC_SUPER;

    private static final Pattern FILTERED = Pattern.compile(
            "java/lang/(Class|ClassLoader|Module|System|reflect/(AccessibleObject|Constructor|Field|Method))");

    private static final Pattern CLASS_NAME =
            Pattern.compile("[^\\[/;.][^\\[/;]*|\\[{1,255}([ZBCSIJFD]|L(?<element>[^\\[/;]+);)");

    private ReflectionIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        Map<GuestClass, Object> enumConstants = new HashMap<>();
        table.in("java/lang/Class")
                .uninitialized()
                .put("getPrimitiveClass", call -> call.mirror(primitive(call)))
                .put("forName(Ljava/lang/Module;Ljava/lang/String;)", ReflectionIntrinsics::inModule)
                .put("forName", ReflectionIntrinsics::forName)
                .put("getName", call -> call.vm().heap().literal(call.type(0).javaName()))
                .put(
                        "getSimpleName",
                        call -> call.vm().heap().literal(call.type(0).simpleName()))
                .put("getPackageName", call -> call.vm().heap().literal(packageName(call.type(0))))
                .put(
                        "isInstance",
                        call -> call.value(1) instanceof HeapObject object
                                && object.type().isSubtypeOf(call.type(0)))
                .put("isAssignableFrom", call -> call.type(1).isSubtypeOf(call.type(0)))
                .put("isInterface", call -> call.type(0).has(Opcodes.ACC_INTERFACE))
                .put("isRecord", call -> call.type(0).has(Opcodes.ACC_RECORD))
                .put("isArray", call -> call.type(0).isArray())
                .put("isPrimitive", call -> call.type(0).isPrimitive())
                .put("isHidden", call -> call.type(0).name().contains("$$Lambda$"))
                .put(
                        "getSuperclass",
                        call -> call.mirror(
                                call.type(0).has(Opcodes.ACC_INTERFACE)
                                        ? null
                                        : call.type(0).superclass()))
                .put(
                        "getInterfaces()",
                        call -> call.array(
                                "[Ljava/lang/Class;",
                                call.type(0).interfaces().stream()
                                        .map(call::mirror)
                                        .toList()))
                .put("getModifiers", call -> modifiers(call.type(0)))
                .put("desiredAssertionStatus", call -> !call.type(0).isJdk())
                .put("getEnumConstantsShared", call -> enumConstants(call, enumConstants))
                .put(
                        "getDeclaredField",
                        call -> field(call, declaredFields(call).get(call.text(1))))
                .put("getField", call -> field(call, publicField(call)))
                .put(
                        "getDeclaredFields()",
                        call -> call.array(
                                "[Ljava/lang/reflect/Field;",
                                declaredFields(call).values().stream()
                                        .map(one -> field(call, one))
                                        .toList()))
                .put(
                        "getFields",
                        call -> call.array(
                                "[Ljava/lang/reflect/Field;",
                                call.type(0).supertypes().stream()
                                        .flatMap(above -> above.declaredFields().values().stream())
                                        .filter(one -> (one.access() & Opcodes.ACC_PUBLIC) != 0)
                                        .map(one -> field(call, one))
                                        .toList()));
        AccessRights.addTo(table);
        table.in("java/lang/reflect/Field")
                .put(
                        "get getBoolean getByte getChar getShort getInt getLong getFloat getDouble",
                        call -> access(call, false))
                .put(
                        "set setBoolean setByte setChar setShort setInt setLong setFloat setDouble",
                        call -> access(call, true));
        table.in("jdk/internal/reflect/Reflection")
                .uninitialized()
                .ignore("registerMethodsToFilter registerFieldsToFilter")
                .put(
                        "getCallerClass",
                        call -> call.mirror(
                                call.thread().stack().get(1).method().owner()));
        for (String map : List.of("java/util/HashMap", "java/util/concurrent/ConcurrentHashMap")) {
            table.in(map).put("comparableClassFor", ReflectionIntrinsics::comparableClass);
        }
    }

    private static GuestClass primitive(IntrinsicCall call) {
        String name = call.text(0);
        return call.vm()
                .classes()
                .ofDescriptor(
                        switch (name) {
                            case "boolean" -> "Z";
                            case "long" -> "J";
                            default -> name.substring(0, 1).toUpperCase(Locale.ROOT);
                        });
    }

    static HeapObject findClass(IntrinsicCall call, String name) {
        GuestClass type = find(call.vm().classes(), name);
        if (type == null) {
            throw new GuestError("ClassNotFoundException", name);
        }
        return call.vm().heap().mirror(type);
    }

    /** Takes any text, as {@code Class.forName} does. */
    private static @Nullable GuestClass find(GuestClasses classes, String name) {
        Matcher parts = CLASS_NAME.matcher(name);
        if (!parts.matches()) {
            return null;
        }
        String element = parts.group("element");
        return element != null && find(classes, element) == null ? null : classes.find(name.replace('.', '/'));
    }

    private static Object inModule(IntrinsicCall call) {
        GuestClass type = find(call.vm().classes(), call.text(1));
        Module module = type == null ? null : LoaderIntrinsics.moduleOf(type);
        Object wanted = call.object(0).payload();
        return call.mirror(wanted == null || wanted.equals(module == null ? "" : module.getName()) ? type : null);
    }

    private static Object forName(IntrinsicCall call) {
        HeapObject mirror = findClass(call, call.text(0));
        if (call.count() == 3
                && !call.vm().platform().isReleased()
                && !LoaderIntrinsics.finds(
                        call, call.value(2), (GuestClass) Objects.requireNonNull(mirror.payload()))) {
            throw new GuestError("ClassNotFoundException", call.text(0));
        }
        if (call.count() == 1 || call.intValue(1) != 0) {
            call.vm().initialize((GuestClass) Objects.requireNonNull(mirror.payload()));
        }
        return mirror;
    }

    private static String packageName(GuestClass type) {
        return type.isArray()
                ? packageName(type.component())
                : type.isPrimitive() ? "java.lang" : type.packageName().replace('/', '.');
    }

    private static int modifiers(GuestClass type) {
        if (type.isArray()) {
            return (modifiers(type.component()) & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED | Opcodes.ACC_PRIVATE))
                    | Opcodes.ACC_FINAL
                    | Opcodes.ACC_ABSTRACT;
        }
        InnerClassNode nested = type.nesting();
        return (nested == null ? type.access() : nested.access) & MODIFIERS;
    }

    private static Object enumConstants(IntrinsicCall call, Map<GuestClass, Object> known) {
        GuestClass type = call.type(0);
        GuestMethod values = type.declaredMethods().get("values()[" + type.descriptor());
        if (values != null && type.has(Opcodes.ACC_ENUM) && call.vm().isStepped(type)) {
            call.vm().initialize(type);
            return new Forward(values, List.of());
        }
        if (values != null && type.has(Opcodes.ACC_ENUM) && !known.containsKey(type)) {
            known.put(type, call.vm().callAlone(values));
        }
        return known.getOrDefault(type, Null.VALUE);
    }

    /** The JDK hides the fields of its most sensitive classes. */
    private static Map<String, GuestField> declaredFields(IntrinsicCall call) {
        GuestClass type = call.type(0);
        if (!FILTERED.matcher(type.name()).matches() || AccessRights.isOpen(call, type)) {
            return type.declaredFields();
        }
        throw new Unsupported("asks for the fields of " + type + ", of which a JVM hides some");
    }

    private static @Nullable GuestField publicField(IntrinsicCall call) {
        GuestField field = call.type(0).findField(call.text(1));
        return field != null && (field.access() & Opcodes.ACC_PUBLIC) != 0 ? field : null;
    }

    private static HeapObject field(IntrinsicCall call, @Nullable GuestField field) {
        if (field == null) {
            throw new GuestError("NoSuchFieldException", call.text(1));
        }
        HeapObject reflected = AccessRights.reflected(call, "Field", field, field.owner(), field.access() & MODIFIERS);
        reflected.fill("name", call.vm().heap().literal(field.name()));
        reflected.fill("type", call.mirror(call.vm().classes().ofDescriptor(field.descriptor())));

        FieldNode declared = field.owner().declaration().fields.stream()
                .filter(node -> node.name.equals(field.name()))
                .findFirst()
                .orElseThrow();
        reflected.fill("signature", DeclarationIntrinsics.text(call, declared.signature));
        reflected.fill("annotations", AnnotationIntrinsics.unparsed(call, declared.visibleAnnotations));
        return reflected;
    }

    private static Object access(IntrinsicCall call, boolean writes) {
        GuestField field = call.payload(0, GuestField.class);
        AccessRights.check(call);
        boolean constant = field.isStatic() || field.owner().has(Opcodes.ACC_RECORD);
        if (writes
                && field.isFinal()
                && (constant || !AccessRights.isOverridden(call))
                && !call.vm().platform().isReleased()) {
            throw new GuestError(
                    "IllegalAccessException", "Can not set final field " + field.owner() + "." + field.name());
        }
        HeapObject holder = field.isStatic() ? call.vm().initialize(field.owner()) : call.object(1);
        if (!holder.type().isSubtypeOf(field.owner())) {
            throw new GuestError("IllegalArgumentException", holder.type() + " has no field " + field.name());
        }
        Mode mode = field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN;
        Type type = Type.getType(field.descriptor());
        if (writes) {
            Object value =
                    Boxes.convertArgument(call, call.value(2), Type.getArgumentTypes(call.descriptor())[1], type);
            call.vm().accesses().write(call.thread(), holder, field.slot(), mode, value);
            return IntrinsicTable.NOTHING;
        }
        Object value = call.vm().accesses().read(call.thread(), holder, field.slot(), mode);
        return Boxes.convertArgument(call, value, type, Type.getReturnType(call.descriptor()));
    }

    /** The real one asks whether a class C implements {@code Comparable<C>}. Such a class has that compareTo. */
    private static Object comparableClass(IntrinsicCall call) {
        GuestClass type = call.object(0).type();
        boolean comparable = type.interfaces().contains(call.vm().classes().load("java/lang/Comparable"))
                && type.declaredMethods().containsKey("compareTo(" + type.descriptor() + ")I");
        return call.mirror(comparable ? type : null);
    }
}
