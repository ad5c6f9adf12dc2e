package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.List;

/**
 * The fields of a {@code Thread} that only that thread uses. It keeps them in its own state, so they cost no steps. A
 * thread of a whole test keeps two more values there: which {@code Thread} it is, and which it has started.
 */
public final class Confined {
    private static final List<String> FIELDS = List.of(
            "threadLocals",
            "inheritableThreadLocals",
            "parkBlocker",
            "threadLocalRandomSeed",
            "threadLocalRandomProbe",
            "threadLocalRandomSecondarySeed");
    private static final int BLOCKER = FIELDS.indexOf("parkBlocker");
    private static final int SELF = FIELDS.size();
    private static final int CHILDREN = SELF + 1;

    private final Heap heap;
    private final Platform platform;

    Confined(Heap heap, Platform platform) {
        this.heap = heap;
        this.platform = platform;
    }

    /** Gives a new thread of the search its copies. */
    void giveTo(GuestThread thread) {
        FIELDS.forEach(name -> thread.confined.add(heap.thread(thread.number).peek(name)));
        if (platform.startsThreads()) {
            thread.confined.addAll(List.of(heap.thread(thread.number), Null.VALUE));
        }
    }

    /** The {@code Thread} that a thread is. */
    public HeapObject self(GuestThread thread) {
        return thread.confined.size() > SELF ? HeapObject.of(thread.confined.get(SELF)) : heap.thread(thread.number);
    }

    /** Has a slot run as another {@code Thread} from now on, with the fields that this one's constructor gave it. */
    public void become(GuestThread thread, HeapObject self) {
        for (int index = 0; index < SELF; index++) {
            thread.confined.set(index, self.peek(FIELDS.get(index)));
        }
        thread.confined.set(SELF, self);
        thread.held.clear(); // a lock that the slot's last thread never freed is not this one's
    }

    /** What the thread is parked for, or joins. */
    public Object blocker(GuestThread thread) {
        return thread.confined.get(BLOCKER);
    }

    /** The guest's array of the threads that this slot has started and not yet joined, or its null. */
    public Object children(GuestThread thread) {
        return thread.alone ? Null.VALUE : thread.confined.get(CHILDREN);
    }

    public void setChildren(GuestThread thread, Object children) {
        thread.confined.set(CHILDREN, children);
    }

    /** Where a thread keeps its copy of a slot, or -1 if the slot is shared. */
    int indexOf(GuestThread thread, HeapObject object, int slot) {
        GuestField field =
                platform.startsThreads() || object.payload instanceof Heap.ThreadNumber ? object.field(slot) : null;
        int index =
                field != null && field.owner().name().equals("java/lang/Thread") ? FIELDS.indexOf(field.name()) : -1;
        if (platform.oneThread() == Platform.OneThread.EVERYBODY) {
            return index < BLOCKER ? -1 : index; // all calls share the thread-local variables
        }
        if (index >= 0 && object != self(thread)) {
            throw new Unsupported("uses the field " + FIELDS.get(index) + " of another thread");
        }
        return index;
    }
}
