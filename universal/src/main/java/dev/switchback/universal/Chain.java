package dev.switchback.universal;

import dev.switchback.Abortable;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The stages that order the operations of an {@link Atom} or a {@link Replicated}. Every chain ends in compare-and-set
 * with helping, so the choice changes the speed and none of the guarantees. After contention an object uses that last
 * stage alone, until one thread has made enough updates in a row to earn new fast stages.
 */
public final class Chain {
    private static final Chain BIASED = new Chain("biased", null);
    private static final Chain CAS = new Chain("cas", null);
    private static final Chain PAPER = new Chain("paper", Abstracts::registerStages);

    private final String name;
    private final @Nullable IntFunction<? extends Abortable<Object, History<Object>, History<Object>>> stages;

    private Chain(
            String name, @Nullable IntFunction<? extends Abortable<Object, History<Object>, History<Object>>> stages) {
        this.name = name;
        this.stages = stages;
    }

    /**
     * The default, and the fastest: the biased stage, then compare-and-set. An object starts unbiased.
     *
     * @return the chain
     */
    public static Chain biased() {
        return BIASED;
    }

    /**
     * Compare-and-set alone. It never runs a heavy fence, and rests on nothing but the Java memory model.
     *
     * @return the chain
     */
    public static Chain cas() {
        return CAS;
    }

    /**
     * The stages in the paper's order: Abstracts on SplitConsensus and on AbortableBakery, then compare-and-set. Each is a
     * {@link ConsensusAbstract}, not the paper's own construction.
     *
     * @return the chain
     */
    public static Chain paper() {
        return PAPER;
    }

    /**
     * Stages of one's own, then compare-and-set. They must have the properties of an Abstract, and must derive every
     * history from the inherited one by {@link History#plus}. They are replaced after a few dozen requests, which
     * bounds their memory.
     *
     * <p>If the function throws, the update that needed new stages throws that failure and has no effect. If a stage
     * throws, its update may or may not take effect.
     *
     * @param stages makes new stages for the given number of processes on every call, on any thread
     * @return the chain
     */
    public static Chain of(IntFunction<? extends Abortable<Object, History<Object>, History<Object>>> stages) {
        return new Chain("custom", Objects.requireNonNull(stages, "the function that makes the stages is null"));
    }

    /** The first round. Stages that need no owner start at once. */
    <S> Round<S> start(S state, int callers) {
        return stages == null ? new CasRound<>(state, null, 0, 0) : speculate(state, null, callers);
    }

    boolean speculates() {
        return this != CAS;
    }

    boolean isBiased() {
        return this == BIASED;
    }

    /** A round with new fast stages, for the calling thread. */
    <S> Round<S> speculate(S state, @Nullable Delivery<S> deliveries, int callers) {
        return stages == null
                ? new BiasedRound<>(state, deliveries)
                : new StagedRound<>(state, deliveries, stages.apply(callers), callers);
    }

    @Override
    public String toString() {
        return name;
    }
}
