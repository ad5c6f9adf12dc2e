package dev.switchback.agent.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Folders that only their user can write to. A patch runs as part of the JDK, so nobody else may be able to replace it. */
public final class PrivateFolder {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");

    // Bits of a file's mode.
    private static final int OTHERS_WRITE = 0022;
    private static final int STICKY = 01000;

    private PrivateFolder() {}

    /** Returns where the cache is: {@code SWITCHBACK_CACHE}, or else {@code switchback} in the user's folder for caches. */
    public static Path ofCache() {
        String own = System.getenv("SWITCHBACK_CACHE");
        if (own != null && !own.isEmpty()) {
            return Path.of(own).toAbsolutePath();
        }
        String caches = System.getenv("XDG_CACHE_HOME");
        if (caches != null && Path.of(caches).isAbsolute()) {
            return Path.of(caches, "switchback");
        }
        String home = System.getenv("HOME");
        return Path.of(home == null || home.isEmpty() ? System.getProperty("user.home") : home, ".cache", "switchback")
                .toAbsolutePath();
    }

    /** Makes a folder, and those above it, if they are missing. */
    public static void create(Path folder) throws IOException {
        if (isUnix(folder)) {
            Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
        } else {
            Files.createDirectories(folder);
        }
    }

    /** Returns why others could change what is in a folder, or null if they cannot. */
    public static @Nullable String objection(Path folder) throws IOException {
        if (!isUnix(folder)) {
            return null;
        }
        int user = currentUser();
        Path real = folder.toRealPath();
        for (Path path = real; path != null; path = path.getParent()) {
            int owner = (Integer) Files.getAttribute(path, "unix:uid");
            int mode = (Integer) Files.getAttribute(path, "unix:mode");
            boolean isAbove = !path.equals(real);
            if (owner != user && !(isAbove && owner == 0)) {
                return path + " belongs to another user";
            }
            if ((mode & OTHERS_WRITE) != 0 && !(isAbove && (mode & STICKY) != 0)) {
                return "others can write to " + path;
            }
        }
        return null;
    }

    /** Tells whether a file's mode lets others than its owner write to it. */
    static boolean isWritableByOthers(Path file) throws IOException {
        return isUnix(file) && ((Integer) Files.getAttribute(file, "unix:mode") & OTHERS_WRITE) != 0;
    }

    /** Takes that right away, which a lax umask gives. */
    static void protect(Path file) throws IOException {
        if (isWritableByOthers(file)) {
            Files.setAttribute(file, "unix:mode", (Integer) Files.getAttribute(file, "unix:mode") & ~OTHERS_WRITE);
        }
    }

    /** Deletes a folder with all that is in it, as far as that is possible. */
    public static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        } catch (IOException left) {
            // It is a temporary folder, which the system clears.
        }
    }

    /** The property {@code user.name} need not name anybody in a container, but a new file has an owner. */
    private static int currentUser() throws IOException {
        Path probe = Files.createTempFile("switchback-", ".owner");
        try {
            return (Integer) Files.getAttribute(probe, "unix:uid");
        } finally {
            Files.delete(probe);
        }
    }

    private static boolean isUnix(Path folder) {
        return folder.getFileSystem().supportedFileAttributeViews().contains("unix");
    }
}
