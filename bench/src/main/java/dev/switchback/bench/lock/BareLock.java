package dev.switchback.bench.lock;

import dev.switchback.bench.FastPathOnly;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A claim and an owner's path with no way out of them. It is no lock, but shows the most that this processor gives. */
final class BareLock extends FastPathOnly {
    private static final ThreadLocal<Owner> OWNERS = ThreadLocal.withInitial(Owner::new);
    private static final VarHandle OWNER = field("owner", Owner.class);
    private static final VarHandle HOLDS = field("holds", int.class);

    private static final class Owner extends WeakReference<Thread> {
        volatile boolean revoked;

        Owner() {
            super(Thread.currentThread());
        }
    }

    @SuppressWarnings("FieldCanBeFinal") // set through OWNER
    private volatile @Nullable Owner owner;

    @SuppressWarnings("FieldCanBeFinal") // set through HOLDS
    private int holds;

    @Override
    public void lock() {
        Owner found = owner;
        if (found == null) {
            found = OWNERS.get();
            require(OWNER.compareAndSet(this, (Owner) null, found));
        }
        require(found.refersTo(Thread.currentThread()) && holds == 0);
        HOLDS.setOpaque(this, 1);
        require(!found.revoked);
    }

    @Override
    public void unlock() {
        Owner found = owner;
        if (found == null || !found.refersTo(Thread.currentThread()) || holds != 1) {
            throw noSlowPath();
        }
        HOLDS.setRelease(this, 0);
        require(!found.revoked);
    }

    private static VarHandle field(String name, Class<?> type) {
        try {
            return MethodHandles.lookup().findVarHandle(BareLock.class, name, type);
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError(name, missing);
        }
    }
}
