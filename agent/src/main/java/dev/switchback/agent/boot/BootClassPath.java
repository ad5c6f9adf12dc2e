package dev.switchback.agent.boot;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The JVM loads the classes on the boot class path by itself, unseen. If one of them needs guards, all bias has to end. */
final class BootClassPath {
    private BootClassPath() {}

    /** Looks through a jar or a folder. */
    static void check(File entry) {
        if (Definitions.rewriter() == null
                || Report.hasEnded()
                || entry.getPath().isEmpty()
                || !entry.exists()) {
            return;
        }
        boolean needsGuards;
        try {
            needsGuards = entry.isDirectory() ? folderNeedsGuards(entry) : jarNeedsGuards(entry);
        } catch (IOException unreadable) {
            needsGuards = true;
        }
        if (needsGuards) {
            EndOfBias.before(entry.getPath(), "it is on the boot class path, and uses monitors");
        }
    }

    private static boolean folderNeedsGuards(File folder) throws IOException {
        File[] files = folder.listFiles();
        for (File file : files == null ? new File[0] : files) {
            boolean found = file.isDirectory()
                    ? folderNeedsGuards(file)
                    : file.getName().endsWith(".class") && LateRewriter.needsGuards(Files.readAllBytes(file.toPath()));
            if (found) {
                return true;
            }
        }
        return false;
    }

    private static boolean jarNeedsGuards(File file) throws IOException {
        try (ZipFile jar = new ZipFile(file)) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        if (LateRewriter.needsGuards(in.readAllBytes())) {
                            return true;
                        }
                    }
                }
            }
        }
        return false;
    }
}
