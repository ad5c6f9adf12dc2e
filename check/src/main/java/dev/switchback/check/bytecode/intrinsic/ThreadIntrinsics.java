package dev.switchback.check.bytecode.intrinsic;

import dev.switchback.check.bytecode.loading.GuestField;
import dev.switchback.check.bytecode.loading.Null;
import dev.switchback.check.bytecode.vm.Access;
import dev.switchback.check.bytecode.vm.Accesses;
import dev.switchback.check.bytecode.vm.Clock;
import dev.switchback.check.bytecode.vm.GuestThread;
import dev.switchback.check.bytecode.vm.Heap;
import dev.switchback.check.bytecode.vm.HeapObject;
import dev.switchback.check.bytecode.vm.Invocation;
import dev.switchback.check.bytecode.vm.Location;
import dev.switchback.check.bytecode.vm.Mode;
import dev.switchback.check.bytecode.vm.Vm;

/** Threads, the clock, and the steps from which the guest's {@code Threads} builds parking and waiting. */
final class ThreadIntrinsics {
    private ThreadIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/Thread")
                .uninitialized()
                .put("currentThread currentCarrierThread", ThreadIntrinsics::current)
                .ignore("yield onSpinWait")
                .constant("isAlive", true)
                .constant("isDaemon", false)
                .constant("getPriority", Thread.NORM_PRIORITY)
                .constant("getContextClassLoader getThreadGroup", Null.VALUE)
                .refuse("join", "waits for a thread to end, but those of a scenario stay alive")
                .put("holdsLock", call -> call.thread().holds(call.object(0)) > 0)
                .refuse(
                        "<init> start ofVirtual ofPlatform startVirtualThread",
                        "makes a thread of its own, but only those of the scenario can run");
        table.in("jdk/internal/vm/ContinuationSupport").constant("isSupported0", false);
        table.in("java/lang/System").put("nanoTime", ThreadIntrinsics::nanoTime);
        table.in("java/util/concurrent/ThreadLocalRandom").action("localInit", ThreadIntrinsics::seed);
        table.in("java/util/concurrent/ForkJoinPool")
                .uninitialized()
                .constant("getCommonPoolParallelism", PlatformIntrinsics.PROCESSORS)
                .put(
                        "commonPool asyncCommonPool",
                        call -> call.allocate("java/util/concurrent/ForkJoinPool")
                                .blank())
                .refuse(
                        "execute submit invoke",
                        "hands work to a ForkJoinPool, but only the scenario's threads can run");
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .put(
                        "threadNumber",
                        call -> call.payload(0, Heap.ThreadNumber.class).number())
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
                .action("catchUp", ThreadIntrinsics::catchUp);
    }

    private static HeapObject current(Invocation call) {
        return call.vm().heap().thread(call.thread().number());
    }

    private static int signals(HeapObject thread) {
        return thread.type().field("interrupted").slot();
    }

    private static Object signal(Invocation call, HeapObject thread, Access.Kind kind, int awaited, int bits) {
        return call.vm().accesses().modify(call.thread(), thread, signals(thread), kind, Mode.VOLATILE, awaited, bits);
    }

    /** Once in a call. The JDK's queue spins twice as long after each wake-up, so more would multiply the states. */
    private static boolean wakesSpuriously(Invocation call) {
        GuestThread thread = call.thread();
        if (thread.count(GuestThread.Counter.WOKE_SPURIOUSLY) > 0) {
            return false;
        }
        int chosen = call.vm().accesses().choose(thread, Access.Kind.SPURIOUS, 2);
        thread.set(GuestThread.Counter.WOKE_SPURIOUSLY, chosen);
        return chosen == 1;
    }

    private static void timedOut(Invocation call) {
        call.thread().set(GuestThread.Counter.TIMED_OUT, 1);
        if (call.thread().isAlone()) {
            catchUp(call);
        }
    }

    private static void catchUp(Invocation call) {
        if (call.thread().count(GuestThread.Counter.TIMED_OUT) > 0) {
            nanoTime(call);
        }
    }

    private static Object nanoTime(Invocation call) {
        GuestField now = call.vm().classes().load(Vm.GUEST_PACKAGE + "/Threads").field("now");
        return Clock.read(
                call.thread(), call.vm().accesses(), new Location(call.vm().initialize(now.owner()), now.slot()));
    }

    /** The fields are confined to their thread, so these writes are no steps. */
    private static void seed(Invocation call) {
        HeapObject thread = current(call);
        int probe = (call.thread().number() + 1) * 0x9E3779B9;
        Accesses accesses = call.vm().accesses();
        accesses.write(
                call.thread(),
                thread,
                thread.type().field("threadLocalRandomProbe").slot(),
                Mode.PLAIN,
                probe);
        accesses.write(
                call.thread(),
                thread,
                thread.type().field("threadLocalRandomSeed").slot(),
                Mode.PLAIN,
                probe * 0xBB67AE8584CAA73BL);
    }
}
