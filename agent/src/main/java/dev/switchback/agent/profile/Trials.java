package dev.switchback.agent.profile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds by timing which biases pay. Counts cannot tell: the JIT removes or merges some real monitors and cannot do so with
 * biased ones, so one class gains in one program or JDK and loses in another.
 */
final class Trials {
    /** A bias pays if the program is so much faster with it. */
    static final double GAIN = 1.04;

    /** Two runs can differ by so much for no reason, so a gain this near the limit is measured again. */
    private static final double NOISE = 0.08;

    /** Classes that need each other are tried together. Beyond so many groups, the smallest are one. */
    static final int MAX_GROUPS = 4;

    /** Runs the program. */
    interface Timer {
        /** Returns the program's speed with these classes biased, or 0 if it did not run as it did at first. */
        double speedWith(Set<String> classes) throws IOException, InterruptedException;
    }

    private final Timer timer;

    /** The best speed of each choice: other work on the machine only ever slows a run down. */
    private final Map<Set<String>, Double> speeds = new HashMap<>();

    private int runsLeft;

    Trials(Timer timer, int runs) {
        this.timer = timer;
        runsLeft = runs;
    }

    /** Returns the classes that pay, or null if that could not be measured. The monitors are given the busiest first. */
    @Nullable
    Set<String> choose(List<MonitorUse> monitors) throws IOException, InterruptedException {
        List<Set<String>> groups = group(monitors);
        Set<String> best = new TreeSet<>();
        groups.forEach(best::addAll);
        Set<String> none = Set.of();
        if (runsLeft < 2 || time(none) == 0 || time(best) == 0) {
            return null;
        }
        int reserved = groups.size() > 1 ? groups.size() : 0;
        if (runsLeft >= reserved + 2) {
            time(none);
            time(best);
        }
        Set<String> all = best;
        for (Set<String> group : groups) {
            Set<String> without = new TreeSet<>(best);
            without.removeAll(group);
            if (!without.isEmpty() && runsLeft > 0 && time(without) >= speedOf(best) * GAIN) {
                best = without;
            }
        }
        if (!best.equals(all) && runsLeft > 0) {
            time(best);
        }
        while (runsLeft >= 2 && Math.abs(gainOf(best) - GAIN) < NOISE) {
            time(none);
            time(best);
        }
        return gainOf(best) >= GAIN ? best : none;
    }

    /** Returns how much faster the program was with these classes than with none. */
    double gainOf(Set<String> classes) {
        return speedOf(classes) / speedOf(Set.of());
    }

    private double time(Set<String> classes) throws IOException, InterruptedException {
        runsLeft--;
        return speeds.merge(classes, timer.speedWith(classes), Math::max);
    }

    private double speedOf(Set<String> classes) {
        return speeds.getOrDefault(classes, 0.0);
    }

    private static List<Set<String>> group(List<MonitorUse> monitors) {
        List<Set<String>> groups = new ArrayList<>();
        for (MonitorUse monitor : monitors) {
            Set<String> joined = null;
            for (Set<String> group : List.copyOf(groups)) {
                if (Collections.disjoint(group, monitor.classes())) {
                    continue;
                }
                if (joined == null) {
                    joined = group;
                } else {
                    groups.remove(group);
                    joined.addAll(group);
                }
            }
            if (joined == null) {
                groups.add(new TreeSet<>(monitor.classes()));
            } else {
                joined.addAll(monitor.classes());
            }
        }
        while (groups.size() > MAX_GROUPS) {
            groups.get(MAX_GROUPS - 1).addAll(groups.remove(MAX_GROUPS));
        }
        return groups;
    }
}
