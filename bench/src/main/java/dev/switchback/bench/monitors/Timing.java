package dev.switchback.bench.monitors;

import java.util.Arrays;
import java.util.concurrent.Callable;

/**
 * A program that repeats one workload for a fixed time, and prints the nanoseconds of an operation and its result. It is not
 * JMH, because {@code switchback profile} has to see an ordinary program.
 */
public final class Timing {
    private static final int SLICES = 25;
    private static final int MEASURED = 9;

    private Timing() {}

    /** Takes the simple name of a class of this package, and the seconds to run for. The last third is measured. */
    public static void main(String[] arguments) throws Exception {
        Callable<?> workload = Class.forName(Timing.class.getPackageName() + "." + arguments[0])
                .asSubclass(Callable.class)
                .getDeclaredConstructor()
                .newInstance();
        long sliceNanos = (long) (Double.parseDouble(arguments[1]) * 1e9 / SLICES);
        Object result = workload.call();
        double[] times = new double[SLICES];
        for (int slice = 0; slice < SLICES; slice++) {
            times[slice] = time(workload, result, sliceNanos);
        }
        Arrays.sort(times, SLICES - MEASURED, SLICES);
        System.out.println(times[SLICES - 1 - MEASURED / 2] + " " + result);
    }

    /** Each workload takes microseconds, so the clock adds little. */
    private static double time(Callable<?> workload, Object expected, long nanos) throws Exception {
        long start = System.nanoTime();
        long operations = 0;
        long elapsed = 0;
        for (; elapsed < nanos; elapsed = System.nanoTime() - start) {
            if (!workload.call().equals(expected)) {
                throw new IllegalStateException("an operation gave another result than the first");
            }
            operations++;
        }
        return (double) elapsed / operations;
    }
}
