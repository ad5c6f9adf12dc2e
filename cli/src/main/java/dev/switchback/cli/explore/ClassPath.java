package dev.switchback.cli.explore;

import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;

/** The folders and jars that {@code --class-path} names. */
record ClassPath(List<Path> entries) {
    /** Throws {@link IllegalArgumentException} for an element that does not exist, or that holds no classes. */
    static ClassPath parse(String text) {
        List<Path> entries = new ArrayList<>();
        for (String element : text.split(File.pathSeparator, -1)) {
            try {
                for (Path path : expand(element)) {
                    entries.add(checked(path.toRealPath(), path));
                }
            } catch (IOException missing) {
                throw new IllegalArgumentException("cannot read '" + element + "' on the class path", missing);
            }
        }
        return new ClassPath(entries);
    }

    /** A class loader would pass over a file that is no jar in silence, and its classes would seem to be missing. */
    private static Path checked(Path entry, Path given) {
        if (Files.isDirectory(entry)) {
            return entry;
        }
        if (given.toString().endsWith(".class")) {
            throw new IllegalArgumentException(
                    "'" + given + "' on the class path is a class file; give the folder in which its package begins");
        }
        try {
            new ZipFile(entry.toFile()).close();
            return entry;
        } catch (IOException damaged) {
            throw new IllegalArgumentException(
                    "'" + given + "' on the class path is no jar, or is damaged (" + damaged.getMessage() + ")",
                    damaged);
        }
    }

    /** As for {@code java}, {@code folder/*} stands for the jars in that folder. */
    private static List<Path> expand(String element) throws IOException {
        if (!element.equals("*") && !element.endsWith(File.separator + "*")) {
            return List.of(Path.of(element));
        }
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> folder =
                Files.newDirectoryStream(Path.of(element.substring(0, element.length() - 1)), "*.{jar,JAR}")) {
            folder.forEach(jars::add);
        }
        if (jars.isEmpty()) {
            throw new IllegalArgumentException("'" + element
                    + "' on the class path stands for jars, and there are none; for class files, give their folder");
        }
        jars.sort(null);
        return jars;
    }

    URLClassLoader loader(ClassLoader parent) {
        List<URL> urls = new ArrayList<>();
        for (Path entry : entries) {
            try {
                urls.add(entry.toUri().toURL());
            } catch (MalformedURLException unfit) {
                throw new IllegalArgumentException("cannot read '" + entry + "' on the class path", unfit);
            }
        }
        return new URLClassLoader(urls.toArray(URL[]::new), parent);
    }
}
