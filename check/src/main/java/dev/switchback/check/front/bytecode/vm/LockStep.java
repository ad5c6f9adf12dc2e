package dev.switchback.check.front.bytecode.vm;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/**
 * One indivisible change to the word that stands for a lock, a semaphore or a latch. That of a read-write lock has a bit
 * for the writer, above it the number of writers that are queued, and above that the number of read holds.
 */
public enum LockStep {
    OWN("locks", word -> word == 0, word -> 1),

    READ("read-locks", word -> word % Units.READER == 0, word -> word + Units.READER),
    /** As {@code tryLock} does, and a reader that has a hold already. */
    READ_PAST_QUEUE("read-locks", word -> word % Units.QUEUED == 0, word -> word + Units.READER),
    READ_AS_WRITER("read-locks", word -> true, word -> word + Units.READER),
    END_READ("read-unlocks", word -> true, word -> word - Units.READER),
    WRITE("write-locks", Units::isFree, word -> word + 1),
    QUEUE("queues to write-lock", word -> true, word -> word + Units.QUEUED),
    WRITE_FROM_QUEUE("write-locks", Units::isFree, word -> word - Units.QUEUED + 1),
    LEAVE_QUEUE("leaves the queue of", word -> true, word -> word - Units.QUEUED),
    END_WRITE("write-unlocks", word -> true, word -> word - 1),

    ACQUIRE("acquires a permit of", word -> word > 0, word -> word - 1),
    RELEASE("releases a permit of", word -> word < Integer.MAX_VALUE, word -> word + 1),

    COUNT_DOWN("counts down", word -> word > 0, word -> word - 1),
    /** It only reads. */
    PASS("passes", word -> word == 0, word -> word);

    private static final class Units {
        static final int QUEUED = 2;
        static final int READER = 256;

        static boolean isFree(int word) {
            return word < READER && word % QUEUED == 0;
        }
    }

    private final String verb;

    @SuppressWarnings("ImmutableEnumChecker") // pure functions
    private final IntPredicate possible;

    @SuppressWarnings("ImmutableEnumChecker")
    private final IntUnaryOperator change;

    LockStep(String verb, IntPredicate possible, IntUnaryOperator change) {
        this.verb = verb;
        this.possible = possible;
        this.change = change;
    }

    public boolean isPossible(Object word) {
        return possible.test((int) word);
    }

    /** A word on which a step that can block does block. */
    public int blockingWord() {
        return isPossible(0) ? 1 : 0;
    }

    Object after(Object word) {
        return isPossible(word) ? change.applyAsInt((int) word) : word;
    }

    /** For a story, as in "locks". */
    public String verb() {
        return verb;
    }

    /** For a story, as in "lock". */
    public String infinitive() {
        return verb.replaceFirst("(?<=ss)es\\b|s\\b", "");
    }
}
