package dev.switchback.agent.profile;

import dev.switchback.agent.boot.Plan;
import dev.switchback.agent.launch.PreparedFiles;
import dev.switchback.agent.launch.Program;
import dev.switchback.agent.patch.JdkImage;
import dev.switchback.agent.patch.PatchMaker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a program once to count its monitor entries, and then again to time it with the candidates biased. */
public final class Profiler {
    /** The runs that it takes to try every group. */
    public static final int USUAL_RUNS = 10;

    /** Fewer entries in a second cannot take a measurable share of the time, even in a run that counting slows down. */
    private static final double BUSY = 20_000;

    /** Nor can a monitor that is entered so many times less often than the busiest. */
    private static final int BESIDE_BUSIEST = 100;

    /** A change of threads costs what some tens of entries save. */
    private static final double STAYS = 0.97;

    /** Without timing, a monitor is chosen only if it hardly ever changes threads. */
    private static final double SURELY_STAYS = 0.995;

    /** The JIT often removes its locks, which only timing can show. */
    private static final String OFTEN_ELIDED = "java.lang.StringBuffer";

    /** In a shorter run, the JVM's start hides what a bias gains. */
    private static final double SHORTEST_SECONDS = 1.5;

    /** A trial is ended once it has taken so many times as long as the first run. */
    private static final int PATIENCE = 5;

    /** Counting slows a program down. One that gets so much further without it runs for a time, not to an end. */
    private static final double SAME_WORK = 1.05;

    /**
     * What a profile has found.
     *
     * @param status the exit status of the program's first run
     * @param findings null if the program ended without running its shutdown hooks, so that nothing was counted
     */
    public record Result(int status, @Nullable List<Finding> findings) {}

    private final Program program;
    private final Path scratch;
    private final Consumer<String> notices;
    private final JdkImage image = JdkImage.read();
    private final Map<Set<String>, String> prepared = new HashMap<>();

    /** If so, the speed after its warm-up counts, and otherwise its whole time. The first trial tells. */
    private @Nullable Boolean runsForATime;

    /** The progress of that first trial. */
    private double fixedWork;

    /**
     * Reads the JDK.
     *
     * @param scratch an empty folder that only the user can write to
     * @param notices is told what is being done
     */
    public Profiler(Program program, Path scratch, Consumer<String> notices) throws IOException {
        this.program = program;
        this.scratch = scratch;
        this.notices = notices;
    }

    /** Profiles the program, in at most so many runs. Only the first has the standard streams. */
    public Result run(int maxRuns) throws IOException, InterruptedException {
        Plan plan = new Plan();
        plan.isCensus = true;
        String arguments = prepare(Set.of(), plan, "census");
        long start = System.nanoTime();
        int status = program.run(List.of(arguments));
        long nanos = System.nanoTime() - start;
        RunCounts census = RunCounts.take(scratch);
        if (census.isEmpty()) {
            return new Result(status, null);
        }
        double seconds = nanos / 1e9;
        List<MonitorUse> monitors = census.monitors(name -> PatchMaker.refusal(image, name) == null);
        double fewest = Math.max(
                BUSY * seconds,
                monitors.isEmpty() ? 0 : (double) monitors.get(0).entries() / BESIDE_BUSIEST);
        List<MonitorUse> candidates = monitors.stream()
                .filter(monitor -> objection(monitor, fewest) == null)
                .toList();
        Set<String> paying = candidates.isEmpty() || !mayRunAgain(maxRuns, status, seconds)
                ? null
                : timeCandidates(candidates, census, nanos, maxRuns - 1);
        return new Result(
                status,
                monitors.stream()
                        .map(monitor -> new Finding(monitor, judge(monitor, fewest, paying)))
                        .toList());
    }

    private boolean mayRunAgain(int maxRuns, int status, double seconds) {
        String obstacle = null;
        if (maxRuns < 3) {
            obstacle = "timing takes at least 3 runs";
        } else if (program.isStopped() || status != 0) {
            obstacle = program.isStopped() ? "it was stopped" : "it ended with status " + status;
        } else if (seconds < SHORTEST_SECONDS) {
            obstacle = "it is too short to time";
        }
        if (obstacle != null) {
            notices.accept("not running the program again, since " + obstacle + "; choosing from the counts");
        }
        return obstacle == null;
    }

    private @Nullable Set<String> timeCandidates(List<MonitorUse> candidates, RunCounts census, long nanos, int runs)
            throws IOException, InterruptedException {
        Set<String> points = census.progressPoints(nanos / 1e9);
        Trials trials = new Trials(classes -> speedWith(classes, census, points, PATIENCE * nanos), runs);
        Set<String> paying = trials.choose(candidates);
        if (paying == null || program.isStopped()) {
            notices.accept("the program did not run again as it did at first; choosing from the counts");
            return null;
        }
        if (!paying.isEmpty()) {
            notices.accept(String.format(
                    Locale.ROOT,
                    "with the chosen classes %s was %.2f times as fast",
                    Boolean.TRUE.equals(runsForATime) ? "the last third of the run" : "the whole run",
                    trials.gainOf(paying)));
        }
        return paying;
    }

    private double speedWith(Set<String> classes, RunCounts census, Set<String> points, long limitNanos)
            throws IOException, InterruptedException {
        if (program.isStopped()) {
            return 0;
        }
        if (classes.isEmpty() && Boolean.FALSE.equals(runsForATime)) {
            return plainSpeed(limitNanos);
        }
        String arguments = prepared.get(classes);
        if (arguments == null) {
            Plan plan = new Plan();
            plan.progressPoints.addAll(points);
            arguments = prepare(classes, plan, "trial-" + prepared.size());
            prepared.put(classes, arguments);
        }
        notices.accept("running the program again, with " + (classes.isEmpty() ? "no" : classes.size())
                + (classes.size() == 1 ? " class" : " classes") + " biased");
        long start = System.nanoTime();
        int status = program.runQuietly(List.of(arguments), limitNanos);
        long nanos = System.nanoTime() - start;
        RunCounts counts = RunCounts.take(scratch);
        double progress = counts.progressAgainst(census, points);
        if (status != 0 || progress < 1.0 / PATIENCE) {
            return 0;
        }
        if (runsForATime == null) {
            runsForATime = progress > SAME_WORK;
            fixedWork = progress;
        }
        return runsForATime ? counts.warmRateAgainst(census, points) : progress / nanos;
    }

    /** A whole run also pays for rewriting each class that it loads, so a bias has to beat the JVM that has no patch. */
    private double plainSpeed(long limitNanos) throws IOException, InterruptedException {
        notices.accept("running the program again, on the plain JVM");
        long start = System.nanoTime();
        int status = program.runQuietly(List.of(), limitNanos);
        return status == 0 ? fixedWork / (System.nanoTime() - start) : 0;
    }

    private String prepare(Set<String> classes, Plan plan, String name) throws IOException {
        plan.countsFolder = scratch.toAbsolutePath().toString();
        return "@" + PreparedFiles.write(PatchMaker.make(image, classes, plan), scratch.resolve(name), List.of());
    }

    private static @Nullable Verdict objection(MonitorUse monitor, double fewest) {
        if (monitor.entries() < fewest) {
            return Verdict.TOO_FEW;
        }
        if (monitor.classes().isEmpty()) {
            return Verdict.IMPOSSIBLE;
        }
        if (monitor.isWaitedOn()) {
            return Verdict.WAITED_ON;
        }
        return monitor.stayed() < STAYS ? Verdict.CHANGES_THREADS : null;
    }

    private static Verdict judge(MonitorUse monitor, double fewest, @Nullable Set<String> paying) {
        Verdict objection = objection(monitor, fewest);
        if (objection != null) {
            return objection;
        }
        if (paying != null) {
            return paying.containsAll(monitor.classes()) ? Verdict.PAID : Verdict.DID_NOT_PAY;
        }
        boolean safe = monitor.stayed() >= SURELY_STAYS && !monitor.classes().contains(OFTEN_ELIDED);
        return safe ? Verdict.LIKELY : Verdict.UNCERTAIN;
    }
}
