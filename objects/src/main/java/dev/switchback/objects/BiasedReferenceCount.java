package dev.switchback.objects;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.Handles;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Tenure;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The number of references to a pooled buffer or the like, which costs the thread that made it no atomic instruction. It
 * starts at 1, and once it is 0 it stays so.
 *
 * <pre>{@code
 * if (references.release()) {
 *     pool.add(buffer);
 * }
 * }</pre>
 *
 * <p><b>Bias.</b> The first call by another thread ends the bias for good, on all the counts that the maker has at the time.
 * That can take a heavy fence. Those counts then work by compare-and-set. While such fences take more than a few percent of
 * the time, new counts get no bias.
 *
 * <p><b>Progress.</b> It is linearizable and lock-free, given the heavy fence.
 *
 * <p><b>Memory effects.</b> What a thread did before a release happens before the return of the last release.
 */
public final class BiasedReferenceCount {
    /*
     * A count lives too briefly to pay for a Switchback and a stage, so this is one flattened by hand, with no way back.
     *
     *   owner:    local <- local + 1 or - 1;  light fence;  if the tenure is active: done
     *             settle;  if the settled count has the write: done;  else go on as a visitor
     *   visitor:  end the tenure;  heavy fence;  settle;  change `shared` by CAS
     *   settle:   CAS shared from OPEN to local;  tenure <- null
     *
     * After the fence the owner makes at most one more write. It changes the parity of `local`, so the parity that was
     * settled tells whether it counts.
     */

    /** The most references that a count can have. */
    public static final int MAX_COUNT = (1 << 30) - 1;

    private static final int OPEN = -1;

    private static final VarHandle TENURE = Handles.find(MethodHandles.lookup(), "tenure", Tenure.class);
    private static final VarHandle LOCAL = Handles.find(MethodHandles.lookup(), "local", int.class);
    private static final VarHandle SHARED = Handles.find(MethodHandles.lookup(), "shared", int.class);

    private static final Family FAMILY = new Family();

    static {
        // Links each access now. That takes memory and stack, which the first real visit may not have.
        Family family = new Family();
        Tenure tenure = family.demand(Thread.currentThread());
        BiasedReferenceCount scratch = new BiasedReferenceCount(tenure);
        tenure.resign();
        scratch.retain();
        scratch.release();
        family.linkRevocation();
    }

    /** The maker's, until the count is settled. */
    private volatile @Nullable Tenure tenure;

    /** The count while {@code shared} is OPEN. Written by the owner, with release. */
    @SuppressWarnings("unused")
    private int local;

    /** OPEN, or twice the count plus the parity that was settled. Changed by CAS. */
    private volatile int shared;

    /**
     * Makes a count of 1, which is biased to the caller while that pays.
     *
     * @throws IllegalStateException if {@code switchback.fence} names no back end
     */
    public BiasedReferenceCount() {
        this(claim());
    }

    private BiasedReferenceCount(@Nullable Tenure tenure) {
        TENURE.set(this, tenure); // assigning a volatile field costs a fence
        local = 1;
        SHARED.set(this, tenure == null ? settled(1) : OPEN);
        VarHandle.storeStoreFence(); // as for final fields: a count may be published through a race
    }

    private static @Nullable Tenure claim() {
        Tenure quick = Family.claimQuickly(FAMILY.unclaimed, Thread.currentThread());
        return quick != null ? quick : Late.claim();
    }

    /**
     * Adds a reference, unless the last one has gone.
     *
     * @return whether it did
     * @throws IllegalStateException if there are {@link #MAX_COUNT} already
     */
    public boolean retain() {
        return add(1) != 0;
    }

    /**
     * Gives up a reference.
     *
     * @return true for the last one, whose holder then frees the resource
     * @throws IllegalStateException if there is none left
     */
    public boolean release() {
        int before = add(-1);
        if (before == 0) {
            throw new IllegalStateException("there is no reference left to release");
        }
        return before == 1;
    }

    /**
     * Counts the references. On another thread than the maker's, this ends the bias as any call does.
     *
     * @return the count, which is 0 after the last release
     */
    public int get() {
        Tenure owned = tenure;
        if (owned != null && owned.refersTo(Thread.currentThread())) {
            Fences.light(); // pairs with the visitor's heavy fence
            if (owned.isActive()) {
                return local;
            }
        }
        return share() >> 1;
    }

    /** Returns the count before, and leaves one of 0 alone. */
    private int add(int step) {
        Tenure owned = tenure;
        if (owned != null && owned.refersTo(Thread.currentThread())) {
            int before = local;
            if (before != 0 && before != MAX_COUNT) {
                LOCAL.setRelease(this, before + step);
                try {
                    if (!Fences.LIGHT_IS_EMPTY) {
                        Fences.light(); // pairs with the visitor's heavy fence
                    }
                    if (owned.phase == Tenure.ACTIVE || Late.counts(this, owned, before)) {
                        return before;
                    }
                } catch (VirtualMachineError error) {
                    tenure = null; // a second write in doubt would restore the parity
                    throw error;
                }
            }
        }
        return addShared(step);
    }

    private int addShared(int step) {
        for (int found = share(); ; found = shared) {
            int before = found >> 1;
            if (before == MAX_COUNT && step > 0) {
                throw new IllegalStateException("a count cannot have more than " + MAX_COUNT + " references");
            }
            if (before == 0 || SHARED.compareAndSet(this, found, found + 2 * step)) {
                return before;
            }
        }
    }

    /** Returns {@code shared}, which is settled. */
    private int share() {
        int found = shared;
        return found != OPEN ? found : Late.visit(this);
    }

    private static int settled(int count) {
        return 2 * count + (count & 1);
    }

    @SuppressWarnings("serial")
    private static final class Late extends OutOfLine {
        static @Nullable Tenure claim() {
            Fences.prepare();
            return FAMILY.unclaimed.pool.claim(Thread.currentThread());
        }

        /** Tells an owner whose tenure has ended whether its last write counts. */
        static boolean counts(BiasedReferenceCount count, Tenure ended, int before) {
            ended.resign();
            return ((settle(count) ^ before) & 1) != 0;
        }

        static int visit(BiasedReferenceCount count) {
            Tenure owned = count.tenure;
            if (owned != null && !owned.refersTo(Thread.currentThread())) {
                owned.revoke();
            }
            return settle(count);
        }

        private static int settle(BiasedReferenceCount count) {
            SHARED.compareAndSet(count, OPEN, settled((int) LOCAL.getAcquire(count)));
            TENURE.setRelease(count, (Tenure) null);
            return count.shared;
        }
    }
}
