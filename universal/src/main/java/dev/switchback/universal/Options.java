package dev.switchback.universal;

import java.util.Objects;

/** How an {@link Atom} or a {@link Replicated} is set up. Immutable: each {@code with} method returns a new one. */
public final class Options {
    private static final int MAX_CALLERS = 1024;
    private static final int MAX_LOG_LIMIT = 1 << 24;
    private static final int HEAP_BYTES_PER_ENTRY = 1024;

    private static final Options DEFAULTS = new Options(
            Chain.biased(),
            Math.min(MAX_CALLERS, Math.max(8, Runtime.getRuntime().availableProcessors())),
            (int) Math.min(MAX_LOG_LIMIT, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ENTRY));

    private final Chain chain;
    private final int callers;
    private final int logLimit;

    private Options(Chain chain, int callers, int logLimit) {
        this.chain = chain;
        this.callers = callers;
        this.logLimit = logLimit;
    }

    /**
     * Gives the usual set-up.
     *
     * @return {@link Chain#biased()}; as many callers as there are processors, and at least 8; a log limit of one
     *     update for each KiB of the maximum heap
     */
    public static Options defaults() {
        return DEFAULTS;
    }

    /**
     * Chooses the stages.
     *
     * @param chain not null
     * @return these options with that chain
     */
    public Options withChain(Chain chain) {
        return new Options(Objects.requireNonNull(chain, "the chain is null"), callers, logLimit);
    }

    /**
     * Sets up to how many simultaneous callers the object is wait-free. A {@link Replicated} keeps at most one more
     * replica than this.
     *
     * @param callers from 1 to 1,024
     * @return these options with that number
     * @throws IllegalArgumentException if it is out of range
     */
    public Options withCallers(int callers) {
        return new Options(chain, inRange("the number of callers", callers, MAX_CALLERS), logLimit);
    }

    /**
     * Sets the most updates that a {@link Replicated} lets pass between two checkpoints. The log keeps their operations
     * alive, so lower this if they capture large objects. It then copies the state more often. {@link Atom} ignores it.
     *
     * @param updates from 1 to 16,777,216
     * @return these options with that limit
     * @throws IllegalArgumentException if it is out of range
     */
    public Options withLogLimit(int updates) {
        return new Options(chain, callers, inRange("the log limit", updates, MAX_LOG_LIMIT));
    }

    /**
     * Tells the stages.
     *
     * @return what {@link #withChain} set
     */
    public Chain chain() {
        return chain;
    }

    /**
     * Tells up to how many simultaneous callers the object is wait-free.
     *
     * @return what {@link #withCallers} set
     */
    public int callers() {
        return callers;
    }

    /**
     * Tells the most updates between two checkpoints.
     *
     * @return what {@link #withLogLimit} set
     */
    public int logLimit() {
        return logLimit;
    }

    private static int inRange(String what, int value, int max) {
        if (value < 1 || value > max) {
            throw new IllegalArgumentException(what + " must be from 1 to " + max + ", not " + value);
        }
        return value;
    }

    @Override
    public String toString() {
        return "Options[chain=" + chain + ", callers=" + callers + ", logLimit=" + logLimit + "]";
    }
}
