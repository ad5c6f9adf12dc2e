package dev.switchback.check.front.bytecode.guest;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The resources on the class path, which checked code can read. */
final class Resources extends URLStreamHandler {
    private Resources() {}

    @Replaces("java/lang/ClassLoader.getResources(Ljava/lang/String;)")
    static Enumeration<URL> all(ClassLoader loader, String name) throws MalformedURLException {
        return Collections.enumeration(urls(loader, name));
    }

    @Replaces("java/lang/ClassLoader.getSystemResources(Ljava/lang/String;)")
    static Enumeration<URL> all(String name) throws MalformedURLException {
        return all(ClassLoader.getSystemClassLoader(), name);
    }

    @Replaces("java/lang/ClassLoader.getResource(Ljava/lang/String;)")
    static @Nullable URL first(ClassLoader loader, String name) throws MalformedURLException {
        List<URL> all = urls(loader, name);
        return all.isEmpty() ? null : all.get(0);
    }

    @Replaces("java/lang/ClassLoader.getSystemResource(Ljava/lang/String;)")
    static @Nullable URL first(String name) throws MalformedURLException {
        return first(ClassLoader.getSystemClassLoader(), name);
    }

    @Replaces("java/lang/Class.getResource(Ljava/lang/String;)")
    static @Nullable URL beside(Class<?> type, String name) throws MalformedURLException {
        String folder =
                type.getPackageName().isEmpty() ? "" : type.getPackageName().replace('.', '/') + "/";
        return first(type.getClassLoader(), name.startsWith("/") ? name.substring(1) : folder + name);
    }

    @Replaces("java/lang/ClassLoader.getResourceAsStream(Ljava/lang/String;)")
    static @Nullable InputStream open(ClassLoader loader, String name) throws IOException {
        return open(first(loader, name));
    }

    @Replaces("java/lang/ClassLoader.getSystemResourceAsStream(Ljava/lang/String;)")
    static @Nullable InputStream open(String name) throws IOException {
        return open(first(name));
    }

    @Replaces("java/lang/Class.getResourceAsStream(Ljava/lang/String;)")
    static @Nullable InputStream openBeside(Class<?> type, String name) throws IOException {
        return open(beside(type, name));
    }

    private static @Nullable InputStream open(@Nullable URL url) throws IOException {
        return url == null ? null : url.openStream();
    }

    @SuppressWarnings("deprecation") // the successor of that constructor is not in JDK 17
    private static List<URL> urls(@Nullable ClassLoader loader, String name) throws MalformedURLException {
        List<URL> urls = new ArrayList<>();
        for (String address : Primitives.findResources(loader, name)) {
            urls.add(new URL(null, address, new Resources()));
        }
        return urls;
    }

    @Override
    protected URLConnection openConnection(URL url) {
        return new URLConnection(url) {
            @Override
            public void connect() {}

            @Override
            public InputStream getInputStream() {
                return new ByteArrayInputStream(Primitives.readResource(url.toExternalForm()));
            }
        };
    }
}
