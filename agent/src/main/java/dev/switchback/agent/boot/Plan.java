package dev.switchback.agent.boot;

import dev.switchback.agent.monitor.ClassNotes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a patch is for. It is written into the patch as a text, which only that patch's own code reads. Classes go by their
 * binary names.
 */
public final class Plan {
    /** The chosen classes that are rewritten when they are defined. */
    public final Set<String> late = new LinkedHashSet<>();

    /** The chosen classes that the patch has biased. */
    public final Set<String> patched = new LinkedHashSet<>();

    /** What the patch has left without a bias: each a class, a colon and the reason. */
    public final List<String> remarks = new ArrayList<>();

    /** The notes on the JDK's classes. */
    public final Map<String, ClassNotes> notes = new LinkedHashMap<>();

    /** The methods that count a program's progress. */
    public final Set<String> progressPoints = new LinkedHashSet<>();

    /** Whether monitor entries are counted, and every method of the program is a progress point. */
    public boolean isCensus;

    /** The folder for the counts, if any are made. */
    public @Nullable String countsFolder;

    /** Writes the plan. No name may have a line break or a tab. */
    public String text() {
        StringBuilder text = new StringBuilder();
        append(text, 'L', late);
        append(text, 'P', patched);
        append(text, 'R', remarks);
        append(text, 'T', progressPoints);
        append(text, isCensus ? 'C' : 'F', countsFolder == null ? List.of() : List.of(countsFolder));
        for (Map.Entry<String, ClassNotes> entry : notes.entrySet()) {
            ClassNotes note = entry.getValue();
            String flags = (note.hasFields() ? "f" : "") + (note.hasNativeMethod() ? "n" : "");
            String line = String.join(
                    "\t", entry.getKey(), flags, String.join(" ", note.unflagged()), String.join(" ", note.twoWay()));
            append(text, 'N', List.of(line));
        }
        return text.toString();
    }

    private static void append(StringBuilder text, char kind, Iterable<String> lines) {
        for (String line : lines) {
            text.append(kind).append(line).append('\n');
        }
    }

    static Plan parse(String text) {
        Plan plan = new Plan();
        int start = 0;
        while (start < text.length()) {
            int end = text.indexOf('\n', start);
            plan.add(text.charAt(start), text.substring(start + 1, end));
            start = end + 1;
        }
        return plan;
    }

    private void add(char kind, String line) {
        switch (kind) {
            case 'L' -> late.add(line);
            case 'P' -> patched.add(line);
            case 'R' -> remarks.add(line);
            case 'T' -> progressPoints.add(line);
            case 'N' -> {
                String[] parts = line.split("\t", -1);
                boolean hasFields = parts[1].contains("f");
                notes.put(
                        parts[0], new ClassNotes(hasFields, parts[1].contains("n"), words(parts[2]), words(parts[3])));
            }
            default -> {
                isCensus = kind == 'C';
                countsFolder = line;
            }
        }
    }

    private static Set<String> words(String text) {
        return text.isEmpty() ? Set.of() : new HashSet<>(Arrays.asList(text.split(" ", -1)));
    }
}
