package dev.switchback.catalog.lock;

import dev.switchback.check.Caller;
import dev.switchback.check.Effect;
import java.util.ArrayList;
import java.util.List;

/** What a reentrant lock does when it is called by one process at a time. */
record SequentialLock(int holder, int holds) {
    static final SequentialLock FREE = new SequentialLock(-1, 0);
    static final String REFUSED = "refused";

    sealed interface LockRequest {
        int process();
    }

    record TryLock(int process) implements LockRequest {}

    record Unlock(int process) implements LockRequest {}

    record HoldCount(int process) implements LockRequest {}

    /** A request to one of several locks. */
    record On(int lock, LockRequest request) {}

    static Effect<List<SequentialLock>, ?> applyToOne(List<SequentialLock> locks, On on) {
        Effect<SequentialLock, ?> effect = locks.get(on.lock()).apply(on.request());
        List<SequentialLock> next = new ArrayList<>(locks);
        next.set(on.lock(), effect.state());
        return new Effect<>(List.copyOf(next), effect.response());
    }

    Effect<SequentialLock, ?> apply(LockRequest request) {
        int own = holder == request.process() ? holds : 0;
        if (request instanceof HoldCount) {
            return new Effect<>(this, own);
        }
        if (request instanceof Unlock) {
            return own == 0
                    ? new Effect<>(this, REFUSED)
                    : new Effect<>(own == 1 ? FREE : new SequentialLock(holder, own - 1), Caller.DONE);
        }
        boolean available = own == holds;
        return new Effect<>(available ? new SequentialLock(request.process(), own + 1) : this, available);
    }
}
