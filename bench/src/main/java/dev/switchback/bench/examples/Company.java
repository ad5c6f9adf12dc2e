package dev.switchback.bench.examples;

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** What a second thread does to the object that a benchmark's thread uses. */
final class Company implements AutoCloseable {
    static final String EARLIER = "after a million calls by two";
    static final String VISITS = "a visitor every 10 ms";

    private final ScheduledExecutorService visitor = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // ends with close
    void keep(String kind, Runnable call) {
        History.happen();
        if (kind.equals(EARLIER)) {
            History.onTwoThreads(call, 500_000);
        } else if (kind.equals(VISITS)) {
            visitor.scheduleAtFixedRate(call, 10, 10, TimeUnit.MILLISECONDS);
        }
    }

    @Override
    public void close() {
        visitor.shutdownNow();
    }
}
