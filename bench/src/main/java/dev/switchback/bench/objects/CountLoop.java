package dev.switchback.bench.objects;

import java.util.function.Supplier;

/** With a number of 0, retains and releases one count. Else makes counts, and retains each so many times. */
final class CountLoop implements Loop {
    private final Supplier<Contestants.Count> counts;
    private final int number;

    /** Makes the JIT allocate each count. */
    @SuppressWarnings("unused")
    private Object escaped = this;

    private final Contestants.Count kept;

    @SuppressWarnings("unchecked")
    CountLoop(Object subject, int number) {
        counts = (Supplier<Contestants.Count>) subject;
        this.number = number;
        kept = counts.get();
    }

    @Override
    public Loop on(Object subject) {
        return new CountLoop(subject, number);
    }

    @Override
    public int run(int calls) {
        if (number == 0) {
            for (int call = 0; call < calls; call += 2) {
                visit();
            }
            return calls;
        }
        Contestants.Count[] recent = new Contestants.Count[256];
        escaped = recent;
        for (int life = 0; life < calls; life++) {
            Contestants.Count count = counts.get();
            recent[life & 255] = count;
            for (int index = 0; index < number; index++) {
                count.retain();
            }
            for (int index = 0; index < number; index++) {
                count.release();
            }
            if (!count.release()) {
                throw new AssertionError("a reference is left");
            }
        }
        return calls;
    }

    @Override
    public void visit() {
        kept.retain();
        kept.release();
    }
}
