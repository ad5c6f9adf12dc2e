package dev.switchback.agent.launch;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.Patch;
import dev.switchback.agent.patch.PatchMaker;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;

/**
 * The prepared files that {@code switchback java} keeps between runs, in one folder for each JDK build, build of this
 * code, and choice of classes. An entry is used only if its files match the checksums that were written last.
 */
public final class Cache {
    private static final String CHECKSUMS = "checksums";
    private static final String WARNING = "warning ";

    /** Makes what is missing. */
    interface Maker {
        Patch make(SortedSet<String> classes) throws IOException;
    }

    private final Path root;
    private final Maker maker;

    /** Uses a folder that only the user can write to. */
    public Cache(Path root) {
        this(root, classes -> PatchMaker.make(JdkImage.read(), classes, new Plan()));
    }

    Cache(Path root, Maker maker) {
        this.root = root;
        this.maker = maker;
    }

    /**
     * Opens the user's cache, which is made if there is none.
     *
     * @throws IOException with the reason, if it cannot be made or others could change it
     */
    public static Cache open() throws IOException {
        Path root = PrivateFolder.ofCache();
        PrivateFolder.create(root);
        String objection = PrivateFolder.objection(root);
        if (objection != null) {
            throw new IOException(objection);
        }
        return new Cache(root.toRealPath());
    }

    /**
     * Returns the argument file for a choice, which is prepared first if there is none or it is damaged.
     *
     * @param warnings is told of the chosen classes that the JDK does not have
     */
    public Path argumentsFor(SortedSet<String> classes, Consumer<String> warnings) throws IOException {
        String key = String.join("\n", JdkImage.identity(), ownBuild(), String.join(",", classes), root.toString());
        Path entry = root.resolve(PreparedFiles.digest(key.getBytes(StandardCharsets.UTF_8)));
        PrivateFolder.create(entry);
        if (PrivateFolder.isWritableByOthers(entry)) {
            throw new IOException("others can write to " + entry);
        }
        List<String> lines = readIfIntact(entry);
        if (lines.isEmpty()) {
            lines = prepare(classes, entry);
        }
        lines.stream()
                .filter(line -> line.startsWith(WARNING))
                .forEach(line -> warnings.accept(line.substring(WARNING.length())));
        return entry.resolve(PreparedFiles.ARGUMENTS);
    }

    /** Two launches at once write the same bytes, each file by a rename. */
    private List<String> prepare(SortedSet<String> classes, Path entry) throws IOException {
        Patch patch = maker.make(classes);
        Path arguments = PreparedFiles.write(patch, entry, List.of());
        List<String> lines = new ArrayList<>();
        lines.add(describe(arguments));
        lines.add(describe(entry.resolve(PreparedFiles.patchName(patch.toJar()))));
        patch.warnings().forEach(warning -> lines.add(WARNING + warning));
        PreparedFiles.replace(
                entry.resolve(CHECKSUMS), (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
        return lines;
    }

    /** Returns the lines of the checksum file, or none. */
    private static List<String> readIfIntact(Path entry) {
        try {
            List<String> lines = Files.readAllLines(entry.resolve(CHECKSUMS));
            if (lines.size() < 2 || PrivateFolder.isWritableByOthers(entry.resolve(CHECKSUMS))) {
                return List.of();
            }
            for (String line : lines.subList(0, 2)) {
                Path file = entry.resolve(line.substring(line.indexOf(' ') + 1));
                if (PrivateFolder.isWritableByOthers(file) || !line.equals(describe(file))) {
                    return List.of();
                }
            }
            return lines;
        } catch (IOException | IllegalArgumentException missingOrDamaged) {
            return List.of();
        }
    }

    private static String describe(Path file) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32())) {
            long size = in.transferTo(OutputStream.nullOutputStream());
            return size + ":" + in.getChecksum().getValue() + " " + file.getFileName();
        }
    }

    /** A patch has a copy of this code, so a new build must not use an old one's. */
    private static String ownBuild() throws IOException {
        try {
            Path code = Path.of(Cache.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            StringBuilder build = new StringBuilder(code.toString());
            try (Stream<Path> files = Files.walk(code)) {
                for (Path file : files.sorted().toList()) {
                    build.append(' ').append(Files.size(file)).append(Files.getLastModifiedTime(file));
                }
            }
            return build.toString();
        } catch (URISyntaxException unknown) {
            throw new IOException("cannot tell where this program is", unknown);
        }
    }
}
