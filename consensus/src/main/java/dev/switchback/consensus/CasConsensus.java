package dev.switchback.consensus;

import dev.switchback.Processes;
import dev.switchback.WaitFree;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Consensus from one compare-and-set, in at most two steps; it ends a chain. Any process number from 0 will do.
 *
 * @param <T> what is decided
 */
public final class CasConsensus<T> implements WaitFree<T, T, T> {
    private static final RefRegister<CasConsensus<?>, Object> DECIDED =
            RefRegister.of(MethodHandles.lookup(), CasConsensus.class, "decided");

    @SuppressWarnings("unused")
    private @Nullable T decided;

    /** Makes a stage with nothing decided. */
    public CasConsensus() {
        Environment.created(this);
    }

    @Override
    @SuppressWarnings("unchecked") // the static register cannot name T
    public T apply(int process, T request, @Nullable T inherited) {
        Processes.check(process, capacity());
        T proposal = Proposals.of(request, inherited);
        return DECIDED.compareAndSet(this, null, proposal)
                ? proposal
                : (T) Objects.requireNonNull(DECIDED.getVolatile(this));
    }
}
