package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.ClassTrait;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Every read and write of the guest's. One on a local object happens at once. One on a shared object stops the thread,
 * and returns when the instruction runs again with the result. So an instruction or an intrinsic makes at most one, and
 * changes nothing before it.
 */
public final class Accesses {

    private final Heap heap;
    private final Platform platform;
    private final ConstantLocations constants;
    private final LateInitializers initializers;
    private final Map<List<Object>, List<HeapObject>> published = new HashMap<>();

    /** For each field and each type of array, where a local object last had it written. */
    private final Map<Object, Position> initializedAt = new HashMap<>();

    private final Confined ownFields;
    private boolean weak;

    Accesses(Heap heap, Platform platform, ConstantLocations constants, LateInitializers initializers) {
        this.platform = platform;
        this.initializers = initializers;
        this.heap = heap;
        this.constants = constants;
        ownFields = new Confined(heap, platform);
    }

    /** Says whether reads can be stale. Then every fence is a step, and a constructor's writes can be missed. */
    public void setWeak(boolean value) {
        weak = value;
    }

    /** Where a published object got the first value of a slot, as far as that is known. */
    public @Nullable Position initializer(Location location) {
        return initializedAt.get(variable(location.holder(), location.slot()));
    }

    private static Object variable(HeapObject object, int slot) {
        return Objects.requireNonNullElse(object.field(slot), object.type);
    }

    private void noteLocalWrite(GuestThread thread, HeapObject object, int slot, Mode mode) {
        if (weak && !object.shared && slot >= GuestClass.HEADER) {
            boolean releases =
                    (mode == Mode.RELEASE || mode == Mode.VOLATILE) && !platform.isReleased() && !thread.alone;
            if (releases) {
                localObjects(thread, object).forEach(local -> local.order = local.order.afterRelease());
            }
            object.order = platform.isReleased() ? WriteOrder.NONE : object.order.afterWrite(slot, releases);
            initializedAt.put(variable(object, slot), new Position(thread.top().method, thread.top().pc));
        }
    }

    public Object read(GuestThread thread, HeapObject object, int slot, Mode mode) {
        return read(thread, object, slot, mode, mode != Mode.PLAIN);
    }

    Object readField(GuestThread thread, HeapObject object, int slot, Mode mode) {
        boolean depends = weak
                && mode == Mode.PLAIN
                && ClassTrait.DEPENDENT_READS.isOf(thread.top().method.owner());
        return read(thread, object, slot, depends ? Mode.ACQUIRE : mode, mode != Mode.PLAIN);
    }

    /** A read through a handle or {@code Unsafe} is a step even if it is plain and nobody writes. */
    public Object readExplicitly(GuestThread thread, HeapObject object, int slot, Mode mode) {
        return read(thread, object, slot, mode, true);
    }

    private Object read(GuestThread thread, HeapObject object, int slot, Mode mode, boolean explicit) {
        Object value = object.slots[slot];
        if (value == HeapObject.MISSING) {
            GuestField field = Objects.requireNonNull(object.field(slot));
            throw new Unsupported("uses " + field.owner() + "." + field.name()
                    + (field.descriptor().startsWith("Ljava/io/")
                            ? ", but checked code can do no I/O"
                            : ", which the checker does not model"));
        }
        if (!object.shared) {
            return value;
        }
        if (thread.alone) {
            initializers.noteUse(object, slot);
        } else {
            int confined = ownFields.indexOf(thread, object, slot);
            Location location = new Location(object, slot);
            if (confined >= 0) {
                return thread.confined.get(confined);
            }
            if (thread.answer != null || explicit || !constants.skipsRead(thread, location)) {
                return step(thread, new Access(Access.Kind.READ, mode, location, 0, 0));
            }
        }
        if (value instanceof HeapObject array && array.type.isArray() && leadsToTable(object.field(slot))) {
            array.table = true;
        }
        return value;
    }

    private static boolean leadsToTable(@Nullable GuestField field) {
        return field != null
                && field.isFinal()
                && field.owner().isJdk()
                && (field.isStatic() || field.owner().name().equals("java/lang/String"));
    }

    public void write(GuestThread thread, HeapObject object, int slot, Mode mode, Object value) {
        if (object.shared) {
            modify(thread, object, slot, Access.Kind.WRITE, mode, 0, value);
        } else {
            noteLocalWrite(thread, object, slot, mode);
            object.slots[slot] = value;
        }
    }

    /** Makes a write or a read-modify-write. The latter returns what the slot held before. */
    public Object modify(
            GuestThread thread,
            HeapObject object,
            int slot,
            Access.Kind kind,
            Mode mode,
            Object expected,
            Object value) {
        Location location = new Location(object, slot);
        Access access = new Access(kind, mode, location, expected, value);
        if (!object.shared || thread.alone) {
            Object before = object.slots[slot];
            if (!access.isEnabled(before)) {
                if (thread.leads) {
                    throw new Suspension();
                }
                throw new Unsupported("waits for another thread before the threads have started");
            }
            if (object.shared) {
                initializers.noteUse(object, slot);
                initializers.noteChange(object);
            }
            heap.noteChange(object);
            noteLocalWrite(thread, object, slot, mode);
            object.slots[slot] = access.after(before);
            return before;
        }
        int confined = ownFields.indexOf(thread, object, slot);
        if (confined >= 0) {
            return thread.confined.set(confined, access.after(thread.confined.get(confined)));
        }
        initializers.noteWrite(location);
        constants.noteWrite(location);
        Publication publication =
                value instanceof HeapObject local && !local.shared ? new Publication(thread, local, published) : null;
        Clock.checkStore(thread, platform, publication == null ? List.of(value) : publication.contents());
        if (weak && publication != null) {
            publication.objects().forEach(this::noteInitializers);
        }
        // No shared slot holds a local object, and none that is compared holds MISSING.
        Object comparand = expected instanceof HeapObject local && !local.shared ? HeapObject.MISSING : expected;
        Object before = step(
                thread, new Access(kind, mode, location, comparand, publication == null ? value : publication.root()));
        if (publication != null && (kind != Access.Kind.COMPARE_AND_SET || before.equals(comparand))) {
            publication.complete();
        }
        return before;
    }

    private void noteInitializers(HeapObject object) {
        for (int slot = 0; object.exposed && slot < object.slots.length; slot++) {
            if (object.mayLookBlank(slot)) {
                constants.noteWrite(new Location(object, slot));
            }
        }
    }

    public void fence(GuestThread thread, Mode mode) {
        fence(thread, Access.Kind.FENCE, mode);
    }

    /** A fence weaker than a full one orders nothing that TSO would reorder, so there it is only counted. */
    public void fence(GuestThread thread, Access.Kind kind, Mode mode) {
        if (mode != Mode.VOLATILE && (!weak || mode == Mode.OPAQUE)) {
            thread.lightFences++;
        } else if (!thread.alone) {
            step(thread, new Access(kind, mode, null, 0, 0));
            if (mode != Mode.ACQUIRE) {
                fenceLocalObjects(thread);
            }
        }
    }

    private void fenceLocalObjects(GuestThread thread) {
        if (weak) {
            localObjects(thread, Null.VALUE).forEach(object -> object.order = object.order.afterFence());
        }
    }

    /** Those that the thread can reach, from its variables or from an operand that its instruction has popped. */
    private static List<HeapObject> localObjects(GuestThread thread, Object operand) {
        ObjectGraph graph = new ObjectGraph();
        graph.add(operand);
        thread.confined.forEach(graph::add);
        for (Frame frame : thread.frames) {
            Arrays.stream(frame.locals).forEach(graph::add);
            Arrays.stream(frame.stack, 0, frame.sp).forEach(graph::add);
        }
        graph.addObjects();
        return graph.objects;
    }

    /** Waits for some bits, as {@link Access.Kind#AWAIT} does, but may give up at a deadline. Returns what the slot held. */
    public Object awaitUntil(GuestThread thread, Location location, int awaited, int cleared, long deadline) {
        Access access = new Access(Access.Kind.AWAIT, Mode.VOLATILE, location, awaited, cleared, deadline);
        if (thread.alone) {
            return modify(thread, location.holder(), location.slot(), Access.Kind.AND, Mode.VOLATILE, 0, ~cleared);
        }
        constants.noteWrite(location);
        return step(thread, access);
    }

    /** Makes an access of a lock model's, and returns what its location held. */
    public Object synchronize(GuestThread thread, Access access) {
        Location location = Objects.requireNonNull(access.location());
        HeapObject holder = location.holder();
        if (holder.isUnobserved(thread)) {
            if (!access.isEnabled(location.initial())) {
                throw OtherVariant.withRealLocks();
            }
            return access.kind() == Access.Kind.READ
                    ? read(thread, holder, location.slot(), access.mode())
                    : modify(thread, holder, location.slot(), access.kind(), access.mode(), 0, access.operand());
        }
        if (access.kind() != Access.Kind.READ) {
            initializers.noteWrite(location);
            constants.noteWrite(location);
        }
        return step(thread, access);
    }

    /** Lets a call that must be finished when it returns overlap others, which otherwise would see it. */
    public void boundary(GuestThread thread) {
        if (weak && !thread.alone) {
            step(thread, new Access(Access.Kind.BOUNDARY, Mode.PLAIN, null, 0, 0));
        }
    }

    /** A step that does nothing. */
    public void pause(GuestThread thread) {
        if (!thread.alone) {
            step(thread, new Access(Access.Kind.BOUNDARY, Mode.PLAIN, null, 0, 0));
        }
    }

    public void heavyFence(GuestThread thread) {
        if (!thread.alone) {
            step(thread, new Access(Access.Kind.HEAVY_FENCE, Mode.VOLATILE, null, 0, 0));
            fenceLocalObjects(thread);
        }
    }

    /** Lets the search try each option. A thread that is alone takes the first. */
    public int choose(GuestThread thread, Access.Kind kind, int options) {
        return thread.alone || options == 1 ? 0 : (int) step(thread, new Access(kind, Mode.PLAIN, null, 0, options));
    }

    public void enterMonitor(GuestThread thread, HeapObject object) {
        if (thread.holds(object) == 0) {
            modify(thread, object, HeapObject.MONITOR, Access.Kind.LOCK, Mode.ACQUIRE, 0, thread.number + 1);
        }
        thread.held.add(object);
    }

    public void exitMonitor(GuestThread thread, HeapObject object) {
        int holds = thread.holds(object);
        if (holds == 0) {
            throw new GuestError("IllegalMonitorStateException", "current thread is not owner");
        }
        if (holds == 1) {
            write(thread, object, HeapObject.MONITOR, Mode.RELEASE, 0);
        }
        thread.held.remove(thread.held.lastIndexOf(object));
    }

    public Confined confined() {
        return ownFields;
    }

    private static Object step(GuestThread thread, Access access) {
        Object answer = thread.answer;
        if (answer == null) {
            thread.pending = access;
            throw new Suspension();
        }
        thread.answer = null;
        thread.serial = 0;
        thread.publishing = List.of();
        return answer;
    }
}
