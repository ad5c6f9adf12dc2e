package dev.switchback.tas;

import dev.switchback.StageCounts;
import dev.switchback.WaitFree;
import dev.switchback.bias.AsymmetricFence;
import dev.switchback.bias.BiasPolicy;
import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.observe.Observation;
import dev.switchback.register.Environment;
import dev.switchback.register.RefRegister;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A test-and-set that its winner can reset, any number of times, in constant memory.
 *
 * <pre>{@code
 * if (busy.testAndSet()) {
 *     try {
 *         flush();
 *     } finally {
 *         busy.reset();
 *     }
 * }
 * }</pre>
 *
 * <p>Any thread may call, virtual ones too. Both operations are wait-free, apart from the {@linkplain AsymmetricFence
 * heavy fence} that revokes a bias. It is not reentrant: the winner loses if it tries again before it resets.
 *
 * <p>Memory effects are a lock's: what a winner does before {@link #reset} happens before what the next winner does
 * after {@link #testAndSet}. A reset has only release semantics, so another thread can still lose for a moment after it
 * has returned, unless something else orders the two. With that reading the object is linearizable.
 */
public final class ResettableTestAndSet {
    /*
     * Each round is a fresh one-shot chain, and only its winner replaces it. A caller that arrives in a replaced round
     * loses there, rightly: it read "round" before the reset took effect, so it overlapped a moment when the object
     * was set. The owner of a biased round reopens the round in place instead, and allocates nothing.
     */

    private static final RefRegister<ResettableTestAndSet, Round> ROUND =
            RefRegister.of(MethodHandles.lookup(), ResettableTestAndSet.class, "round");

    private static final int REHEARSALS = 10_000;

    /** A race on this only repeats the rehearsal. */
    private static boolean rehearsed;

    private final boolean grantsBias;
    private final @Nullable StageCounts counts;

    /** Written by each round's winner, with release. */
    @SuppressWarnings("unused")
    private Round round;

    private ResettableTestAndSet(boolean grantsBias, @Nullable StageCounts counts) {
        Environment.created(this);
        this.grantsBias = grantsBias;
        this.counts = counts;
        if (grantsBias) {
            Fences.prepare();
            rehearseOnce();
        }
        round = grantsBias ? hardwareRound(0, 0) : registerRound();
    }

    /**
     * Plays a biased round for a few milliseconds, once in a JVM. Otherwise the JIT has profiled nothing but the earning
     * of the first bias when it compiles the callers, and it may leave the owner's path out of line.
     */
    private static void rehearseOnce() {
        if (rehearsed || Observation.current() != null) {
            return;
        }
        rehearsed = true;
        ResettableTestAndSet scratch = biased();
        if (scratch.testAndSet()) { // links the slow path, for which a first caller may have too little stack
            scratch.reset();
        }
        ROUND.setPlain(scratch, scratch.biasedRound());
        for (int played = 0; played < REHEARSALS && scratch.testAndSet(); played++) {
            scratch.reset();
        }
    }

    /**
     * Makes the paper's object. Each round starts on registers, and takes an atomic instruction only under step
     * contention. Registers need fences, so this is slower than one compare-and-set; {@link #biased()} is the fast one.
     *
     * @return an object that nobody has won
     */
    public static ResettableTestAndSet create() {
        return new ResettableTestAndSet(false, null);
    }

    /**
     * Makes {@link #create()} with its stages counted.
     *
     * @param counts gets the stages "registers" and "hardware"
     * @return an object that nobody has won
     */
    public static ResettableTestAndSet create(StageCounts counts) {
        return new ResettableTestAndSet(false, Objects.requireNonNull(counts, "counts is null"));
    }

    /**
     * Makes an object that follows the thread that uses it. Rounds take one atomic swap until a thread has won a
     * {@linkplain BiasPolicy long streak} of them. That thread then wins and resets with no atomic instruction, no
     * allocation and, on x86, no fence, until another thread calls.
     *
     * @return an object that nobody has won
     */
    public static ResettableTestAndSet biased() {
        return new ResettableTestAndSet(true, null);
    }

    /**
     * Makes {@link #biased()} with its stages counted.
     *
     * @param counts gets the stages "biased" and "hardware"
     * @return an object that nobody has won
     */
    public static ResettableTestAndSet biased(StageCounts counts) {
        return new ResettableTestAndSet(true, Objects.requireNonNull(counts, "counts is null"));
    }

    /**
     * Tries to win the current round.
     *
     * @return true for the winner, who must later {@link #reset} on the same thread
     */
    public boolean testAndSet() {
        Object current = ROUND.getAcquire(this); // a cast to the interface would cost a search
        return current instanceof BiasedRound biased ? biased.testAndSet() : testAndSetSlowly(current);
    }

    private static boolean testAndSetSlowly(@Nullable Object round) {
        return Unbiased.testAndSet(Objects.requireNonNull((ChainRound) round));
    }

    /**
     * Starts the next round.
     *
     * @throws IllegalStateException if the calling thread is not the current round's winner; nothing changes
     */
    public void reset() {
        boolean reopened = ROUND.getAcquire(this) instanceof BiasedRound biased && biased.reopen();
        if (!reopened && !resetSlowly()) {
            throw new IllegalStateException("only the winner may reset, and this thread has not won the current round");
        }
    }

    private boolean resetSlowly() {
        return Unbiased.reset(this);
    }

    /** The paths of every thread but an owner. */
    @SuppressWarnings("serial")
    private static final class Unbiased extends OutOfLine {
        static boolean testAndSet(ChainRound round) {
            return round.testAndSet();
        }

        static boolean reset(ResettableTestAndSet object) {
            return object.replaceRound();
        }
    }

    /** Does nothing and returns false unless the caller is the winner. */
    private boolean replaceRound() {
        Round current = Objects.requireNonNull(ROUND.getAcquire(this));
        Thread caller = Environment.currentThread();
        if (!current.isWonBy(caller)) {
            return false;
        }
        ROUND.setRelease(this, next(current, caller)); // the reset takes effect here
        return true;
    }

    private Round next(Round won, Thread winner) {
        if (!grantsBias) {
            return registerRound();
        }
        int streak = won.streakOf(winner);
        if (streak < BiasPolicy.streak()) {
            return hardwareRound(winner.getId(), streak);
        }
        return BiasPolicy.admitsGrant() ? biasedRound() : hardwareRound(0, 0);
    }

    private ChainRound registerRound() {
        RegisterTestAndSet stage = new RegisterTestAndSet();
        return new ChainRound((counts == null ? stage : stage.counted(counts, "registers")).orElse(hardware()), 0, 0);
    }

    private BiasedRound biasedRound() {
        return new BiasedRound(hardwareRound(0, 0), counts);
    }

    private ChainRound hardwareRound(long leader, int streak) {
        return new ChainRound(hardware(), leader, streak);
    }

    private WaitFree<Attempt, Boolean, Standing> hardware() {
        HardwareTestAndSet stage = new HardwareTestAndSet();
        return counts == null ? stage : stage.counted(counts, "hardware");
    }
}
