package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Threads;

/** Two threads update one counter without a pause. */
@Comparison(title = "Atom: two threads", baseline = "atomicReference")
@Threads(2)
public class AtomTwoThreadsBench extends AtomCounters {
    private final Atom<Long> paperChain = on(Chain.paper());

    @Benchmark
    public Long paperChain() {
        return paperChain.updateAndGet(n -> n + 1);
    }
}
