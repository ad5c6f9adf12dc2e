package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.Timeouts;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Clock;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.GuestThread;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Location;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;
import java.util.Objects;

/** Threads, the clock, and the steps from which the guest's {@code Threads} builds parking and waiting. */
final class ThreadIntrinsics {
    private ThreadIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/Thread")
                .uninitialized()
                .put("currentThread currentCarrierThread", ThreadIntrinsics::currentThread)
                .watch("getId threadId", ThreadIntrinsics::noteId)
                .ignore("yield onSpinWait ensureMaterializedForStackWalk")
                .action(
                        "setName",
                        call -> call.vm()
                                .accesses()
                                .write(
                                        call.thread(),
                                        call.object(0),
                                        call.vm()
                                                .classes()
                                                .load("java/lang/Thread")
                                                .field("name")
                                                .slot(),
                                        Mode.VOLATILE,
                                        call.object(1)))
                .put("holdsLock", call -> call.thread().holds(call.object(0)) > 0);
        table.in("jdk/internal/vm/ContinuationSupport").constant("isSupported0", false);
        table.in("jdk/internal/misc/PreviewFeatures").constant("isPreviewEnabled", false);
        table.in("java/lang/System").put("nanoTime", ThreadIntrinsics::nanoTime);

        table.in("jdk/internal/vm/ThreadContainers")
                .constant("registerContainer", Null.VALUE)
                .ignore("deregisterContainer");
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put("threadNumber", ThreadIntrinsics::number)
                .put("thread", call -> call.vm().heap().thread(call.intValue(0)))
                .put(
                        "signals",
                        call -> call.vm()
                                .accesses()
                                .read(call.thread(), call.object(0), signals(call.object(0)), Mode.VOLATILE))
                .put("raise", call -> signal(call, call.object(0), Access.Kind.OR, 0, call.intValue(1)))
                .put("clear", call -> signal(call, current(call), Access.Kind.AND, 0, ~call.intValue(0)))
                .put(
                        "await",
                        call -> signal(call, current(call), Access.Kind.AWAIT, call.intValue(0), call.intValue(1)))
                .put(
                        "waiters",
                        call -> call.vm()
                                .accesses()
                                .read(call.thread(), call.object(0), HeapObject.WAITERS, Mode.PLAIN))
                .action(
                        "setWaiters",
                        call -> call.vm()
                                .accesses()
                                .write(call.thread(), call.object(0), HeapObject.WAITERS, Mode.PLAIN, call.value(1)))
                .put("holds", call -> call.thread().holds(call.object(0)))
                .action("enter", call -> call.vm().accesses().enterMonitor(call.thread(), call.object(0)))
                .action("exit", call -> call.vm().accesses().exitMonitor(call.thread(), call.object(0)))
                .put("choose", call -> call.vm().accesses().choose(call.thread(), Access.Kind.CHOOSE, call.intValue(0)))
                .action("boundary", call -> call.vm().accesses().boundary(call.thread()))
                .put("wakesSpuriously", ThreadIntrinsics::wakesSpuriously)
                .action("timedOut", ThreadIntrinsics::timedOut)
                .action("catchUp", ThreadIntrinsics::catchUp)
                .put("deadline", call -> Clock.deadline(call.thread(), now(call), (long) call.value(0)))
                .put("nextInstant", call -> now(call) + 1)
                .put(
                        "awaitUntil",
                        call -> call.vm()
                                .accesses()
                                .awaitUntil(
                                        call.thread(),
                                        new Location(current(call), signals(current(call))),
                                        call.intValue(0),
                                        call.intValue(1),
                                        (long) call.value(2)))
                .action("advanceClock", call -> {
                    Location clock = call.vm().clock();
                    call.vm()
                            .accesses()
                            .modify(
                                    call.thread(),
                                    clock.holder(),
                                    clock.slot(),
                                    Access.Kind.ADVANCE,
                                    Mode.OPAQUE,
                                    0,
                                    call.value(0));
                })
                .put("timesOutLast", call -> call.vm().platform().timeouts() == Timeouts.LAST)
                .put("neverTimesOut", call -> call.vm().platform().timeouts() == Timeouts.NEVER)
                .put("isReleased", call -> call.vm().platform().isReleased());
        addInitialization(table);
    }

    private static void addInitialization(IntrinsicTable table) {
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put(
                        "initialization",
                        call -> call.vm().heap().unique(Vm.GUEST_PACKAGE + "/Initialization", call.type(0), made -> {
                            made.fill("begun", 0);
                            made.fill("failed", 0);
                        }))
                .action("initializeSupertypes", call -> call.vm().initializeSupertypes(call.type(0)))
                .put("runInitializer", call -> {
                    GuestMethod initializer = call.type(0).declaredMethods().get("<clinit>()V");
                    return initializer == null ? IntrinsicTable.NOTHING : new Forward(initializer, List.of());
                })
                .action("forget", call -> call.thread().forget(call.object(0)));
    }

    static HeapObject current(IntrinsicCall call) {
        boolean oneThread = call.vm().platform().oneThread() == Platform.OneThread.EVERYBODY
                && !call.thread().isAlone();
        return oneThread ? call.vm().heap().thread(0) : call.vm().self(call.thread());
    }

    private static HeapObject currentThread(IntrinsicCall call) {
        Platform platform = call.vm().platform();
        call.vm().noteCurrentThread();
        if (!platform.isReleased() && isAskedBySwitchback(call.thread())) {
            platform.note(call.thread(), Platform.Use.HAND_OVER);
            if (platform.oneThread() != Platform.OneThread.NOBODY
                    && !call.thread().isAlone()) {
                return call.vm().heap().thread(0);
            }
        } else if (!call.thread().isAlone()) {
            platform.note(call.thread(), Platform.Use.CURRENT_THREAD);
        }
        return current(call);
    }

    /** Whether only the library's own code lies between a method of a {@code Switchback} and here. */
    private static boolean isAskedBySwitchback(GuestThread thread) {
        return thread.stack().stream()
                .map(position -> position.method().owner())
                .takeWhile(GuestClass::isLibrary)
                .anyMatch(type -> type.supertypes().stream()
                        .anyMatch(above -> above.name().endsWith("Switchback")));
    }

    /** The JDK and Switchback's own classes are right whatever the ids are. */
    private static void noteId(IntrinsicCall call) {
        GuestClass caller = call.thread().caller();
        if (caller == null || caller.isChecked()) {
            call.vm().platform().note(call.thread(), Platform.Use.THREAD_IDS);
        }
    }

    /** The JDK also hashes on behalf of its callers, in a record or a {@code HashMap}. Its concurrent maps allow for collisions. */
    static void noteHash(IntrinsicCall call) {
        boolean matters = call.thread().stack().stream()
                .filter(position -> !position.isHidden())
                .map(position -> position.method().owner())
                .filter(type -> !type.isJdk() || type.name().startsWith("java/util/concurrent/"))
                .findFirst()
                .map(GuestClass::isChecked)
                .orElse(true);
        if (matters) {
            call.vm().platform().note(call.thread(), Platform.Use.THREAD_IDS);
        }
    }

    private static long now(IntrinsicCall call) {
        Location clock = call.vm().clock();
        return (long) call.vm().accesses().read(call.thread(), clock.holder(), clock.slot(), Mode.OPAQUE);
    }

    private static int signals(HeapObject thread) {
        GuestClass type = thread.type();
        while (!type.name().equals("java/lang/Thread")) { // a subclass may have a field of the same name
            type = Objects.requireNonNull(type.superclass());
        }
        return type.field("interrupted").slot();
    }

    private static int number(IntrinsicCall call) {
        return call.object(0) == call.vm().self(call.thread())
                ? call.thread().number()
                : call.payload(0, Heap.ThreadNumber.class).number();
    }

    private static Object signal(IntrinsicCall call, HeapObject thread, Access.Kind kind, int awaited, int bits) {
        return call.vm().accesses().modify(call.thread(), thread, signals(thread), kind, Mode.VOLATILE, awaited, bits);
    }

    /** Once in a call. The JDK's queue spins twice as long after each wake-up, so more would multiply the states. */
    private static boolean wakesSpuriously(IntrinsicCall call) {
        GuestThread thread = call.thread();
        if (thread.count(GuestThread.Counter.WOKE_SPURIOUSLY) > 0) {
            return false;
        }
        int chosen = call.vm().accesses().choose(thread, Access.Kind.SPURIOUS, 2);
        thread.set(GuestThread.Counter.WOKE_SPURIOUSLY, chosen);
        return chosen == 1;
    }

    private static void timedOut(IntrinsicCall call) {
        Clock.timedOut(call.thread(), call.vm().platform(), (long) call.value(0));
        if (call.thread().isAlone()) {
            catchUp(call);
        }
    }

    private static void catchUp(IntrinsicCall call) {
        if (Clock.isBehind(call.thread())) {
            nanoTime(call);
        }
    }

    private static Object nanoTime(IntrinsicCall call) {
        return Clock.read(
                call.thread(),
                call.vm().platform(),
                call.vm().accesses(),
                call.vm().clock());
    }
}
