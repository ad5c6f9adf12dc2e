package dev.switchback.stress.modules;

import dev.switchback.modules.OneShotExchanger;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/** The actors offer their numbers, with so little patience that an answer often races with the withdrawal. */
final class ExchangerRace extends Race {
    private static final int UNMATCHED = -1;

    private final Function<Integer, Optional<Integer>> exchange;
    private final int[] got = new int[2];

    private ExchangerRace(Function<Integer, Optional<Integer>> exchange) {
        this.exchange = exchange;
    }

    static Race shipped() {
        return new ExchangerRace(new OneShotExchanger<Integer>(2, 8)::exchange);
    }

    /** An offerer that gets no answer leaves without withdrawing its offer. */
    static Race twin() {
        AtomicReference<Integer> offer = new AtomicReference<>();
        AtomicReference<Integer> answer = new AtomicReference<>();
        return new ExchangerRace(value -> {
            if (offer.compareAndSet(null, value)) {
                return Optional.ofNullable(answer.get());
            }
            answer.set(value);
            return Optional.ofNullable(offer.get());
        });
    }

    @Override
    void act(int actor) {
        got[actor] = exchange.apply(actor).orElse(UNMATCHED);
    }

    @Override
    String verdict() {
        return got[0] == 1 && got[1] == 0 ? ALLOWED + " match" : allowedIf(got[0] == UNMATCHED && got[1] == UNMATCHED);
    }
}
