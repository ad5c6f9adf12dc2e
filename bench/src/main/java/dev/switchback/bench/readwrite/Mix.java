package dev.switchback.bench.readwrite;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Each thread makes one write in so many operations. The policy is worst just after its step of 1,024 reads. */
public abstract class Mix extends Workload {
    @Param({"2", "10", "1000", "1100", "100000"})
    public int period;

    /** Where a thread is in its period. */
    @State(Scope.Thread)
    public static class Position {
        int done;
    }

    private long operate(Position position) {
        if (++position.done < period) {
            return table.read();
        }
        position.done = 0;
        table.write();
        return 0;
    }

    @Benchmark
    public long biased(Position position) {
        return operate(position);
    }

    @Benchmark
    public long reentrant(Position position) {
        return operate(position);
    }
}
