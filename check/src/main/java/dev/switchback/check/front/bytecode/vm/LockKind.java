package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's synchronizers that are modelled by their contracts, each by the class of its private {@code sync}. The fair
 * ones are not, and run as they are.
 */
public enum LockKind {
    EXCLUSIVE("java/util/concurrent/locks/ReentrantLock", "$NonfairSync"),
    READ_WRITE("java/util/concurrent/locks/ReentrantReadWriteLock", "$NonfairSync"),
    SEMAPHORE("java/util/concurrent/Semaphore", "$NonfairSync"),
    LATCH("java/util/concurrent/CountDownLatch", "$Sync");

    private static final List<LockKind> ALL = List.of(values());

    private final String outer;
    private final String sync;

    LockKind(String outer, String inner) {
        this.outer = outer;
        sync = outer + inner;
    }

    public static @Nullable LockKind of(Object value) {
        for (LockKind kind : ALL) {
            if (value instanceof HeapObject object && object.type.name().equals(kind.sync)) {
                return kind;
            }
        }
        return null;
    }

    /** Whether it is one of the public classes itself, or nested in one. */
    public static boolean isLock(GuestClass type) {
        return ALL.stream().anyMatch(kind -> type.name().startsWith(kind.outer));
    }

    /** Where the word is that the {@link LockStep}s change. Nobody else can use the monitor or wait set of a {@code sync}. */
    public Location word(HeapObject object) {
        return new Location(
                object,
                switch (this) {
                    case EXCLUSIVE -> HeapObject.MONITOR;
                    case READ_WRITE -> HeapObject.WAITERS;
                    case SEMAPHORE, LATCH -> object.type.field("state").slot();
                });
    }

    /** What a thread holds for a read lock. For any other lock it holds the {@code sync}. */
    public static HeapObject readToken(HeapObject sync) {
        return HeapObject.of(sync.peek("readHolds"));
    }

    /** Adds a hold of a thread's, or takes one away. */
    public static void hold(GuestThread thread, HeapObject token, boolean more) {
        if (more) {
            thread.held.add(token);
        } else {
            thread.held.remove(thread.held.lastIndexOf(token));
        }
    }

    /** The shared locks and monitors that keep other threads' conflicting accesses away from a thread's read or write. */
    public static Set<Object> guarding(GuestThread thread, boolean onlyReads) {
        Set<Object> guards = new HashSet<>();
        for (Object held : thread.held) {
            HeapObject lock = HeapObject.of(held);
            if (lock.shared && (onlyReads || !lock.type.name().startsWith(READ_WRITE.outer + "$Sync$"))) {
                guards.add(lock);
            }
            if (lock.shared && of(lock) == READ_WRITE) {
                guards.add(readToken(lock));
            }
        }
        return guards;
    }
}
