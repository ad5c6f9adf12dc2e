package dev.switchback.bench.objects;

import java.util.function.LongSupplier;

/** Takes tickets. */
final class CounterLoop implements Loop {
    private final LongSupplier counter;
    private final int number;

    CounterLoop(Object subject, int number) {
        counter = (LongSupplier) subject;
        this.number = number;
    }

    @Override
    public Loop on(Object subject) {
        return new CounterLoop(subject, number);
    }

    @Override
    public int run(int calls) {
        long sum = 0;
        for (int call = 0; call < calls; call++) {
            sum += counter.getAsLong();
        }
        return sum < 0 ? 0 : calls;
    }

    @Override
    public void visit() {
        run(1);
    }
}
