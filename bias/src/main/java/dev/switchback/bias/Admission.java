package dev.switchback.bias;

import static dev.switchback.bias.GuardedSwitchback.CLOSED;
import static dev.switchback.bias.GuardedSwitchback.NO_SEAT;
import static dev.switchback.bias.Pass.MARK;
import static dev.switchback.bias.Pass.OUTSIDE;
import static dev.switchback.bias.Seat.HOLDER;

import dev.switchback.bias.platform.Fences;
import dev.switchback.bias.platform.OutOfLine;
import dev.switchback.bias.tenure.Family;
import dev.switchback.bias.tenure.Streaks;
import dev.switchback.bias.tenure.Tenure;
import dev.switchback.observe.CountedAs;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** How a call gets into a {@link GuardedSwitchback} when neither a seat nor a badge lets it in at once. */
@SuppressWarnings({"serial", "NonAtomicVolatileUpdate"})
final class Admission extends OutOfLine {
    /*
     * A call holds one of three passes while its operation runs: the owner's seat, the guard, or its thread's badge.
     *
     *   first use:    CAS the seat's holder from unclaimed to the caller's tenure, then go on as the owner
     *   owner:        mark the seat;  light fence;  if the tenure is active: run in place
     *                 else clear the mark, and go on as a visitor; under the guard it can renew the tenure
     *   visitor:      take the guard;  end the owner's tenure;  heavy fence;  wait until the seat is clear
     *                 take the seat away;  run in place.  A streak of such calls gets a seat.
     *   way out:      the guard's holder, with no seat in place, converts the stage and opens the fallback
     *   on fallback:  show the tag on the badge;  light fence;  if the fallback is open: run on it
     *   way back:     take the guard;  close the fallback;  heavy fence
     *                 if no badge shows the tag: convert, and take a seat;  else open it again
     *
     * The fences make sure that the owner sees the end or the visitor sees the mark, and the same for a badge and the
     * closing. A seat is taken away only after its tenure has ended, so an active one is always in place. A conversion thus
     * overlaps no operation, and `stage` and `fallback` stay as they are for whoever has a pass.
     *
     * A thread that has no badge, or shows it for another object, works on the fallback under the guard. The way back never waits
     * for a badge, whose thread may be waiting for the guard.
     */

    private Admission() {}

    @CountedAs(CountedAs.GUARD)
    static Pass enter(GuardedSwitchback<?, ?> object, Thread caller) {
        Seat seat = object.seat;
        Tenure tenure = seat.holder;
        if (tenure.refersTo(caller)) {
            if (seat.mark != OUTSIDE) {
                return new Pass(); // a call from inside an operation; the outer one gives the real pass up
            }
            tenure.resign(); // it has ended, and a visitor may be waiting for this answer
        } else if (tenure == tenure.pool.family.unclaimed && claim(seat, tenure, caller)) {
            return object.enter();
        }
        Presence presence = object.openTag == CLOSED ? null : Presence.TABLE.findOrAdd(caller);
        if (presence != null && presence.badge.uncounted > 0 && object.enterFallback(presence.badge)) {
            return presence.badge; // it does not have the first place that its thread looks at
        }
        Guard guard = object.guard();
        if (guard.isHeldBy(caller) || (presence != null && showsTagAlready(object, guard, presence))) {
            return new Pass();
        }
        boolean changedHands = guard.acquire(caller);
        try {
            if (object.stage != null) {
                borrow(object, guard, caller, changedHands);
                return guard;
            }
            return share(object, guard, caller, presence);
        } catch (Throwable failure) {
            guard.mark = OUTSIDE;
            throw failure;
        }
    }

    /** A call from inside an operation on the fallback. The guard's holder may be waiting for a lock of that operation's. */
    private static boolean showsTagAlready(GuardedSwitchback<?, ?> object, Guard guard, Presence presence) {
        if (presence.badge.mark != guard.tag) {
            return false;
        }
        Fences.light(); // as in enterFallback, since the badge may be shown for another object with this tag
        return object.openTag == guard.tag;
    }

    @CountedAs(CountedAs.FIRST_USE)
    private static boolean claim(Seat seat, Tenure unclaimed, Thread caller) {
        Tenure quick = Family.claimQuickly(unclaimed, caller);
        Tenure tenure = quick != null ? quick : unclaimed.pool.claim(caller);
        return tenure != null && HOLDER.compareAndSet(seat, unclaimed, tenure);
    }

    // On the fast stage, under the guard.

    @CountedAs(CountedAs.BORROWING)
    private static void borrow(GuardedSwitchback<?, ?> object, Guard guard, Thread caller, boolean changedHands) {
        Seat seat = object.seat;
        boolean borrows = changedHands;
        if (seat != NO_SEAT) {
            Family family = object.family();
            HOLDER.compareAndSet(seat, family.unclaimed, family.vacant);
            Tenure tenure = seat.holder;
            if (!tenure.refersTo(caller)) {
                evict(guard, seat, tenure);
                borrows = tenure != family.vacant;
            } else if (renew(seat, tenure, caller)) {
                return; // a visit to another object has ended the tenure
            }
            guard.vacated = seat;
            object.seat = NO_SEAT;
        }
        if (borrows) {
            guard.ledger.borrow();
            if (object.toFallback != null && guard.ledger.mayPayForConversion() && goOut(object, guard)) {
                return;
            }
        }
        int streak = guard.ledger.extendStreak();
        if (streak % Streaks.step() == 0 && !guard.isWaitedFor()) {
            grant(object, guard, caller, object.family().earn(caller, streak));
        }
    }

    private static void evict(Guard guard, Seat seat, Tenure tenure) {
        long start = Streaks.clock();
        tenure.revoke(); // pairs with the light fence in Seat.tryEnter
        guard.waitOut(seat);
        guard.ledger.chargeRevocation(Streaks.clock() - start);
    }

    private static boolean renew(Seat seat, Tenure ended, Thread caller) {
        Tenure next = ended.pool.request(caller);
        if (next != null) {
            seat.holder = next;
        }
        return next != null;
    }

    private static void grant(GuardedSwitchback<?, ?> object, Guard guard, Thread caller, @Nullable Tenure earned) {
        if (earned == null) {
            return;
        }
        Seat former = guard.vacated;
        try {
            Seat seat = former != null && former.holder.refersTo(caller) ? former : new Seat(earned);
            guard.ledger.endStreak();
            seat.holder = earned;
            object.seat = seat; // no call comes between these, so none can overflow the stack there
            if (object.stage instanceof GuardedStage direct) {
                direct.seat = seat;
            }
        } catch (OutOfMemoryError full) {
            // It works without a bias.
        }
    }

    @CountedAs(CountedAs.TO_FALLBACK)
    private static <F, S> boolean goOut(GuardedSwitchback<F, S> object, Guard guard) {
        F stage = Objects.requireNonNull(object.stage);
        int size = object.size == null ? Ledger.NO_SIZE : object.size.applyAsInt(stage);
        if (!guard.ledger.paysForConversion(size)) {
            return false;
        }
        guard.ledger.beginConversion();
        long start = Streaks.clock();
        S fallback;
        try {
            fallback = Objects.requireNonNull(object.toFallback).apply(stage);
        } catch (OutOfMemoryError full) {
            return false;
        }
        if (fallback == null) { // no call may overflow the stack now: the conversion may have emptied the stage
            throw new NullPointerException("the conversion to the fallback returned null");
        }
        if (stage instanceof GuardedStage direct) {
            direct.seat = NO_SEAT;
        }
        object.fallback = fallback;
        object.stage = null;
        object.openTag = guard.tag;
        guard.ledger.switches++;
        guard.ledger.endConversion(Streaks.clock() - start, size);
        guard.ledger.earnsWayBack(Thread.currentThread(), 1);
        return true;
    }

    // On the fallback, under the guard.

    @CountedAs(CountedAs.FALLBACK)
    private static Pass share(GuardedSwitchback<?, ?> object, Guard guard, Thread caller, @Nullable Presence presence) {
        Presence.Badge badge = presence == null || presence.badge.mark != OUTSIDE ? null : presence.badge;
        int calls = 1;
        if (badge != null && Streaks.areFixed()) {
            badge.uncounted = 1; // so that a test reaches both ways onto the fallback
        } else if (badge != null && badge.uncounted <= 0) {
            // The gaps are random, or a thread that uses objects in rotation would always count the same one.
            calls = badge.sampled ? Presence.SAMPLE : 1;
            badge.uncounted =
                    badge.sampled ? ThreadLocalRandom.current().nextInt(2 * Presence.SAMPLE) : Presence.SAMPLE;
            badge.sampled = true;
        }
        if ((guard.ledger.earnsWayBack(caller, calls) && goBack(object, guard, caller)) || badge == null) {
            return guard;
        }
        try {
            MARK.setRelease(badge, guard.tag); // whoever closes the fallback takes the guard first, and so sees this
            guard.leave();
        } catch (Throwable failure) {
            badge.mark = OUTSIDE;
            throw failure;
        }
        return badge;
    }

    @CountedAs(CountedAs.TO_FAST_STAGE)
    private static <F, S> boolean goBack(GuardedSwitchback<F, S> object, Guard guard, Thread caller) {
        guard.ledger.beginConversion();
        Tenure earned = object.family().earnInFull(caller);
        if (earned == null) {
            return false;
        }
        object.openTag = CLOSED;
        try {
            Fences.heavy(); // pairs with the light fence in GuardedSwitchback.enterFallback
            if (Presence.isShown(guard.tag)) {
                return false;
            }
            long start = Streaks.clock();
            F stage = Objects.requireNonNull(object.toFast).apply(Objects.requireNonNull(object.fallback));
            if (stage == null) {
                return false;
            }
            object.stage = stage;
            object.fallback = null;
            guard.ledger.switches++;
            guard.ledger.endReturn(Streaks.clock() - start);
        } catch (OutOfMemoryError full) {
            return false;
        } finally {
            if (object.stage == null) {
                object.openTag = guard.tag;
            }
        }
        grant(object, guard, caller, earned);
        return true;
    }

    /**
     * Loads, initializes and links what admission uses. That takes memory and stack, which a later caller may not have,
     * and a class whose initializer fails is broken for good.
     */
    static void link() {
        Family family = new Family();
        GuardedSwitchback<long[], long[]> scratch = new GuardedSwitchback<>(family, new long[0], null, null, null);
        scratch.enter().leave();
        scratch.holder.resign();
        scratch.enter().leave();
        scratch.guard().waitOut(scratch);
        scratch.applyAsLong(stage -> 0, stage -> 0);
        scratch.run(stage -> {}, stage -> {});
        Presence.TABLE.at(0);
        family.linkRevocation();
    }
}
