package dev.switchback.bench.universal;

import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import dev.switchback.universal.Options;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A boxed counter in an atom and in the JDK's reference. Subclasses set the number of threads. */
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@State(Scope.Benchmark)
public abstract class AtomCounters {
    private final AtomicReference<Long> reference = new AtomicReference<>(0L);
    private final Atom<Long> atom = Atom.of(0L);

    @Benchmark
    public Long atomicReference() {
        return reference.updateAndGet(n -> n + 1);
    }

    @Benchmark
    public Long atom() {
        return atom.updateAndGet(n -> n + 1);
    }

    static Atom<Long> on(Chain chain) {
        return on(chain, 0);
    }

    static Atom<Long> on(Chain chain, long initial) {
        return Atom.of(initial, Options.defaults().withChain(chain));
    }
}
