package dev.switchback;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Collectors;

/**
 * How often each stage committed and aborted; see {@link Abortable#counted}. Any thread may read the counts, and they
 * are exact once the calls have returned. Counting costs an atomic addition and is not wait-free.
 */
public final class StageCounts {
    record Tally(LongAdder commits, LongAdder aborts) {}

    private final Map<String, Tally> tallies = new ConcurrentHashMap<>();
    private final List<String> stages = new CopyOnWriteArrayList<>();

    /** Starts with no stage. */
    public StageCounts() {}

    /**
     * Lists the names in use.
     *
     * @return the names, in the order of their first use
     */
    public List<String> stages() {
        return List.copyOf(stages);
    }

    /**
     * Tells how many requests a stage answered.
     *
     * @param stage its name
     * @return the count; 0 for a name not in use
     */
    public long commits(String stage) {
        Tally tally = tallies.get(stage);
        return tally == null ? 0 : tally.commits().sum();
    }

    /**
     * Tells how many requests a stage passed on.
     *
     * @param stage its name
     * @return the count; 0 for a name not in use
     */
    public long aborts(String stage) {
        Tally tally = tallies.get(stage);
        return tally == null ? 0 : tally.aborts().sum();
    }

    Tally tally(String stage) {
        return tallies.computeIfAbsent(Objects.requireNonNull(stage, "the stage's name is null"), name -> {
            stages.add(name);
            return new Tally(new LongAdder(), new LongAdder());
        });
    }

    @Override
    public String toString() {
        return stages.stream()
                .map(stage -> stage + ": " + commits(stage) + " committed, " + aborts(stage) + " aborted")
                .collect(Collectors.joining("; "));
    }
}
