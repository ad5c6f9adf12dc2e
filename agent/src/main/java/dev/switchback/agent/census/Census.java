package dev.switchback.agent.census;

import dev.switchback.agent.internals.Hidden;
import dev.switchback.agent.internals.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Counts the monitor entries of a program that is being profiled, by the object's class and the site. Each JVM saves a file
 * of lines, whose fields are separated by tabs:
 *
 * <pre>
 * monitor  CLASS  SUPERCLASSES  SITE  ENTRIES  WATCHED  MOVED     see Tally
 * point    METHOD  COUNT  ACTIVE  RATE                            see Progress
 * </pre>
 */
public final class Census {
    /** Separates the class that holds a site from the class whose field the site has loaded last. */
    public static final String FIELD_OF = " ";

    /** Stands in a site's name in place of its class, if it is a call of {@code wait} and no entry. */
    public static final String WAIT = "-";

    /** A map of these does not count its own monitors. */
    private static final Map<Class<?>, Tally> TALLIES = new ConcurrentHashMap<>();

    private static boolean started;

    private Census() {}

    /** Begins to count monitor entries. */
    public static void start() {
        new Tally().count(TALLIES, "");
        started = true;
    }

    /** Begins to note for how much of the run each progress point is active and, in a trial, how fast it is passed. */
    public static void watchProgress(boolean isTrial) {
        Thread watcher = Jdk.newSystemThread("switchback-progress", new Progress(isTrial));
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Precedes each entry. */
    @Hidden
    public static void count(@Nullable Object subject, String site) {
        if (!started || subject == null) {
            return;
        }
        Tally tally = TALLIES.get(subject.getClass());
        if (tally == null) {
            Tally made = new Tally();
            tally = TALLIES.putIfAbsent(subject.getClass(), made);
            tally = tally == null ? made : tally;
        }
        tally.count(subject, site);
    }

    /** Saves this JVM's counts in a file of its own. */
    public static void save(String folder) throws IOException {
        started = false;
        List<String> lines = new ArrayList<>();
        Progress.describe(lines);
        for (Map.Entry<Class<?>, Tally> entry : TALLIES.entrySet()) {
            List<String> parents = new ArrayList<>();
            for (Class<?> type = entry.getKey().getSuperclass(); type != null; type = type.getSuperclass()) {
                parents.add(type.getName());
            }
            entry.getValue().describe("monitor\t" + entry.getKey().getName() + '\t' + String.join(" ", parents), lines);
        }
        Files.write(Path.of(folder, ProcessHandle.current().pid() + ".counts"), lines);
    }
}
