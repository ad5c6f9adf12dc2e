package dev.switchback.check;

/**
 * What an operation, or one stage of it, asks of shared memory. In a worst case each count is a maximum of its own, so
 * the steps can be fewer than the sum of their kinds.
 *
 * @param reads register reads
 * @param writes register writes
 * @param rmw read-modify-writes, failed ones too
 * @param lightFences fences that only stop the compiler
 * @param fullFences volatile writes and explicit full fences; the one implied by a read-modify-write is not counted
 * @param heavyFences fences that drain every store buffer
 * @param steps reads, writes and read-modify-writes together
 */
public record Cost(int reads, int writes, int rmw, int lightFences, int fullFences, int heavyFences, int steps) {
    /** No cost at all. */
    public static final Cost ZERO = new Cost(0, 0, 0, 0, 0, 0, 0);

    /**
     * Takes the larger of each count.
     *
     * @param other the cost to compare with
     * @return the worst of both
     */
    public Cost max(Cost other) {
        return new Cost(
                Math.max(reads, other.reads),
                Math.max(writes, other.writes),
                Math.max(rmw, other.rmw),
                Math.max(lightFences, other.lightFences),
                Math.max(fullFences, other.fullFences),
                Math.max(heavyFences, other.heavyFences),
                Math.max(steps, other.steps));
    }
}
