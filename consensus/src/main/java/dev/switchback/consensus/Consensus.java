package dev.switchback.consensus;

import dev.switchback.StageCounts;
import dev.switchback.WaitFree;

/**
 * The ready consensus chain. Every call returns the same object, which some caller proposed; what that caller did
 * before proposing happens before the return. It is wait-free, takes constant time without interval contention, and
 * uses only registers without step contention.
 *
 * <pre>{@code
 * WaitFree<String, String, String> leader = Consensus.chain(4);
 * String elected = leader.apply(process, myName);
 * }</pre>
 */
public final class Consensus {
    private Consensus() {}

    /**
     * Makes the chain.
     *
     * @param <T> what is decided
     * @param processes how many process numbers it accepts, from 1 to 65,536
     * @return {@link SplitConsensus}, then {@link AbortableBakery}, then {@link CasConsensus}
     * @throws IllegalArgumentException if {@code processes} is out of range
     */
    public static <T> WaitFree<T, T, T> chain(int processes) {
        return new SplitConsensus<T>().then(new AbortableBakery<>(processes)).orElse(new CasConsensus<>());
    }

    /**
     * Makes the chain with its stages counted.
     *
     * @param <T> what is decided
     * @param processes how many process numbers it accepts, from 1 to 65,536
     * @param counts gets the stages "split", "bakery" and "cas"
     * @return the same chain as {@link #chain(int)}
     * @throws IllegalArgumentException if {@code processes} is out of range
     */
    public static <T> WaitFree<T, T, T> chain(int processes, StageCounts counts) {
        return new SplitConsensus<T>()
                .counted(counts, "split")
                .then(new AbortableBakery<T>(processes).counted(counts, "bakery"))
                .orElse(new CasConsensus<T>().counted(counts, "cas"));
    }
}
