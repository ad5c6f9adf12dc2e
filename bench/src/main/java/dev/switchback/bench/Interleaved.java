package dev.switchback.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Compares contestants that take turns in one JVM. On a virtual machine the distance between two cores changes from
 * second to second, so workloads that hand data over cannot be compared across JVMs.
 */
public final class Interleaved {
    private static final long TURN_NANOS = 25_000_000;
    private static final int WARM_UP_TURNS = 10;
    private static final int TURNS = 11;
    private static final int FORKS = Integer.getInteger("forks", 3);

    private Interleaved() {}

    /** Runs a program once for each workload and fork, and prints the medians of the figures that it hands in. */
    public static void printMedians(Class<?> program, List<String> workloads) throws IOException {
        List<String> flags = ManagementFactory.getRuntimeMXBean().getInputArguments();
        for (String workload : workloads) {
            Map<String, List<Double>> figures = new LinkedHashMap<>();
            for (int fork = 0; fork < FORKS; fork++) {
                Forks.collect(Forks.output(flags, program.getName(), List.of(workload), 0), figures);
            }
            figures.forEach((name, values) -> Forks.printMedian(workload + ", " + name, values));
        }
    }

    /**
     * Hands in each contestant's throughput as a multiple of the first one's, and the first one's time.
     *
     * @param contestants each does a little work, and returns how many operations that was
     */
    public static void compare(List<String> names, List<LongSupplier> contestants) {
        double[][] ratios = new double[contestants.size()][TURNS];
        for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
            List<Double> nanos = new ArrayList<>();
            contestants.forEach(contestant -> nanos.add(nanosPerOperation(contestant)));
            for (int index = 0; index < ratios.length; index++) {
                ratios[index][Math.max(turn, 0)] = index == 0 ? nanos.get(0) : nanos.get(0) / nanos.get(index);
            }
        }
        for (int index = 0; index < ratios.length; index++) {
            Arrays.sort(ratios[index]);
            Forks.figure(names.get(index) + (index == 0 ? " ns" : ""), ratios[index][TURNS / 2]);
        }
    }

    private static double nanosPerOperation(LongSupplier contestant) {
        long start = System.nanoTime();
        long operations = 0;
        do {
            operations += contestant.getAsLong();
        } while (System.nanoTime() - start < TURN_NANOS);
        return (double) (System.nanoTime() - start) / operations;
    }
}
