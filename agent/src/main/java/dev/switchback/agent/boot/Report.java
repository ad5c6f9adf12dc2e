package dev.switchback.agent.boot;

import dev.switchback.agent.census.Census;
import dev.switchback.agent.monitor.Admission;
import dev.switchback.agent.monitor.Counts;
import dev.switchback.agent.monitor.Privileges;
import java.io.IOException;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What is said when the program exits: warnings of classes that do not exist, and the report if it was asked for. */
final class Report implements Runnable {
    private static final String ROW = "  %-52s %10s %12s %13s %9s";

    /** The chosen classes that have been defined, and whether each was biased. */
    private static final Map<String, Boolean> DEFINED = new ConcurrentHashMap<>();

    private static final Set<String> REMARKS = ConcurrentHashMap.newKeySet();

    /** Why this JVM gives no more biases. */
    private static volatile @Nullable String end;

    private final Plan plan;
    private final boolean wanted;

    Report(Plan plan, boolean wanted) {
        this.plan = plan;
        this.wanted = wanted;
    }

    static void noteChosen(String className, @Nullable String obstacle) {
        DEFINED.put(className, obstacle == null);
        if (obstacle != null) {
            noteRemarks(className, List.of(obstacle));
        }
    }

    static void noteRemarks(String className, List<String> remarks) {
        for (String remark : remarks) {
            REMARKS.add(className + ": " + remark);
        }
    }

    static void noteEnd(String reason) {
        if (end == null) {
            end = reason;
        }
    }

    static boolean hasEnded() {
        return end != null;
    }

    @Override
    public void run() {
        Privileges.run(new Printing());
    }

    private final class Printing implements PrivilegedAction<Boolean> {
        @Override
        public Boolean run() {
            if (plan.countsFolder != null) {
                saveCounts(plan.countsFolder);
                return true;
            }
            List<String> lines = new ArrayList<>();
            addWarnings(lines);
            if (wanted) {
                addReport(lines);
            }
            if (!lines.isEmpty()) {
                Messages.print(String.join(System.lineSeparator(), lines));
            }
            return true;
        }
    }

    private static void saveCounts(String folder) {
        try {
            Census.save(folder);
        } catch (IOException failure) {
            Messages.print("switchback: cannot save the counts: " + failure);
        }
    }

    /** Only now is it known that no other loader has the class either. */
    private void addWarnings(List<String> lines) {
        for (String name : Definitions.rewriter() == null ? Set.<String>of() : plan.late) {
            if (!DEFINED.containsKey(name)
                    && ClassLoader.getSystemResource(name.replace('.', '/') + ".class") == null) {
                lines.add("switchback: warning: there is no class " + name
                        + ": it is not on the class path or the module path, and the program did not load it");
            }
        }
    }

    private void addReport(List<String> lines) {
        Set<String> biased = new TreeSet<>(plan.patched);
        Set<String> remarks = new TreeSet<>(plan.remarks);
        remarks.addAll(REMARKS);
        for (String name : plan.late) {
            Boolean isBiased = DEFINED.get(name);
            if (isBiased == null) {
                remarks.add(name + ": " + (Definitions.rewriter() == null ? "bias was off" : "it was never loaded"));
            } else if (isBiased) {
                biased.add(name);
            }
        }
        lines.add("switchback: biased " + biased.size() + (biased.size() == 1 ? " class" : " classes"));
        lines.add(String.format(Locale.ROOT, ROW, "class", "biases", "revocations", "heavy fences", "time"));
        for (String name : biased) {
            lines.add(row(name));
        }
        lines.add("  A subclass of a biased class is counted with that class.");
        if (!remarks.isEmpty()) {
            lines.add("switchback: left alone");
            for (String remark : remarks) {
                lines.add("  " + remark);
            }
        }
        if (!Admission.isOpen()) {
            lines.add("switchback: all bias was off, or ended early, because " + end);
        }
    }

    private static String row(String name) {
        Counts counts = Counts.of(name);
        if (counts == null) {
            return name;
        }
        String time = String.format(Locale.ROOT, "%.2f ms", counts.fenceNanos.get() / 1e6);
        return String.format(Locale.ROOT, ROW, name, counts.grants, counts.revocations, counts.heavyFences, time);
    }
}
