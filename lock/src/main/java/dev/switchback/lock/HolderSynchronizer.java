package dev.switchback.lock;

import dev.switchback.observe.Access;
import dev.switchback.observe.Access.Kind;
import dev.switchback.observe.Access.Mode;
import dev.switchback.observe.Cell;
import dev.switchback.observe.Observation;
import dev.switchback.observe.Observer;
import dev.switchback.register.Environment;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * A queue whose exclusive owner is a plain register, {@code holder}. The JDK keeps that field private, so it has no
 * handle and goes to the observer through its accessors.
 *
 * <p>A second field for the holder would be simpler, but under G1 each reference stored in an old object costs a fence.
 */
abstract class HolderSynchronizer extends AbstractQueuedSynchronizer {
    private static final long serialVersionUID = 1L;

    HolderSynchronizer() {
        Environment.created(this);
    }

    final @Nullable Thread getHolder() {
        Observer observer = Observation.current();
        return observer == null ? getExclusiveOwnerThread() : (Thread) observer.access(access(Kind.READ, null));
    }

    final void setHolder(@Nullable Thread thread) {
        Observer observer = Observation.current();
        if (observer == null) {
            setExclusiveOwnerThread(thread);
        } else {
            observer.access(access(Kind.WRITE, thread));
        }
    }

    private Access access(Kind kind, @Nullable Thread value) {
        return new Access(new HolderCell(), this, Cell.NO_INDEX, kind, Mode.PLAIN, null, value);
    }

    private record HolderCell() implements Cell {
        @Override
        public String name() {
            return "holder";
        }

        @Override
        public @Nullable Object load(Object holder, int index) {
            return ((HolderSynchronizer) holder).getExclusiveOwnerThread();
        }

        @Override
        public void store(Object holder, int index, @Nullable Object value) {
            ((HolderSynchronizer) holder).setExclusiveOwnerThread((Thread) value);
        }
    }
}
