package dev.switchback.agent.launch;

import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The names by which classes are chosen. */
public final class ClassNames {
    /** The most classes that can be chosen at once. */
    public static final int LIMIT = 10_000;

    /**
     * What is biased if nothing is chosen. Their objects are locked many times by one thread. The byte-array streams,
     * {@code StringBuffer}, {@code Hashtable} and {@code Vector} gain in some programs, but lose where they are short-lived.
     */
    public static final List<String> DEFAULTS =
            List.of("java.io.BufferedInputStream", "java.io.BufferedOutputStream", "java.io.Reader", "java.io.Writer");

    private static final int LONGEST = 1000;

    private static final String IDENTIFIER = "\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}&&\\P{C}]*+";
    private static final Pattern NAME = Pattern.compile(IDENTIFIER + "(?:\\." + IDENTIFIER + ")*+");

    private ClassNames() {}

    /** Tells whether a text has the form of a class's binary name. */
    public static boolean isName(String text) {
        return text.length() <= LONGEST && NAME.matcher(text).matches();
    }

    /**
     * Sorts names.
     *
     * @throws IllegalArgumentException if one is not a name, or there are too many
     */
    public static SortedSet<String> checked(Collection<String> names) {
        SortedSet<String> sorted = new TreeSet<>(names);
        for (String name : sorted) {
            if (!isName(name)) {
                throw new IllegalArgumentException(complaint(name));
            }
        }
        if (sorted.size() > LIMIT) {
            throw new IllegalArgumentException(sorted.size() + " classes are chosen, and the limit is " + LIMIT);
        }
        return sorted;
    }

    /** Says that a text is not a name. */
    public static String complaint(String text) {
        String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return "\"" + shown.replaceAll("\\p{C}", "?")
                + "\" is not the name of a class, such as java.util.Vector or com.example.Outer$Inner";
    }
}
