package dev.switchback.check.engine.limit;

/**
 * Which schedules a search is to cover.
 *
 * @param preemptions the most in one schedule, or {@link #UNBOUNDED}
 * @param samples whether random schedules are tried as well, until the bounded search is over
 * @param seed of the random schedules
 */
public record Scope(int preemptions, boolean samples, long seed) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;
    public static final Scope EVERYTHING = new Scope(UNBOUNDED, false, 0);

    public boolean isBounded() {
        return preemptions != UNBOUNDED;
    }
}
