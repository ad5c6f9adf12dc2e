package dev.switchback.check.front.bytecode.loading;

import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/** Reads classes from the running JDK, and then from the given loaders. None of them is loaded into the host. */
public final class GuestClasses {
    /** Where the Java code is that runs in the guest on the interpreter's behalf. */
    public static final String GUEST_PACKAGE = "dev/switchback/check/front/bytecode/guest";

    /** The packages of the JDK's modules that the application's class loader has, such as the compiler's. */
    private static final Set<String> TOOLS = ModuleLayer.boot().modules().stream()
            .filter(module -> module.getName().startsWith("jdk.")
                    && ClassLoader.getSystemClassLoader().equals(module.getClassLoader()))
            .flatMap(module -> module.getPackages().stream())
            .map(name -> name.replace('.', '/'))
            .collect(Collectors.toUnmodifiableSet());

    private final List<ClassLoader> loaders;
    private final Map<String, GuestClass> loaded = new HashMap<>();
    private final Set<String> loading = new HashSet<>();

    private final boolean released;

    /** For a schedule of version 0.1.0, classes are read as it read them: with JaCoCo's probes. */
    public GuestClasses(List<ClassLoader> loaders, boolean released) {
        this.released = released;
        this.loaders = List.copyOf(loaders);
    }

    public boolean isReleased() {
        return released;
    }

    /** Takes an internal name, or the descriptor of an array type. */
    public GuestClass load(String name) {
        GuestClass found = find(name);
        if (found == null) {
            throw Unsupported.missing(name);
        }
        return found;
    }

    public GuestClass load(Type type) {
        if (type.getSort() >= Type.ARRAY) {
            return load(type.getInternalName());
        }
        return loaded.computeIfAbsent(
                "." + type.getDescriptor(),
                key -> new GuestClass(bare(type.getClassName()), type.getDescriptor(), true, null, List.of(), null));
    }

    public GuestClass ofDescriptor(String descriptor) {
        return load(Type.getType(descriptor));
    }

    public GuestClass arrayOf(GuestClass component) {
        return load("[" + component.descriptor());
    }

    public @Nullable GuestClass find(String name) {
        GuestClass known = loaded.get(name);
        if (known != null) {
            return known;
        }
        if (name.startsWith("[")) {
            GuestClass component = ofDescriptor(name.substring(1));
            List<GuestClass> interfaces = List.of(load("java/lang/Cloneable"), load("java/io/Serializable"));
            GuestClass array = new GuestClass(bare(name), name, true, load("java/lang/Object"), interfaces, component);
            loaded.put(name, array);
            return array;
        }
        ClassNode node = ClassFiles.find(ClassLoader.getPlatformClassLoader(), name, true, released);
        if (node == null && TOOLS.contains(name.substring(0, Math.max(0, name.lastIndexOf('/'))))) {
            node = ClassFiles.find(ClassLoader.getSystemClassLoader(), name, true, released);
        }
        boolean jdk = node != null;
        for (int i = 0; node == null && i < loaders.size(); i++) {
            node = ClassFiles.find(loaders.get(i), name, false, released);
        }
        if (node == null && name.startsWith("dev/switchback/") && GuestClasses.class.getClassLoader() != null) {
            // but none of the checker's dependencies
            node = ClassFiles.find(GuestClasses.class.getClassLoader(), name, false, released);
        }
        return node == null ? null : define(node, jdk);
    }

    /** A class that has been {@linkplain #define defined}, or null. */
    public @Nullable GuestClass generated(String name) {
        return loaded.get(name);
    }

    /** Where the class path has a resource, in its order. */
    public List<URL> resources(String name) {
        try {
            List<URL> found = new ArrayList<>();
            for (ClassLoader loader : loaders) {
                found.addAll(Collections.list(loader.getResources(name)));
            }
            return found;
        } catch (IOException unreadable) {
            throw new Unsupported("needs the resource " + name + ", which cannot be read (" + unreadable + ")");
        }
    }

    /** Whether the code of a checked class that has been read so far holds this string. */
    public boolean mentions(String text) {
        return loaded.values().stream().anyMatch(type -> !type.isJdk() && type.mentions(text));
    }

    /** Links a class that was read or generated. */
    public GuestClass define(ClassNode node, boolean jdk) {
        if (!loading.add(node.name)) {
            throw new Unsupported("needs the class " + node.name + ", which is its own supertype");
        }
        try {
            GuestClass superclass = node.superName == null ? null : load(node.superName);
            List<GuestClass> interfaces = new ArrayList<>();
            node.interfaces.forEach(name -> interfaces.add(load(name)));
            GuestClass type = new GuestClass(node, "L" + node.name + ";", jdk, superclass, interfaces, null);
            loaded.put(node.name, type);
            return type;
        } finally {
            loading.remove(node.name);
        }
    }

    private static ClassNode bare(String name) {
        ClassNode node = new ClassNode();
        node.name = name;
        node.access = Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_ABSTRACT;
        return node;
    }
}
