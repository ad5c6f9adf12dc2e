package dev.switchback.check;

/**
 * A data race: two processes access one variable, one of them writes, one access is plain, and neither is ordered before
 * the other. It is no fault by itself.
 *
 * @param variable the field, or the array
 * @param first one access; a write if just one of them is
 * @param second the other
 */
public record Race(String variable, Access first, Access second) {
    /**
     * One side of a race.
     *
     * @param kind its mode and what it does, as in {@code plain write}
     * @param source the file and line
     */
    public record Access(String kind, String source) {
        @Override
        public String toString() {
            return kind + " at " + source;
        }
    }

    @Override
    public String toString() {
        return variable + ": " + first + ", " + second;
    }
}
