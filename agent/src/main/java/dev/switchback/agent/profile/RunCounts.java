package dev.switchback.agent.profile;

import dev.switchback.agent.census.Census;
import dev.switchback.agent.launch.ClassNames;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** What one run of a program has counted, in all of its JVMs. {@link Census} has the format. */
final class RunCounts {
    /** Objects of these classes have no use but to be locked, and are biased through the class that keeps them. */
    private static final Set<String> PLAIN_LOCKS =
            Set.of("java.lang.Object", "java.util.concurrent.locks.ReentrantLock");

    /** A class is chosen for its blocks if they have one part in this many of a monitor's entries. */
    private static final int HOLDERS_SHARE = 50;

    private static final int POINTS = 9;

    /** Counting at a point that is passed more often than this in a second would itself take time. */
    private static final double BUSIEST_POINT = 1e6;

    private record Site(String holder, long entries, long watched, long moved) {}

    private record Subject(String type, List<String> parents, boolean isPlainLock) {}

    private final Map<Subject, List<Site>> sites = new HashMap<>();
    private final Map<String, Long> passes = new TreeMap<>();
    private final Map<String, Long> activity = new HashMap<>();
    private final Map<String, Long> rates = new HashMap<>();
    private boolean isEmpty = true;

    /** Reads the files in a folder, and deletes them. */
    static RunCounts take(Path folder) throws IOException {
        RunCounts counts = new RunCounts();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.counts")) {
            for (Path file : files) {
                Files.readAllLines(file).forEach(counts::add);
                Files.delete(file);
                counts.isEmpty = false;
            }
        }
        return counts;
    }

    /** A line that does not fit comes from a name with a tab or a line break, which cannot be chosen anyway. */
    void add(String line) {
        String[] fields = line.split("\t", -1);
        if (fields[0].equals("point") && fields.length == 5) {
            passes.merge(fields[1], Long.parseLong(fields[2]), Long::sum);
            activity.merge(fields[1], Long.parseLong(fields[3]), Long::max);
            rates.merge(fields[1], Long.parseLong(fields[4]), Long::sum);
        } else if (fields[0].equals("monitor") && fields.length == 7) {
            String[] place = fields[3].split(Census.FIELD_OF, -1);
            Subject subject = PLAIN_LOCKS.contains(fields[1])
                    ? new Subject(place[place.length - 1], List.of(), true)
                    : new Subject(fields[1], List.of(fields[2].split(" ", -1)), false);
            sites.computeIfAbsent(subject, unused -> new ArrayList<>())
                    .add(new Site(
                            place[0], Long.parseLong(fields[4]), Long.parseLong(fields[5]), Long.parseLong(fields[6])));
        }
    }

    /** Tells whether no JVM has saved anything, as when it is killed. */
    boolean isEmpty() {
        return isEmpty;
    }

    /** Lists the monitors, the busiest first. */
    List<MonitorUse> monitors(Predicate<String> canBeChosen) {
        List<MonitorUse> monitors = new ArrayList<>();
        sites.forEach((subject, own) -> monitors.add(summarize(subject, own, canBeChosen)));
        monitors.sort(Comparator.comparingLong(MonitorUse::entries).reversed().thenComparing(MonitorUse::name));
        return monitors;
    }

    private static MonitorUse summarize(Subject subject, List<Site> all, Predicate<String> canBeChosen) {
        List<Site> sites =
                all.stream().filter(site -> !site.holder.equals(Census.WAIT)).toList();
        long entries = sites.stream().mapToLong(Site::entries).sum();
        long watched = sites.stream().mapToLong(Site::watched).sum();
        long moved = sites.stream().mapToLong(Site::moved).sum();
        Map<String, Long> byHolder = new HashMap<>();
        sites.forEach(site -> byHolder.merge(site.holder, site.entries, Long::sum));
        NavigableSet<String> classes = new TreeSet<>();
        byHolder.forEach((holder, own) -> {
            if (own * HOLDERS_SHARE >= entries && ClassNames.isName(holder) && canBeChosen.test(holder)) {
                classes.add(holder);
            }
        });
        if (subject.parents.stream().noneMatch(classes::contains)) {
            if (ClassNames.isName(subject.type) && canBeChosen.test(subject.type)) {
                classes.add(subject.type);
            } else {
                classes.clear();
            }
        }
        double stayed = watched == 0 ? 1 : 1 - (double) Math.min(moved, watched) / watched;
        String name = subject.type + (subject.isPlainLock ? " (its lock)" : "");
        return new MonitorUse(name, entries, stayed, sites.size() < all.size(), classes);
    }

    /** Picks methods that show the program's progress: they run for most of its time, often but not too often. */
    Set<String> progressPoints(double seconds) {
        long longest =
                activity.values().stream().mapToLong(Long::longValue).max().orElse(0);
        List<Map.Entry<String, Long>> steady = passes.entrySet().stream()
                .filter(point -> 4 * activity.getOrDefault(point.getKey(), 0L) >= 3 * longest)
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .toList();
        Set<String> points = new LinkedHashSet<>();
        steady.stream()
                .filter(point -> point.getValue() <= BUSIEST_POINT * seconds)
                .limit(POINTS)
                .forEach(point -> points.add(point.getKey()));
        if (points.isEmpty() && !steady.isEmpty()) {
            points.add(steady.get(steady.size() - 1).getKey());
        }
        return points;
    }

    /** Tells how far this run got, as a multiple of another. It is the median over the points, and 1 if there is none. */
    double progressAgainst(RunCounts other, Set<String> points) {
        return medianShare(passes, other, points);
    }

    /** Tells how much of another run's progress this one made in a second, once it had warmed up. */
    double warmRateAgainst(RunCounts other, Set<String> points) {
        return medianShare(rates, other, points);
    }

    private static double medianShare(Map<String, Long> own, RunCounts other, Set<String> points) {
        double[] ratios = points.stream()
                .mapToDouble(point -> (double) own.getOrDefault(point, 0L) / other.passes.getOrDefault(point, 1L))
                .sorted()
                .toArray();
        return ratios.length == 0 ? 1 : ratios[ratios.length / 2];
    }
}
