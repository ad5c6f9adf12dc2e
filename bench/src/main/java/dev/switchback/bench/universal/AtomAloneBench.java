package dev.switchback.bench.universal;

import dev.switchback.bench.Comparison;
import dev.switchback.universal.Atom;
import dev.switchback.universal.BiasedAbstract;
import dev.switchback.universal.Chain;
import org.openjdk.jmh.annotations.Benchmark;

/** One thread. {@code unflattened} is the default chain built from the public stage, which is why it is flattened. */
@Comparison(title = "Atom: one thread", baseline = "atomicReference")
public class AtomAloneBench extends AtomCounters {
    private final Atom<Long> casChain = on(Chain.cas());
    private final Atom<Long> paperChain = on(Chain.paper());
    private final Atom<Long> unflattened = on(Chain.of(processes -> new BiasedAbstract<>()));
    private final AtomOnSwitchback onSwitchback = new AtomOnSwitchback();

    @Benchmark
    public Long casChain() {
        return casChain.updateAndGet(n -> n + 1);
    }

    @Benchmark
    public Long paperChain() {
        return paperChain.updateAndGet(n -> n + 1);
    }

    @Benchmark
    public Long unflattened() {
        return unflattened.updateAndGet(n -> n + 1);
    }

    /** Why an atom is not built on {@code Switchback}. */
    @Benchmark
    public Long onSwitchback() {
        return onSwitchback.updateAndGet(n -> n + 1);
    }
}
