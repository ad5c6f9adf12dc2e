package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.Intrinsic;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.LockKind;
import dev.switchback.check.front.bytecode.vm.LockStep;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.OtherVariant;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * Sends the calls on a {@code sync} of a {@link LockKind}, and on its conditions, to the guest code that models them. That
 * leaves the JDK's queue empty, so any other method that could look at it has the search start again with the real code.
 */
final class LockModels {
    private static final String LOCKS = "java/util/concurrent/locks/";

    /** They do not depend on who holds a lock or waits for it. */
    private static final Set<String> HARMLESS = Set.of("newCondition", "<init>");

    /** The count of a semaphore or a latch is where the JDK keeps it, so what never waits can run as it is. */
    private static final Set<String> ON_THE_COUNT = Set.of(
            "getState",
            "compareAndSetState",
            "getCount",
            "getPermits",
            "drainPermits",
            "reducePermits",
            "nonfairTryAcquireShared",
            "releaseShared",
            "tryReleaseShared");

    private LockModels() {}

    static boolean appliesTo(GuestMethod method) {
        GuestClass owner = method.owner();
        return method.has(Opcodes.ACC_STATIC)
                ? owner.name().equals(LOCKS + "LockSupport") && method.name().startsWith("park")
                : owner.isA(LOCKS + "AbstractOwnableSynchronizer") || isCondition(owner);
    }

    private static boolean isCondition(GuestClass type) {
        return type.name().startsWith(LOCKS) && type.name().endsWith("$ConditionObject");
    }

    static Intrinsic of(GuestMethod method) {
        return call -> {
            if (call.vm().platform().variant().realLocks() || HARMLESS.contains(method.name())) {
                return Intrinsic.PROCEED;
            }
            return method.has(Opcodes.ACC_STATIC) ? notePark(call) : model(method, call);
        };
    }

    /** A real lock may use up a thread's permit. The JDK's own classes allow for that. */
    private static Object notePark(IntrinsicCall call) {
        GuestClass caller = call.thread().caller();
        if (caller == null || !caller.isJdk()) {
            call.vm().platform().note(call.thread(), Platform.Use.PARKING);
        }
        return Intrinsic.PROCEED;
    }

    private static Object model(GuestMethod method, IntrinsicCall call) {
        boolean ofCondition = isCondition(method.owner());
        Object sync = ofCondition ? call.object(0).peek("this$0") : call.object(0);
        LockKind kind = LockKind.of(sync);
        if (kind == null || isInConstructor(call.thread())) {
            return Intrinsic.PROCEED;
        }
        // A waiter for several permits holds up those behind it, so that takes the queue.
        boolean severalPermits =
                kind == LockKind.SEMAPHORE && call.count() > 1 && !call.value(1).equals(1);
        GuestMethod model = severalPermits || (ofCondition && kind != LockKind.EXCLUSIVE)
                ? null
                : find(
                        call,
                        ofCondition ? "ConditionModel" : modelOf(kind),
                        method.name(),
                        call.count() + (ofCondition ? 1 : 0));
        if (model == null) {
            if ((kind == LockKind.SEMAPHORE || kind == LockKind.LATCH) && ON_THE_COUNT.contains(method.name())) {
                return Intrinsic.PROCEED;
            }
            throw OtherVariant.withRealLocks();
        }
        call.vm().platform().note(call.thread(), Platform.Use.LOCK_MODEL);
        List<Object> arguments = new ArrayList<>(ofCondition ? List.of(sync) : List.of());
        for (int i = 0; i < call.count(); i++) {
            // Newer JDKs count the holds of a read-write lock in a long.
            boolean counts = kind == LockKind.READ_WRITE && i == 1;
            arguments.add(counts ? (Object) ((Number) call.value(i)).intValue() : call.value(i));
        }
        return new Forward(model, arguments);
    }

    /** That of a {@code sync} sets the count. */
    private static boolean isInConstructor(GuestThread thread) {
        GuestMethod caller = thread.stack().get(0).method();
        return caller.name().equals("<init>") && LockKind.isLock(caller.owner());
    }

    private static String modelOf(LockKind kind) {
        return switch (kind) {
            case EXCLUSIVE -> "ReentrantLockModel";
            case READ_WRITE -> "ReadWriteLockModel";
            case SEMAPHORE -> "SemaphoreModel";
            case LATCH -> "LatchModel";
        };
    }

    private static @Nullable GuestMethod find(IntrinsicCall call, String model, String name, int arguments) {
        return call.vm().classes().load(Vm.GUEST_PACKAGE + "/" + model).declaredMethods().values().stream()
                .filter(method -> method.name().equals(name)
                        && method.argumentCount() == arguments
                        && !method.has(Opcodes.ACC_PRIVATE))
                .findFirst()
                .orElse(null);
    }

    static void addTo(IntrinsicTable table) {
        table.in(Vm.GUEST_PACKAGE + "/Locks")
                .put(
                        "isPossible",
                        call -> step(call).isPossible(make(call, Access.Kind.READ, 0, 0, Access.NO_DEADLINE)))
                .put(
                        "attempt",
                        call -> step(call).isPossible(make(call, Access.Kind.TRY, 0, step(call), Access.NO_DEADLINE)))
                .put(
                        "takeUnless",
                        call -> step(call)
                                .isPossible(make(
                                        call,
                                        Access.Kind.TAKE,
                                        call.intValue(2) == 0 ? 0 : ownSignals(call),
                                        step(call),
                                        (long) call.value(3))))
                .action("disown", call -> make(call, Access.Kind.WRITE, 0, 0, Access.NO_DEADLINE))
                .put("readToken", call -> LockKind.readToken(call.object(0)))
                .action("hold", call -> LockKind.hold(call.thread(), call.object(0), true))
                .action("drop", call -> LockKind.hold(call.thread(), call.object(0), false))
                .put("isInterrupted", LockModels::isInterrupted)
                .put(
                        "raise",
                        call -> call.vm()
                                .accesses()
                                .synchronize(
                                        call.thread(),
                                        new Access(
                                                Access.Kind.OR,
                                                Mode.VOLATILE,
                                                signals(call, call.object(0)),
                                                0,
                                                call.value(1))))
                .put("queue", LockModels::queue)
                .action(
                        "setQueue",
                        call -> call.vm()
                                .accesses()
                                .write(
                                        call.thread(),
                                        call.object(0),
                                        HeapObject.WAITERS,
                                        Mode.PLAIN,
                                        call.value(1).equals(0L) ? (Object) 0 : call.value(1)))
                .action("watchesWaiters", call -> call.vm().platform().note(call.thread(), Platform.Use.PARKING))
                .action("needRealLocks", call -> {
                    throw OtherVariant.withRealLocks();
                });
    }

    private static LockStep step(IntrinsicCall call) {
        return LockStep.valueOf(call.text(1));
    }

    private static Object make(IntrinsicCall call, Access.Kind kind, Object expected, Object operand, long deadline) {
        Location word = Objects.requireNonNull(LockKind.of(call.object(0))).word(call.object(0));
        return call.vm()
                .accesses()
                .synchronize(call.thread(), new Access(kind, Mode.VOLATILE, word, expected, operand, deadline));
    }

    private static boolean isInterrupted(IntrinsicCall call) {
        Access read = new Access(Access.Kind.READ, Mode.VOLATILE, ownSignals(call), Signals.INTERRUPTED, 0);
        return ((int) call.vm().accesses().synchronize(call.thread(), read) & Signals.INTERRUPTED) != 0;
    }

    private static Location ownSignals(IntrinsicCall call) {
        return signals(call, ThreadIntrinsics.current(call));
    }

    private static Location signals(IntrinsicCall call, HeapObject thread) {
        return new Location(
                thread,
                call.vm()
                        .classes()
                        .load("java/lang/Thread")
                        .field("interrupted")
                        .slot());
    }

    /** It lies in the wait set, where a number other than 0 comes of {@code Object.wait}. */
    private static Object queue(IntrinsicCall call) {
        Object queue = call.vm().accesses().read(call.thread(), call.object(0), HeapObject.WAITERS, Mode.PLAIN);
        if (queue instanceof Integer waiters && waiters != 0) {
            throw OtherVariant.withRealLocks();
        }
        return ((Number) queue).longValue();
    }
}
