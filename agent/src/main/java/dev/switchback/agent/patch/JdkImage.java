package dev.switchback.agent.patch;

import dev.switchback.agent.rewrite.ClassScan;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes that the running JDK's boot loader defines. The JVM loads those by itself, so they have to be patched. */
public final class JdkImage {
    /** One of the classes. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record JdkClass(String module, byte[] bytes, ClassScan scan) {}

    private final Map<String, JdkClass> classes = new TreeMap<>();
    private final Set<String> packages = new HashSet<>();

    private JdkImage() {}

    /**
     * Reads the running JDK.
     *
     * @throws UnsupportedOperationException if it is not one that can be patched
     */
    public static JdkImage read() throws IOException {
        String vm = System.getProperty("java.vm.name", "");
        if (!vm.contains("HotSpot") && !vm.startsWith("OpenJDK")) {
            throw new UnsupportedOperationException("bias for synchronized needs HotSpot, and this JVM is " + vm);
        }
        JdkImage image = new JdkImage();
        for (ModuleReference reference : ModuleFinder.ofSystem().findAll()) {
            // A module that is not in use here may be a boot module elsewhere. If it is not, its patch is ignored.
            Optional<Module> module =
                    ModuleLayer.boot().findModule(reference.descriptor().name());
            if (module.isEmpty() || module.get().getClassLoader() == null) {
                image.read(reference);
            }
        }
        return image;
    }

    /** Names this very build of the JDK. */
    public static String identity() throws IOException {
        return String.join(" ", vendor(), version(), imageSize());
    }

    static String vendor() {
        return System.getProperty("java.vendor");
    }

    static String version() {
        return System.getProperty("java.runtime.version");
    }

    static String imageSize() throws IOException {
        return Long.toString(Files.size(Path.of(System.getProperty("java.home"), "lib", "modules")));
    }

    private void read(ModuleReference reference) throws IOException {
        try (ModuleReader reader = reference.open();
                Stream<String> resources = reader.list()) {
            for (String resource : resources.toList()) {
                if (resource.endsWith(".class") && !resource.equals("module-info.class")) {
                    try (InputStream in = reader.open(resource).orElseThrow()) {
                        add(reference.descriptor().name(), in.readAllBytes());
                    }
                }
            }
        }
        packages.addAll(reference.descriptor().packages());
    }

    private void add(String module, byte[] bytes) {
        ClassScan scan;
        try {
            scan = new ClassScan(bytes);
        } catch (IllegalArgumentException tooNew) {
            throw new UnsupportedOperationException("JDK " + version() + " is too new for this release", tooNew);
        }
        classes.put(scan.name(), new JdkClass(module, bytes, scan));
    }

    /** Tells whether a class of this binary name could only be one of these. */
    boolean hasPackageOf(String className) {
        return packages.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
    }

    @Nullable
    JdkClass find(@Nullable String internalName) {
        return internalName == null ? null : classes.get(internalName);
    }

    /** Returns the entry of the superclass, or null if that is {@code Object} or there is none. */
    @Nullable
    JdkClass parentOf(JdkClass entry) {
        String name = entry.scan.superName();
        return "java/lang/Object".equals(name) ? null : find(name);
    }

    Collection<JdkClass> all() {
        return classes.values();
    }
}
