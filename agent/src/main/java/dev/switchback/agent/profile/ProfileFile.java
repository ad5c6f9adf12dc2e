package dev.switchback.agent.profile;

import dev.switchback.agent.launch.ClassNames;
import dev.switchback.agent.launch.PreparedFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The file that names the classes to bias. People edit it, so it is read as any editor saves it.
 *
 * <pre>
 * switchback-profile 1
 * java.util.Vector    # a comment
 * </pre>
 */
public final class ProfileFile {
    /** The largest file that is read. */
    static final int MAX_BYTES = 4 << 20;

    private static final int VERSION = 1;
    private static final Pattern HEADER = Pattern.compile("switchback-profile\\s+(\\S+)");

    /** What an editor or a web page can leave behind that looks like a space, or like nothing. */
    private static final Pattern BLANK = Pattern.compile("[\\p{Z}\\uFEFF\\u200B\\u001A]");

    private ProfileFile() {}

    /**
     * Reads the names of the classes. A file that a person has written without the first line counts as version 1.
     *
     * @throws IllegalArgumentException with the file and the line, if it is not a profile that this release can read
     */
    public static List<String> read(Path file) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        }
        if (bytes.length > MAX_BYTES) {
            throw new IllegalArgumentException(file + " is larger than the 4 MiB that a profile may have");
        }
        List<String> lines = new String(bytes, charsetOf(bytes)).lines().toList();
        List<String> classes = new ArrayList<>();
        boolean hasHeader = false;
        for (int index = 0; index < lines.size(); index++) {
            String line = BLANK.matcher(lines.get(index).split("#", -1)[0])
                    .replaceAll(" ")
                    .strip();
            String place = file + ", line " + (index + 1) + ": ";
            Matcher header = HEADER.matcher(line);
            if (header.matches()) {
                hasHeader = true;
                if (!header.group(1).equals(Integer.toString(VERSION))) {
                    throw new IllegalArgumentException(place + "this is a profile of version " + header.group(1)
                            + ", and this release reads version " + VERSION);
                }
            } else if (ClassNames.isName(line)) {
                classes.add(line);
            } else if (!line.isEmpty()) {
                throw new IllegalArgumentException(place + ClassNames.complaint(line));
            }
        }
        if (!hasHeader && classes.isEmpty()) {
            throw new IllegalArgumentException(file + " is empty. A profile starts with 'switchback-profile 1'");
        }
        return classes;
    }

    private static Charset charsetOf(byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
        return mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
    }

    /** Writes the classes that are to be biased, and as comments those that were tried and are not. */
    public static void write(Path file, List<Finding> findings) throws IOException {
        List<String> lines = new ArrayList<>();
        lines.add("switchback-profile " + VERSION);
        lines.add("# The classes to bias, one on each line. Their subclasses are biased too. # starts a comment.");
        lines.add("# Made on JDK " + Runtime.version().feature() + ". What pays on one JDK may not on another.");
        Set<String> written = new HashSet<>();
        for (boolean chosen : new boolean[] {true, false}) {
            for (Finding finding : findings) {
                for (String name : finding.monitor().classes()) {
                    if (finding.verdict().isChosen() == chosen
                            && finding.verdict() != Verdict.TOO_FEW
                            && written.add(name)) {
                        lines.add((chosen ? "" : "# ") + name + "    # "
                                + finding.verdict().text());
                    }
                }
            }
        }
        byte[] content = (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            Files.write(file, content);
        } else {
            PreparedFiles.replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), content);
        }
    }
}
