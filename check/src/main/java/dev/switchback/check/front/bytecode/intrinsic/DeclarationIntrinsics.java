package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Position;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.ParameterNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** The natives through which the JDK's reflection reads a class file: signatures, nesting, records and packages. */
final class DeclarationIntrinsics {
    private DeclarationIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/Class")
                .put("getGenericSignature0", call -> text(call, call.type(0).declaration().signature))
                .put("getDeclaringClass0", call -> {
                    InnerClassNode nesting = call.type(0).nesting();
                    return nesting == null || nesting.outerName == null ? Null.VALUE : mirror(call, nesting.outerName);
                })
                .put(
                        "getSimpleBinaryName0",
                        call -> text(
                                call,
                                call.type(0).simpleName().isEmpty()
                                        ? null
                                        : call.type(0).simpleName()))
                .put("getEnclosingMethod0", call -> {
                    ClassNode type = call.type(0).declaration();
                    return type.outerClass == null
                            ? Null.VALUE
                            : call.array(
                                    "[Ljava/lang/Object;",
                                    List.of(
                                            mirror(call, type.outerClass),
                                            text(call, type.outerMethod),
                                            text(call, type.outerMethodDesc)));
                })
                .put("getEnclosingMethod", call -> enclosing(call, false))
                .put("getEnclosingConstructor", call -> enclosing(call, true))
                .put("getDeclaredClasses0", call -> mirrors(call, call.type(0).memberClasses()))
                .put("getNestHost0", call -> mirror(call, call.type(0).nestHost()))
                .put("getPermittedSubclasses0", call -> {
                    List<String> permitted = call.type(0).declaration().permittedSubclasses;
                    return permitted == null ? Null.VALUE : mirrors(call, permitted);
                })
                .put("getRecordComponents0", DeclarationIntrinsics::components)
                .put("getPackage", DeclarationIntrinsics::packageOf);
        table.in("java/lang/reflect/Executable").put("getParameters0", DeclarationIntrinsics::parameters);
        table.in("java/lang/Package")
                .put("getImplementationTitle", call -> attribute(call, Attributes.Name.IMPLEMENTATION_TITLE))
                .put("getImplementationVersion", call -> attribute(call, Attributes.Name.IMPLEMENTATION_VERSION))
                .put("getImplementationVendor", call -> attribute(call, Attributes.Name.IMPLEMENTATION_VENDOR))
                .put("getSpecificationTitle", call -> attribute(call, Attributes.Name.SPECIFICATION_TITLE))
                .put("getSpecificationVersion", call -> attribute(call, Attributes.Name.SPECIFICATION_VERSION))
                .put("getSpecificationVendor", call -> attribute(call, Attributes.Name.SPECIFICATION_VENDOR))
                .put(
                        "getPackageInfo",
                        call -> call.mirror(Objects.requireNonNullElseGet(
                                call.vm()
                                        .classes()
                                        .find(call.payload(0, InPackage.class)
                                                        .member()
                                                        .packageName() + "/package-info"),
                                () -> call.vm().classes().load("java/lang/Object"))));
        table.in(Vm.GUEST_PACKAGE + "/Primitives").put("callers", DeclarationIntrinsics::callers);
    }

    /** A package, by the first of its classes that was asked for it. */
    private record InPackage(GuestClass member) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof InPackage that && toString().equals(that.toString());
        }

        @Override
        public int hashCode() {
            return toString().hashCode();
        }

        @Override
        public String toString() {
            return member.packageName().replace('/', '.');
        }
    }

    static Object text(IntrinsicCall call, @Nullable String text) {
        return text == null ? Null.VALUE : call.vm().heap().literal(text);
    }

    private static Object mirror(IntrinsicCall call, String name) {
        return call.mirror(call.vm().classes().load(name));
    }

    static HeapObject mirrors(IntrinsicCall call, List<String> names) {
        return call.array(
                "[Ljava/lang/Class;",
                names.stream().map(name -> mirror(call, name)).toList());
    }

    private static Object enclosing(IntrinsicCall call, boolean isConstructor) {
        ClassNode type = call.type(0).declaration();
        return type.outerMethod == null
                        || type.outerMethod.equals("<clinit>")
                        || type.outerMethod.equals("<init>") != isConstructor
                ? Null.VALUE
                : MethodIntrinsics.reflect(
                        call,
                        call.vm().classes().load(type.outerClass).method(type.outerMethod + type.outerMethodDesc));
    }

    private static Object components(IntrinsicCall call) {
        GuestClass type = call.type(0);
        List<HeapObject> components = new ArrayList<>();
        for (RecordComponentNode node :
                Objects.requireNonNullElse(type.declaration().recordComponents, List.<RecordComponentNode>of())) {
            HeapObject component = call.allocate("java/lang/reflect/RecordComponent");
            component.fill("clazz", call.value(0));
            component.fill("name", text(call, node.name));
            component.fill("type", call.mirror(call.vm().classes().load(Type.getType(node.descriptor))));
            component.fill("accessor", MethodIntrinsics.reflect(call, type.method(node.name + "()" + node.descriptor)));
            component.fill("signature", text(call, node.signature));
            component.fill("annotations", AnnotationIntrinsics.unparsed(call, node.visibleAnnotations));
            component.fill("typeAnnotations", HeapObject.MISSING);
            components.add(component);
        }
        return call.array("[Ljava/lang/reflect/RecordComponent;", components);
    }

    private static Object parameters(IntrinsicCall call) {
        List<ParameterNode> nodes = call.payload(0, GuestMethod.class).declaration().parameters;
        List<HeapObject> parameters = new ArrayList<>();
        for (ParameterNode node : Objects.requireNonNullElse(nodes, List.<ParameterNode>of())) {
            HeapObject parameter = call.allocate("java/lang/reflect/Parameter");
            parameter.fill("name", text(call, node.name));
            parameter.fill("modifiers", node.access);
            parameter.fill("executable", call.value(0));
            parameter.fill("index", parameters.size());
            parameters.add(parameter);
        }
        return nodes == null ? Null.VALUE : call.array("[Ljava/lang/reflect/Parameter;", parameters);
    }

    private static Object packageOf(IntrinsicCall call) {
        GuestClass type = call.type(0);
        InPackage key = new InPackage(type);
        return type.isArray() || type.isPrimitive()
                ? Null.VALUE
                : call.vm()
                        .heap()
                        .unique("java/lang/Package", key, made -> made.fill("name", text(call, key.toString())));
    }

    /** From the manifest of the package's jar, where a section for the package comes first. */
    private static Object attribute(IntrinsicCall call, Attributes.Name name) {
        GuestClass member = call.payload(0, InPackage.class).member();
        List<URL> places = member.isJdk() ? List.of() : call.vm().classes().resources(member.name() + ".class");
        try {
            Manifest manifest = !places.isEmpty() && places.get(0).openConnection() instanceof JarURLConnection jar
                    ? jar.getManifest()
                    : null;
            if (manifest == null) {
                return Null.VALUE;
            }
            Attributes own = manifest.getAttributes(member.packageName() + "/");
            return text(
                    call, (own != null && own.containsKey(name) ? own : manifest.getMainAttributes()).getValue(name));
        } catch (IOException unreadable) {
            throw new Unsupported("needs the manifest of " + member + ", which cannot be read (" + unreadable + ")");
        }
    }

    /** For each frame its class, and then its element of a stack trace. */
    private static Object callers(IntrinsicCall call) {
        List<Object> frames = new ArrayList<>();
        for (Position at : call.thread().stack()) {
            if (!at.isHidden()) {
                frames.add(call.mirror(at.method().owner()));
                frames.add(LanguageIntrinsics.frame(
                        call,
                        at.method().owner(),
                        at.method().name(),
                        at.method().line(at.pc())));
            }
        }
        GuestClass thread = call.vm().classes().load("java/lang/Thread");
        frames.addAll(List.of(call.mirror(thread), LanguageIntrinsics.frame(call, thread, "run", 0)));
        return call.array("[Ljava/lang/Object;", frames);
    }
}
