package dev.switchback.check.engine.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The changes to state outside registers that the ordered runs of one search have seen. */
public final class OutsideChanges {
    private static final int MAX_NAMED = 4;

    /** The first change to one variable. */
    private record Change(String label, int process, String source) {
        @Override
        public String toString() {
            return label + " (by p" + process + (source.isEmpty() ? "" : ", at or before " + source) + ")";
        }
    }

    private final Map<Object, Change> changes = new LinkedHashMap<>();
    private final Set<String> jdkLocks = new TreeSet<>();

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    /** Notes a change, from inside the step that follows it. Returns why there is no verdict if another process made one too. */
    @Nullable
    Inconclusive note(Object variable, Supplier<String> label, int process) {
        Change first = changes.get(variable);
        if (first == null) {
            first = new Change(label.get(), process, CallStack.source(false));
            changes.put(variable, first);
        }
        return first.process == process
                ? null
                : new Inconclusive("The code shares state outside registers: " + first + " is changed, and by p"
                        + process + " too. The explorer cannot see those accesses; put that state in a register.");
    }

    void noteLock(String label) {
        jdkLocks.add(label);
    }

    /** Why there is no verdict if, after these changes, a process does not do what it did when it ran by itself. */
    Inconclusive explain(String deviation) {
        return new Inconclusive("The code shares state outside registers: "
                + list(changes.values().stream().map(Change::toString).toList())
                + " is changed, and then " + deviation
                + ". The explorer cannot see those accesses; put that state in a register.");
    }

    /** What a verdict takes on trust about state outside registers. */
    public List<String> assumptions() {
        List<String> sentences = new ArrayList<>();
        if (!changes.isEmpty()) {
            sentences.add("No other process reads what one changes outside registers, as none did in the trial runs: "
                    + list(changes.values().stream()
                            .map(change -> change.label)
                            .distinct()
                            .toList()) + ".");
        }
        if (!jdkLocks.isEmpty()) {
            sentences.add("Nothing depends on these locks, which the explorer cannot see: " + list(jdkLocks) + ".");
        }
        return sentences;
    }

    static String list(Collection<String> items) {
        return items.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (items.size() > MAX_NAMED ? " and " + (items.size() - MAX_NAMED) + " more" : "");
    }
}
