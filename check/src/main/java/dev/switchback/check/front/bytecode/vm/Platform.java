package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.Timeouts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** What one guest JVM answers where real ones differ, and which of those answers its code has asked for. */
public final class Platform {
    /** Something that the code has asked for, and that a verdict has to take into account. */
    public enum Use {
        /** A {@code Switchback} has asked which thread calls. */
        HAND_OVER(true),
        /** The system properties have been changed or handed out, so they are an object that the threads share. */
        PROPERTIES(true),
        CURRENT_THREAD(false),
        /** Checked code has asked for a thread's id or hash. */
        THREAD_IDS(false),
        /** A thread of the search has drawn a random number. */
        RANDOM(false),
        /** The model of one of the JDK's locks has run. */
        LOCK_MODEL(false),
        /** Code outside the JDK parks, or asks how a thread waits. It could tell a lock from its model. */
        PARKING(false),
        OFF_HEAP(false),
        FILES(false),
        NETWORK(false),
        HOTSPOT_BEANS(false),
        /** A thread has changed a part of a word off the heap, or used several bytes of an array atomically. */
        PARTS_OF_WORDS(false),
        ENVIRONMENT(false),
        PROCESSORS(false);

        private final boolean changesEarlierRuns;

        Use(boolean changesEarlierRuns) {
            this.changesEarlierRuns = changesEarlierRuns;
        }
    }

    /** Who is told that every call comes from thread 0. */
    public enum OneThread {
        NOBODY,
        SWITCHBACK,
        EVERYBODY
    }

    private final Variant variant;
    private final Timeouts timeouts;
    private final boolean separateSpecification;
    private final Set<Use> uses = ConcurrentHashMap.newKeySet(); // read for the result, on another thread
    private OneThread oneThread = OneThread.NOBODY;
    private @Nullable ThreadSlots slots;
    private final Set<String> replaced = new ConcurrentSkipListSet<>();
    private boolean started;
    private boolean restartIsDue;

    public Platform(Variant variant, Timeouts timeouts, boolean separateSpecification) {
        this.variant = variant;
        this.timeouts = timeouts;
        this.separateSpecification = separateSpecification;
    }

    /** Lets the code start threads. Call it before any has run. */
    public Platform startingThreads(ThreadSlots threads) {
        slots = threads;
        return this;
    }

    /** Whether this is a whole test, whose threads come and go. */
    public boolean startsThreads() {
        return slots != null;
    }

    /** Only for a whole test. */
    public ThreadSlots slots() {
        return Objects.requireNonNull(slots);
    }

    /** What a schedule's mark has to say for a replay to get the same platform. */
    public List<String> details() {
        List<String> details = new ArrayList<>(variant.details());
        details.addAll(slots == null ? List.of() : slots.details());
        return details;
    }

    public Variant variant() {
        return variant;
    }

    public boolean isReleased() {
        return variant.released();
    }

    public Timeouts timeouts() {
        return timeouts;
    }

    /** Whether the specification is another object, whose parts are not those of the object under test. */
    public boolean hasSeparateSpecification() {
        return separateSpecification;
    }

    public OneThread oneThread() {
        return oneThread;
    }

    /** Applies to the runs from now on. */
    public void setOneThread(OneThread told) {
        oneThread = told;
    }

    /** The methods that a class of the user's has replaced, in order. */
    public Set<String> replaced() {
        return replaced;
    }

    public boolean has(Use use) {
        return uses.contains(use);
    }

    /** Notes a use. The search starts again if what it has learned so far depends on there being none. */
    public void note(GuestThread thread, Use use) {
        boolean first = uses.add(use);
        if (first && has(Use.LOCK_MODEL) && has(Use.PARKING)) {
            throw OtherVariant.withRealLocks();
        }
        if (first && use.changesEarlierRuns && started) {
            if (!thread.alone) {
                throw new Restart();
            }
            restartIsDue = true; // an initializer must not be cut short
        }
    }

    /** Whether an initializer has noted a use that makes the search start again. It says so once. */
    boolean takeRestart() {
        boolean due = restartIsDue;
        restartIsDue = false;
        return due;
    }

    /** Hears that the setup is over. */
    void start() {
        started = true;
    }

    boolean hasStarted() {
        return started;
    }
}
