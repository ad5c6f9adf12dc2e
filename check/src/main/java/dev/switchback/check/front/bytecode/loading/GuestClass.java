package dev.switchback.check.front.bytecode.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** A class, an interface, an array type or a primitive type of the guest. */
public final class GuestClass {
    /** The slots before an object's first field or element: the owner of its monitor, and its wait set. */
    public static final int HEADER = 2;

    private static final Pattern LIBRARY = Pattern.compile(
            "dev/switchback/(\\w+|(bias|lock|tas|universal|modules|objects|consensus|register|observe|check/front/bytecode/guest)/.*)");

    private final ClassNode node;
    private final String descriptor;
    private final boolean jdk;
    private final @Nullable GuestClass superclass;
    private final List<GuestClass> interfaces;
    private final @Nullable GuestClass component;
    private final Set<GuestClass> supertypes = new LinkedHashSet<>();
    private final List<GuestField> instanceFields = new ArrayList<>();
    private final List<GuestField> staticFields = new ArrayList<>();
    private final Map<String, GuestField> declaredFields = new LinkedHashMap<>();
    private final Map<String, GuestMethod> declaredMethods = new LinkedHashMap<>();
    private final Map<GuestMethod, GuestMethod> selected = new HashMap<>();

    GuestClass(
            ClassNode node,
            String descriptor,
            boolean jdk,
            @Nullable GuestClass superclass,
            List<GuestClass> interfaces,
            @Nullable GuestClass component) {
        this.node = node;
        this.descriptor = descriptor;
        this.jdk = jdk;
        this.superclass = superclass;
        this.interfaces = interfaces;
        this.component = component;
        supertypes.add(this);
        if (superclass != null) {
            supertypes.addAll(superclass.supertypes);
            instanceFields.addAll(superclass.instanceFields);
        }
        interfaces.forEach(one -> supertypes.addAll(one.supertypes));
        for (FieldNode field : node.fields) {
            List<GuestField> kin = (field.access & Opcodes.ACC_STATIC) != 0 ? staticFields : instanceFields;
            GuestField laid =
                    new GuestField(this, field.name, field.desc, field.access, HEADER + kin.size(), field.value);
            kin.add(laid);
            declaredFields.put(field.name, laid);
        }
        node.methods.forEach(method -> declaredMethods.put(method.name + method.desc, new GuestMethod(this, method)));
    }

    /** The name as class files spell it, with slashes. */
    public String name() {
        return node.name;
    }

    /** The name as {@link Class#getName} gives it. */
    public String javaName() {
        return node.name.replace('/', '.');
    }

    /** The name as {@link Class#getSimpleName} gives it, which is empty for an anonymous class. */
    public String simpleName() {
        if (component != null) {
            return component.simpleName() + "[]";
        }
        InnerClassNode nested = nesting();
        return nested == null
                ? node.name.substring(node.name.lastIndexOf('/') + 1)
                : Objects.requireNonNullElse(nested.innerName, "");
    }

    /** The simple name, or for an anonymous class the binary one without its package. */
    public String shortName() {
        return simpleName().isEmpty() ? node.name.substring(node.name.lastIndexOf('/') + 1) : simpleName();
    }

    /** How it is declared inside another class, if it is. */
    public @Nullable InnerClassNode nesting() {
        for (InnerClassNode inner : node.innerClasses) {
            if (inner.name.equals(node.name)) {
                return inner;
            }
        }
        return null;
    }

    /** The internal names of the classes that it declares. */
    public List<String> memberClasses() {
        return node.innerClasses.stream()
                .filter(inner -> node.name.equals(inner.outerName))
                .map(inner -> inner.name)
                .toList();
    }

    /** With those that are kept in the class file only. */
    public List<AnnotationNode> annotations() {
        return joined(node.visibleAnnotations, node.invisibleAnnotations);
    }

    /** Those of all the fields that it declares. */
    public List<AnnotationNode> fieldAnnotations() {
        return node.fields.stream()
                .flatMap(field -> joined(field.visibleAnnotations, field.invisibleAnnotations).stream())
                .toList();
    }

    static List<AnnotationNode> joined(
            @Nullable List<AnnotationNode> visible, @Nullable List<AnnotationNode> invisible) {
        return Stream.concat(Stream.ofNullable(visible), Stream.ofNullable(invisible))
                .flatMap(List::stream)
                .toList();
    }

    /** All that its class file says. It must not be changed. */
    public ClassNode declaration() {
        return node;
    }

    public String packageName() {
        return node.name.substring(0, Math.max(0, node.name.lastIndexOf('/')));
    }

    public String descriptor() {
        return descriptor;
    }

    public String sourceFile() {
        return Objects.requireNonNullElse(node.sourceFile, shortName());
    }

    /** The access flags, with those of ASM's own such as {@code ACC_RECORD}. */
    public int access() {
        return node.access;
    }

    public boolean has(int flag) {
        return (node.access & flag) != 0;
    }

    public boolean isJdk() {
        return jdk;
    }

    /** Whether it is one of Switchback's own published classes, or of the interpreter's guest code. */
    public boolean isLibrary() {
        return LIBRARY.matcher(node.name).matches();
    }

    /** Whether it is the user's, or from a library of theirs. */
    public boolean isChecked() {
        return !jdk && !isLibrary();
    }

    /** Whether it is, extends or implements the class with this internal name. */
    public boolean isA(String className) {
        return supertypes.stream().anyMatch(type -> type.name().equals(className));
    }

    boolean mentions(String text) {
        return node.methods.stream()
                .flatMap(method -> Arrays.stream(method.instructions.toArray()))
                .anyMatch(instruction -> instruction instanceof LdcInsnNode constant && text.equals(constant.cst));
    }

    /** The name of the class whose private members it can use. */
    public String nestHost() {
        return Objects.requireNonNullElse(node.nestHostClass, node.name);
    }

    public boolean isPrimitive() {
        return descriptor.length() == 1;
    }

    public boolean isArray() {
        return component != null;
    }

    /** The type of an array's elements. */
    public GuestClass component() {
        return Objects.requireNonNull(component, "not an array");
    }

    public @Nullable GuestClass superclass() {
        return superclass;
    }

    public List<GuestClass> interfaces() {
        return interfaces;
    }

    /** Itself, its superclasses from the nearest on, and its interfaces. */
    public Set<GuestClass> supertypes() {
        return supertypes;
    }

    public boolean isSubtypeOf(GuestClass other) {
        return (component != null && other.component != null)
                ? component.isSubtypeOf(other.component)
                : supertypes.contains(other);
    }

    /** With the inherited ones, in the order of their slots. */
    public List<GuestField> instanceFields() {
        return instanceFields;
    }

    public List<GuestField> staticFields() {
        return staticFields;
    }

    public Map<String, GuestField> declaredFields() {
        return declaredFields;
    }

    /** By name and descriptor. */
    public Map<String, GuestMethod> declaredMethods() {
        return declaredMethods;
    }

    /** Resolves a field as JVMS 5.4.3.2 does. */
    public @Nullable GuestField findField(String name) {
        GuestField found = declaredFields.get(name);
        for (int i = 0; found == null && i < interfaces.size(); i++) {
            found = interfaces.get(i).findField(name);
        }
        return found != null || superclass == null ? found : superclass.findField(name);
    }

    public GuestField field(String name) {
        GuestField found = findField(name);
        if (found == null) {
            throw new Unsupported("needs the field " + javaName() + "." + name + ", which does not exist");
        }
        return found;
    }

    /** Resolves a name and descriptor as JVMS 5.4.3.3 does. */
    public GuestMethod method(String signature) {
        for (GuestClass type = this; type != null; type = type.superclass) {
            GuestMethod declared = type.declaredMethods.get(signature);
            if (declared != null) {
                return declared;
            }
        }
        return interfaceMethod(signature);
    }

    /** Chooses what a virtual call runs on an instance of this class, as JVMS 5.4.6 does. */
    public GuestMethod select(GuestMethod resolved) {
        return resolved.has(Opcodes.ACC_PRIVATE)
                ? resolved
                : selected.computeIfAbsent(resolved, called -> {
                    GuestMethod inherited = overrider(called);
                    return inherited != null ? inherited : interfaceMethod(called.signature());
                });
    }

    private @Nullable GuestMethod overrider(GuestMethod called) {
        GuestMethod above = superclass == null || called.owner() == this ? null : superclass.overrider(called);
        GuestMethod own = declaredMethods.get(called.signature());
        boolean overrides = own != null
                && !own.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)
                && (canOverride(called) || (above != null && canOverride(above)));
        return overrides ? own : above;
    }

    private boolean canOverride(GuestMethod method) {
        return method.has(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
                || method.owner().packageName().equals(packageName());
    }

    /** The most specific among the interfaces' methods, and one with a body if there is a choice. */
    private GuestMethod interfaceMethod(String signature) {
        List<GuestMethod> candidates = new ArrayList<>();
        for (GuestClass type : supertypes) {
            GuestMethod declared = type.declaredMethods.get(signature);
            if (declared != null
                    && type.has(Opcodes.ACC_INTERFACE)
                    && !declared.has(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
                candidates.add(declared);
            }
        }
        GuestMethod best = null;
        for (GuestMethod one : candidates) {
            boolean hidden = candidates.stream()
                    .anyMatch(other -> other != one && other.owner().isSubtypeOf(one.owner()));
            if (!hidden && (best == null || best.has(Opcodes.ACC_ABSTRACT))) {
                best = one;
            }
        }
        if (best == null) {
            throw new Unsupported("needs the method " + javaName() + "." + signature + ", which does not exist");
        }
        return best;
    }

    @Override
    public String toString() {
        return javaName();
    }
}
