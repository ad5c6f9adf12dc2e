package dev.switchback.check.engine;

import dev.switchback.check.Reduction;
import dev.switchback.check.Status;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;

/** The contents of an explorer. Only a fresh copy is ever changed, before an explorer wraps it. */
public final class Options {
    public long maxStates = Long.MAX_VALUE;
    public Duration maxTime = ChronoUnit.FOREVER.getDuration();
    public Duration patience = Duration.ofSeconds(10);
    public Set<Reduction> reductions = EnumSet.allOf(Reduction.class);
    public Consumer<Status> listener = status -> {};

    public Options copy() {
        Options copy = new Options();
        copy.maxStates = maxStates;
        copy.maxTime = maxTime;
        copy.patience = patience;
        copy.reductions = reductions;
        copy.listener = listener;
        return copy;
    }
}
