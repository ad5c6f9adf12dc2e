package dev.switchback.agent.launch;

import dev.switchback.agent.boot.Startup;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.Patch;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;

/**
 * Writes a patch and the argument file that starts a JVM with it. Each file appears whole or not at all, and a patch is
 * named after its content. So a JVM that starts meanwhile gets an old pair or a new one, and one that is running keeps its
 * patch.
 */
public final class PreparedFiles {
    /** The name of the argument file. */
    public static final String ARGUMENTS = "args";

    private static final long GRACE_MILLIS = 60_000;
    private static final int DIGEST_DIGITS = 24;

    private PreparedFiles() {}

    /**
     * Writes the files into a folder, which is made if it is missing.
     *
     * @param options more lines for the argument file
     * @return the argument file
     * @throws IllegalArgumentException if the JVM cannot be given the folder's path
     */
    public static Path write(Patch patch, Path folder, List<String> options) throws IOException {
        Path directory = folder.toAbsolutePath().normalize();
        if (directory.toString().contains(File.pathSeparator)
                || directory.toString().matches("(?s).*\\p{Cntrl}.*")) {
            throw new IllegalArgumentException("the JVM cannot use a folder with '" + File.pathSeparator
                    + "' or a line break in its path: " + directory);
        }
        Files.createDirectories(directory);
        byte[] jar = patch.toJar();
        Path patchFile = directory.resolve(patchName(jar));
        replace(patchFile, jar);
        List<String> lines = new ArrayList<>();
        lines.add("# Written by switchback prepare, for this JDK alone: " + JdkImage.identity());
        lines.add("# Start a program with: java @args ...   Do not move this folder.");
        for (String module : patch.modules()) {
            lines.add(quoted("--patch-module=" + module + "=" + patchFile));
        }
        lines.addAll(options);
        Path arguments = directory.resolve(ARGUMENTS);
        String former = Files.isRegularFile(arguments) ? Files.readString(arguments, StandardCharsets.ISO_8859_1) : "";
        replace(arguments, (String.join("\n", lines) + "\n").getBytes(launcherCharset()));
        deleteOldPatches(directory, former + patchFile);
        return arguments;
    }

    /** Keeps those that a JVM may be opening right now, or that another launch has only just written. */
    private static void deleteOldPatches(Path directory, String inUse) throws IOException {
        try (DirectoryStream<Path> patches = Files.newDirectoryStream(directory, Startup.PATCH_PREFIX + "*.jar")) {
            for (Path patch : patches) {
                boolean isOld = patch.toFile().lastModified() < System.currentTimeMillis() - GRACE_MILLIS;
                if (isOld && !inUse.contains(patch.getFileName().toString())) {
                    patch.toFile().delete();
                }
            }
        }
    }

    static String patchName(byte[] jar) {
        return Startup.PATCH_PREFIX + digest(jar) + ".jar";
    }

    static String digest(byte[] bytes) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
            return HexFormat.of().formatHex(digest).substring(0, DIGEST_DIGITS);
        } catch (NoSuchAlgorithmException impossible) {
            throw new LinkageError("SHA-256", impossible);
        }
    }

    /** Writes a file under another name, and renames it. */
    public static void replace(Path file, byte[] content) throws IOException {
        Path partial = file.resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            Files.write(partial, content);
            PrivateFolder.protect(partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** The launcher passes the bytes of an argument file on as they are, so they must be those of the file system. */
    private static Charset launcherCharset() {
        return Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    }
}
