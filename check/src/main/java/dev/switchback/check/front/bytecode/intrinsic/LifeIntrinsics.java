package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.guest.Signals;
import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.GuestField;
import dev.switchback.check.front.bytecode.loading.GuestMethod;
import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.Access;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.Heap;
import dev.switchback.check.front.bytecode.vm.HeapObject;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Mode;
import dev.switchback.check.front.bytecode.vm.Platform;
import dev.switchback.check.front.bytecode.vm.ThreadSlots;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;

/** The steps from which the guest's {@code ThreadLife} builds threads that are made, start and end. */
final class LifeIntrinsics {
    private static final String THREAD = "java/lang/Thread";

    /** Holds a thread's life. Every JDK has this field, and each method that uses it is replaced. */
    private static final String LIFE = "uncaughtExceptionHandler";

    /** The ids of the threads that the code makes come after those of the interpreter's own. */
    private static final int FIRST_MADE = 31;

    private static final int MAX_PRINTED = 10_000;

    private static final String ONLY_IN_A_TEST =
            ", but only the scenario's threads can run; 'switchback test' and @Explore take code that starts its own";

    private LifeIntrinsics() {}

    static void addTo(IntrinsicTable table, Platform platform) {
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .constant("startsThreads", platform.startsThreads())
                .put("isGiven", call -> call.object(0).payload() instanceof Heap.ThreadNumber)
                .put("isVirtual", call -> call.object(0).type().isA("java/lang/BaseVirtualThread"))
                .put("life", LifeIntrinsics::life)
                .action("attach", LifeIntrinsics::attach)
                .put("mainGroup", call -> group(call.vm().heap(), "main"))
                .put("inherit", LifeIntrinsics::inherit)
                .put(
                        "getField",
                        call -> call.vm().accesses().read(call.thread(), call.object(0), slot(call), Mode.PLAIN))
                .action(
                        "setField",
                        call -> call.vm()
                                .accesses()
                                .write(call.thread(), call.object(0), slot(call), Mode.PLAIN, call.value(2)))
                .put("getAndOr", LifeIntrinsics::getAndOr);
        if (platform.startsThreads()) {
            addForTests(table, platform.slots());
        } else {
            addForScenarios(table);
        }
    }

    private static void addForScenarios(IntrinsicTable table) {
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .refuse("requireWholeTest", "starts or joins a thread" + ONLY_IN_A_TEST)
                .refuse("needStates", "asks for the state of another thread, which only a whole test can")
                .constant("showsStates", false)
                .ignore("waitsOn print");
        table.in("java/util/concurrent/ForkJoinPool")
                .uninitialized()
                .constant("getCommonPoolParallelism", PlatformIntrinsics.PROCESSORS - 1)
                .put(
                        "commonPool asyncCommonPool",
                        call -> call.vm().heap().unique("java/util/concurrent/ForkJoinPool", "common", pool -> {}))
                .put("managedBlock", call -> forward(call, "/Threads", "managedBlock", call.value(0)))
                .refuse("execute submit invoke", "hands work to a ForkJoinPool" + ONLY_IN_A_TEST);
    }

    private static void addForTests(IntrinsicTable table, ThreadSlots slots) {
        table.in(Vm.GUEST_PACKAGE + "/Primitives")
                .ignore("requireWholeTest")
                .action("leaveSetup", call -> call.vm().leaveSetup(call.thread()))
                .action("pause", call -> call.vm().accesses().pause(call.thread()))
                .put("child", call -> slots.child(call.thread().number(), call.intValue(0)))
                .action(
                        "holdBack",
                        call -> slots.holdBack(
                                call.thread(), call.vm().platform().timeouts()))
                .put("children", call -> call.vm().accesses().confined().children(call.thread()))
                .action(
                        "setChildren",
                        call -> call.vm().accesses().confined().setChildren(call.thread(), call.value(0)))
                .action("become", call -> call.vm().accesses().confined().become(call.thread(), call.object(0)))
                .action("needStates", call -> slots.need(call.thread(), ThreadSlots.Feature.STATES))
                .put("showsStates", call -> slots.has(ThreadSlots.Feature.STATES))
                .action("waitsOn", call -> {
                    if (call.object(0).type().isA(THREAD)) {
                        slots.need(call.thread(), ThreadSlots.Feature.MONITORS);
                    }
                })
                .put("notifiesThreads", call -> slots.has(ThreadSlots.Feature.MONITORS))
                .action("print", call -> {
                    if (call.thread().printed().length() < MAX_PRINTED) {
                        call.thread().printed().append(call.value(0) == Null.VALUE ? "null" : call.text(0));
                    }
                });
        table.in("java/lang/System").put("exit", call -> forward(call, "/TestRun", "exit", call.value(0)));
        table.in("java/lang/Runtime").put("exit halt", call -> forward(call, "/TestRun", "exit", call.value(1)));
    }

    private static Forward forward(IntrinsicCall call, String guestClass, String name, Object argument) {
        GuestClass type = call.vm().classes().load(Vm.GUEST_PACKAGE + guestClass);
        GuestMethod method = type.declaredMethods().values().stream()
                .filter(declared -> declared.name().equals(name))
                .findFirst()
                .orElseThrow();
        return new Forward(method, List.of(argument));
    }

    /** The field never changes once its thread has been made, so this is no step. */
    private static Object life(IntrinsicCall call) {
        HeapObject thread = call.object(0);
        int slot = field(call, LIFE).slot();
        if (thread.peek(slot) == HeapObject.MISSING) {
            HeapObject life = call.vm().heap().singleton(Vm.GUEST_PACKAGE + "/ThreadLife", 0);
            life.fill("group", group(call.vm().heap(), "main"));
            life.fill("priority", Thread.NORM_PRIORITY);
            life.fill("state", Signals.HAS_STARTED);
            thread.fill(slot, life);
        }
        if (thread.peek(slot) == Null.VALUE) {
            throw new Unsupported("uses a Thread whose constructor has not run");
        }
        return thread.peek(slot);
    }

    private static void attach(IntrinsicCall call) {
        HeapObject thread = call.object(0);
        thread.fill(field(call, LIFE).slot(), call.value(1));
        thread.fill(field(call, "tid").slot(), call.vm().platform().variant().threadId(FIRST_MADE + call.intValue(2)));
        for (String lock : List.of("blockerLock", "interruptLock")) {
            GuestField field = call.vm().classes().load(THREAD).findField(lock);
            if (field != null) {
                thread.fill(field.slot(), call.allocate("java/lang/Object"));
            }
        }
    }

    /** A group that does not know its threads. */
    private static HeapObject group(Heap heap, String name) {
        return heap.unique("java/lang/ThreadGroup", name, group -> {
            group.fill("name", heap.literal(name));
            group.fill("parent", name.equals("main") ? group(heap, "system") : Null.VALUE);
            group.fill("maxPriority", Thread.MAX_PRIORITY);
            List.of("daemon", "destroyed", "ngroups", "nweaks").forEach(field -> group.fill(field, 0));
            List.of("groups", "weaks").forEach(field -> group.fill(field, Null.VALUE));
        });
    }

    private static Object inherit(IntrinsicCall call) {
        GuestClass locals = call.vm().classes().load("java/lang/ThreadLocal");
        String map = "Ljava/lang/ThreadLocal$ThreadLocalMap;";
        return new Forward(locals.method("createInheritedMap(" + map + ")" + map), List.of(call.value(0)));
    }

    private static Object getAndOr(IntrinsicCall call) {
        HeapObject object = call.object(0);
        int slot = object.type().field(call.text(1)).slot();
        return call.vm()
                .accesses()
                .modify(call.thread(), object, slot, Access.Kind.OR, Mode.VOLATILE, 0, call.value(2));
    }

    private static int slot(IntrinsicCall call) {
        return field(call, call.text(1)).slot();
    }

    /** A subclass may have a field of the same name. */
    private static GuestField field(IntrinsicCall call, String name) {
        return call.vm().classes().load(THREAD).field(name);
    }
}
