package dev.switchback.bench.tas;

import dev.switchback.bias.Switchback;
import java.util.concurrent.atomic.AtomicLong;

/** What a resettable test-and-set would be on {@link Switchback}. The state is the winner's id, or 0. */
final class FlagOnSwitchback {
    private static final class Plain {
        long winner;

        Plain(AtomicLong shared) {
            winner = shared.get();
        }

        long replace(long expected, long next) {
            long found = winner;
            if (found == expected) {
                winner = next;
            }
            return found;
        }
    }

    private final Switchback<Plain, AtomicLong> winner = Switchback.ofSingleWrites(
            new AtomicLong(),
            Plain::new,
            plain -> new AtomicLong(plain.winner),
            plain -> plain.winner,
            AtomicLong::get);

    boolean winAndReset() {
        long caller = Thread.currentThread().getId();
        return winner.applyAsLong(
                                (plain, id) -> plain.replace(0, id),
                                (shared, id) -> shared.compareAndExchange(0, id),
                                caller)
                        == 0
                && winner.applyAsLong(
                                (plain, id) -> plain.replace(id, 0),
                                (shared, id) -> shared.compareAndExchange(id, 0),
                                caller)
                        == caller;
    }
}
