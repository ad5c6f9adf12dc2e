package dev.switchback.bench.lock;

/** One lock that two threads use in turns. Each step stands for two acquisitions: one now, one by the partner later. */
final class Relay implements AutoCloseable {
    static final int ACQUISITIONS_PER_STEP = 2;

    private final Partner partner = new Partner();
    private final Sink sink;
    private final int every;
    private final Runnable partnersTurn;
    private int left;

    Relay(Sink sink, int every) {
        this.sink = sink;
        this.every = every;
        partnersTurn = () -> sink.writeTimes(every);
        left = every;
    }

    void step() {
        sink.write(0);
        if (--left == 0) {
            left = every;
            partner.run(partnersTurn);
        }
    }

    @Override
    public void close() {
        partner.close();
    }
}
