package dev.switchback.check.front.bytecode.scenario;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestClasses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Lists the classes that a user may have meant: those on the class path, and the JDK's usual ones. */
public final class ClassNames {
    private static final int MAX_FILES = 100_000;

    private ClassNames() {}

    /** A dot or a dollar sign may lead to a nested class, and {@code java.lang} needs no package. */
    public static @Nullable GuestClass find(String className, GuestClasses classes) {
        StringBuilder name = new StringBuilder(className.replace('.', '/'));
        GuestClass type = classes.find(name.toString());
        while (type == null && name.lastIndexOf("/") >= 0) {
            name.setCharAt(name.lastIndexOf("/"), '$');
            type = classes.find(name.toString());
        }
        return type != null ? type : classes.find("java/lang/" + name);
    }

    public static List<String> list(List<Path> classPath) {
        List<String> files = new ArrayList<>();
        Path base = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules/java.base");
        addFiles(base, base.resolve("java/util"), files);
        addFiles(base, base.resolve("java/lang"), files);
        files.removeIf(file -> file.contains("$"));
        classPath.forEach(entry -> addFiles(entry, entry, files));
        return files.stream()
                .filter(file -> file.endsWith(".class"))
                .map(file ->
                        file.substring(0, file.length() - ".class".length()).replaceAll("[/\\\\$]", "."))
                .toList();
    }

    private static void addFiles(Path root, Path start, List<String> files) {
        try {
            if (Files.isDirectory(start)) {
                try (Stream<Path> walk = Files.walk(start)) {
                    walk.limit(MAX_FILES)
                            .forEach(file -> files.add(root.relativize(file).toString()));
                }
            } else {
                try (ZipFile jar = new ZipFile(start.toFile())) {
                    jar.stream().forEach(entry -> files.add(entry.getName()));
                }
            }
        } catch (IOException | UncheckedIOException unreadable) {
            // There are then fewer suggestions, beside a message that is right without them.
        }
    }

    public static String lastPart(String name) {
        return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf('$')) + 1);
    }
}
