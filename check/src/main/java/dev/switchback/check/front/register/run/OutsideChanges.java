package dev.switchback.check.front.register.run;

import dev.switchback.check.engine.limit.Inconclusive;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The changes to state outside registers that the ordered runs of one search have seen. */
public final class OutsideChanges {
    private static final int MAX_NAMED = 4;

    /** The first change to one variable. Its number is negative if it is ignored, as an adder or by declaration. */
    private record Change(String label, int number, int process, String place) {
        @Override
        public String toString() {
            return label + " (by p" + process + place + ")";
        }
    }

    private final Set<String> ignored;
    private final Map<Object, Change> changes = new LinkedHashMap<>();
    private final Set<String> jdkLocks = new TreeSet<>();
    private final Set<String> blind = new TreeSet<>();
    private int count;

    /** The scenario declares that nothing depends on the ignored fields. */
    public OutsideChanges(Set<String> ignored) {
        this.ignored = ignored;
    }

    boolean isEmpty() {
        return changes.isEmpty();
    }

    /** How many variables have changed, not counting those that are ignored. */
    public int count() {
        return count;
    }

    /** Numbers those variables from 0, and gives the ignored ones -1. */
    int number(Object variable) {
        return Objects.requireNonNull(changes.get(variable)).number;
    }

    /** Notes a change, from inside the step that follows it. Returns why there is no verdict if another process made one too. */
    @Nullable
    Inconclusive note(Object variable, Supplier<String> label, boolean statistic, int process, String lastStep) {
        Change first = changes.get(variable);
        if (first == null) {
            String name = label.get();
            first = new Change(name, statistic || isIgnored(name) ? -1 : count++, process, place(lastStep));
            changes.put(variable, first);
        }
        return first.process == process || first.number < 0
                ? null
                : new Inconclusive("The code shares state outside registers: " + first + " is changed, and by p"
                        + process + " too" + place(lastStep)
                        + ". The explorer cannot see those accesses; put that state in a"
                        + " register, or name it in Scenario.ignoring if nothing depends on it.");
    }

    private boolean isIgnored(String label) {
        String field = label.replaceFirst("\\[.*", "");
        return ignored.contains(field) || ignored.contains(field.substring(field.lastIndexOf('.') + 1));
    }

    private static String place(String lastStep) {
        String next = CallStack.source(false);
        return !next.isEmpty() ? ", at or before " + next : lastStep.isEmpty() ? "" : ", at or after " + lastStep;
    }

    void noteLock(String label) {
        jdkLocks.add(label);
    }

    void noteBlind(String label) {
        blind.add(label);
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
        assume(
                sentences,
                "No other process reads what one changes outside registers, as none did in the trial runs",
                labels(false));
        assume(
                sentences,
                "No process depends on what another does to these statistics and ignored fields",
                labels(true));
        assume(sentences, "Nothing depends on these locks, which the explorer cannot see", jdkLocks);
        assume(sentences, "Nothing is shared through these objects, which the explorer cannot see into", blind);
        return sentences;
    }

    private static void assume(List<String> sentences, String claim, Collection<String> subjects) {
        if (!subjects.isEmpty()) {
            sentences.add(claim + ": " + list(subjects) + ".");
        }
    }

    private List<String> labels(boolean ofIgnored) {
        return changes.values().stream()
                .filter(change -> (change.number < 0) == ofIgnored)
                .map(Change::label)
                .distinct()
                .toList();
    }

    static String list(Collection<String> items) {
        return items.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (items.size() > MAX_NAMED ? " and " + (items.size() - MAX_NAMED) + " more" : "");
    }
}
