package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.MethodBuilder;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/**
 * Annotations. Where the JDK keeps their bytes, an empty array has what ASM has read as its payload, and this class stands in
 * for the parser. All the rest is the JDK's own code.
 */
final class AnnotationIntrinsics {
    private static final String ANNOTATIONS = Vm.GUEST_PACKAGE + "/Annotations";

    /** The annotations of a declaration, or of each of a method's parameters. */
    private record Unparsed(List<List<AnnotationNode>> groups) {}

    /** Each value is made once, as if before the threads start. */
    private final IdentityHashMap<Object, Object> values = new IdentityHashMap<>();

    private int generated;

    private AnnotationIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        AnnotationIntrinsics parser = new AnnotationIntrinsics();
        table.in("java/lang/Class")
                .put("getRawAnnotations", call -> unparsed(call, call.type(0).declaration().visibleAnnotations))
                .put("getRawTypeAnnotations", call -> none(call.type(0).declaration().visibleTypeAnnotations))
                .constant("getConstantPool", Null.VALUE);
        table.in("java/lang/reflect/Executable")
                .put(
                        "getTypeAnnotationBytes0",
                        call -> none(call.payload(0, GuestMethod.class).declaration().visibleTypeAnnotations));
        table.in("java/lang/reflect/Field").put("getTypeAnnotationBytes0", call -> {
            GuestField field = call.payload(0, GuestField.class);
            return none(field.owner().declaration().fields.stream()
                    .filter(node -> node.name.equals(field.name()))
                    .findFirst()
                    .orElseThrow()
                    .visibleTypeAnnotations);
        });
        table.in("java/lang/Class$Atomic")
                .uninitialized()
                .constant("casReflectionData casAnnotationData casAnnotationType", true);
        table.in("sun/reflect/annotation/AnnotationParser")
                .put("parseAnnotations parseSelectAnnotations", call -> {
                    GuestMethod byType = call.vm()
                            .classes()
                            .load(ANNOTATIONS)
                            .method("byType([Ljava/lang/annotation/Annotation;)Ljava/util/Map;");
                    List<AnnotationNode> given = call.value(0) == Null.VALUE
                            ? List.of()
                            : call.payload(0, Unparsed.class).groups().get(0);
                    return new Forward(
                            byType,
                            List.of(parser.parse(
                                    call,
                                    given.stream()
                                            .filter(one -> isSelected(call, one))
                                            .toList())));
                })
                .put(
                        "parseParameterAnnotations",
                        call -> call.array(
                                "[[Ljava/lang/annotation/Annotation;",
                                call.payload(0, Unparsed.class).groups().stream()
                                        .map(group -> parser.parse(call, group))
                                        .toList()));
        table.in("java/lang/reflect/Method").put("getDefaultValue", call -> {
            GuestMethod element = call.payload(0, GuestMethod.class);
            Object value = element.declaration().annotationDefault;
            return value == null ? Null.VALUE : parser.make(call.vm(), value, Type.getReturnType(element.descriptor()));
        });
    }

    /** An annotated type can be described as long as its declaration has no annotations on types. */
    private static Object none(@Nullable List<TypeAnnotationNode> annotations) {
        if (annotations != null) {
            throw new Unsupported("reads annotations on types, which the checker does not model");
        }
        return Null.VALUE;
    }

    static Object unparsed(IntrinsicCall call, @Nullable List<AnnotationNode> annotations) {
        return annotations == null
                ? Null.VALUE
                : call.array("[B", List.of()).withPayload(new Unparsed(List.of(annotations)));
    }

    static Object unparsedOfParameters(IntrinsicCall call, GuestMethod method) {
        List<AnnotationNode>[] given = method.declaration().visibleParameterAnnotations;
        if (given == null) {
            return Null.VALUE;
        }
        int declared = method.declaration().visibleAnnotableParameterCount;
        List<List<AnnotationNode>> groups = new ArrayList<>();
        for (int index = 0; index < (declared > 0 ? declared : given.length); index++) {
            groups.add(Objects.requireNonNullElse(given[index], List.of()));
        }
        return call.array("[B", List.of()).withPayload(new Unparsed(groups));
    }

    /** The JDK selects just these two, to describe an annotation's own class. */
    private static boolean isSelected(IntrinsicCall call, AnnotationNode annotation) {
        return call.count() == 3 || annotation.desc.matches("Ljava/lang/annotation/(Retention|Inherited);");
    }

    /** As on a JVM, one whose class is missing is left out. */
    private HeapObject parse(IntrinsicCall call, List<AnnotationNode> annotations) {
        return call.array(
                "[Ljava/lang/annotation/Annotation;",
                annotations.stream()
                        .filter(annotation -> call.vm()
                                        .classes()
                                        .find(Type.getType(annotation.desc).getInternalName())
                                != null)
                        .map(annotation -> make(call.vm(), annotation, Type.getType(annotation.desc)))
                        .toList());
    }

    private Object make(Vm vm, Object value, Type type) {
        Object made = values.get(value);
        if (made == null) {
            ClassNode maker = MethodBuilder.newClass("Annotation$" + generated++, List.of());
            MethodBuilder body = new MethodBuilder(maker, true, "make", "()Ljava/lang/Object;");
            pushBoxed(body, vm.classes(), value, type);
            body.returnValue();
            made = vm.callAlone(vm.classes().define(maker, true).method("make()Ljava/lang/Object;"));
            values.put(value, made);
        }
        return made;
    }

    private static void pushBoxed(MethodBuilder body, GuestClasses classes, Object value, Type type) {
        push(body, classes, value, type);
        body.convert(type, MethodBuilder.OBJECT);
    }

    private static void push(MethodBuilder body, GuestClasses classes, Object value, Type type) {
        if (value instanceof AnnotationNode annotation) {
            GuestClass declaration = classes.ofDescriptor(annotation.desc);
            List<Runnable> namesAndValues = new ArrayList<>();
            for (GuestMethod element : declaration.declaredMethods().values()) {
                Object given = valueOf(annotation, element);
                if (given != null) {
                    namesAndValues.add(() -> body.constant(element.name()));
                    namesAndValues.add(() -> pushBoxed(body, classes, given, Type.getReturnType(element.descriptor())));
                }
            }
            body.constant(Type.getType(annotation.desc));
            body.array(MethodBuilder.OBJECT, namesAndValues, Runnable::run);
            body.call(Opcodes.INVOKESTATIC, ANNOTATIONS, "members", "([Ljava/lang/Object;)Ljava/util/Map;");
            body.call(
                    Opcodes.INVOKESTATIC,
                    "sun/reflect/annotation/AnnotationParser",
                    "annotationForMap",
                    "(Ljava/lang/Class;Ljava/util/Map;)Ljava/lang/annotation/Annotation;");
        } else if (value instanceof List<?> items) {
            Type element = Type.getType(type.getDescriptor().substring(1));
            body.array(element, items, item -> push(body, classes, item, element));
        } else if (value instanceof String[] constant) {
            body.code()
                    .visitFieldInsn(
                            Opcodes.GETSTATIC, Type.getType(constant[0]).getInternalName(), constant[1], constant[0]);
        } else if (value instanceof Boolean truth) {
            body.constant(truth ? 1 : 0);
        } else if (value instanceof Character character) {
            body.constant((int) character);
        } else {
            body.constant(
                    value instanceof Byte || value instanceof Short ? (Object) ((Number) value).intValue() : value);
        }
    }

    private static @Nullable Object valueOf(AnnotationNode annotation, GuestMethod element) {
        for (int at = 0; annotation.values != null && at < annotation.values.size(); at += 2) {
            if (annotation.values.get(at).equals(element.name())) {
                return annotation.values.get(at + 1);
            }
        }
        return element.declaration().annotationDefault;
    }
}
