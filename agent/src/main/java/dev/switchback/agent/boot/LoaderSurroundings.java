package dev.switchback.agent.boot;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.monitor.ClassNotes;
import dev.switchback.agent.monitor.Privileges;
import dev.switchback.agent.rewrite.ClassScan;
import dev.switchback.agent.rewrite.Lineage;
import dev.switchback.agent.rewrite.Surroundings;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.reflect.Modifier;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Other classes, as one loader sees them. It loads only supertypes, which the JVM is about to load anyway. */
final class LoaderSurroundings implements Surroundings {
    private static final Set<String> NEVER_BIASED = Set.of("java/lang/Class", "java/lang/String", "java/lang/Thread");

    /** The types that this thread is loading here. A class that is its own ancestor is for the JVM to refuse. */
    private static final ThreadLocal<@Nullable List<String>> LOADING = new ThreadLocal<>();

    private final @Nullable ClassLoader loader;

    LoaderSurroundings(@Nullable ClassLoader loader) {
        this.loader = loader;
    }

    /** Returns null if the superclass cannot be loaded. */
    @Hidden
    @Nullable
    Lineage lineageOf(ClassScan scan) {
        String parentName = scan.superName();
        Class<?> parent = parentName == null ? null : load(parentName);
        if (parent == null) {
            return null;
        }
        Lineage lineage = Lineage.PLAIN;
        for (Class<?> type = parent; type != null && type != Object.class; type = type.getSuperclass()) {
            ClassNotes notes = ClassNotes.of(type);
            if (notes.hasNativeMethod()) {
                return Lineage.below(type.getName());
            }
            if (notes.hasFields()) {
                boolean accessible =
                        Modifier.isPublic(type.getModifiers()) && type.getName().startsWith("java.");
                lineage = new Lineage(type.getName().replace('.', '/'), accessible, null);
            }
        }
        return lineage;
    }

    @Override
    public boolean mayBeBiased(String type) {
        return type.charAt(0) != '[' && !NEVER_BIASED.contains(type);
    }

    /** A class that has not been defined yet is not loaded to find out: it may refer to the one that is being defined. */
    @Override
    public boolean hasFields(String type) {
        return ClassNotes.of(loader, type.replace('/', '.')).hasFields();
    }

    @Override
    public boolean isSerializable(String type) {
        Class<?> loaded = load(type);
        return loaded == null || Serializable.class.isAssignableFrom(loaded);
    }

    @Override
    public byte @Nullable [] read(String type) {
        return loader == null ? null : Privileges.run(new Reading(loader, type + ".class"));
    }

    @Override
    public boolean correctsThreadStates() {
        return true;
    }

    @Hidden
    private @Nullable Class<?> load(String type) {
        if (type.equals("java/lang/Object")) {
            return Object.class;
        }
        List<String> loading = LOADING.get();
        if (loading == null) {
            loading = new ArrayList<>();
            LOADING.set(loading);
        }
        if (loading.contains(type)) {
            return null;
        }
        loading.add(type);
        try {
            return Class.forName(type.replace('/', '.'), false, loader);
        } catch (ClassNotFoundException | LinkageError | RuntimeException missing) {
            return null;
        } finally {
            loading.remove(type);
            if (loading.isEmpty()) {
                LOADING.remove();
            }
        }
    }

    private record Reading(ClassLoader loader, String resource) implements PrivilegedAction<byte @Nullable []> {
        @Override
        public byte @Nullable [] run() {
            try (InputStream in = loader.getResourceAsStream(resource)) {
                return in == null ? null : in.readAllBytes();
            } catch (IOException | RuntimeException unreadable) {
                return null;
            }
        }
    }
}
