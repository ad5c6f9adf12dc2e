package dev.switchback.bench.universal;

import dev.switchback.bias.Switchback;
import dev.switchback.universal.Atom;
import dev.switchback.universal.Chain;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;

/** What an atom of numbers would be on {@link Switchback}, with the wait-free CAS chain as its fallback. */
final class AtomOnSwitchback {
    private final Switchback<AtomicReference<Long>, Atom<Long>> state = Switchback.ofSingleWrites(
            AtomCounters.on(Chain.cas(), 0),
            atom -> new AtomicReference<>(atom.get()),
            cell -> AtomCounters.on(Chain.cas(), cell.getAcquire()),
            AtomicReference::getPlain,
            Atom::get);

    Long updateAndGet(UnaryOperator<Long> operation) {
        return state.apply(AtomOnSwitchback::update, Atom::updateAndGet, operation);
    }

    private static Long update(AtomicReference<Long> cell, UnaryOperator<Long> operation) {
        Long next = operation.apply(cell.getPlain());
        cell.setRelease(next);
        return next;
    }
}
