package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.Mode;

/** Switchback's own ties to the platform. Its registers run as they do in production, on their {@code VarHandle}s. */
final class LibraryIntrinsics {
    private LibraryIntrinsics() {}

    static void addTo(IntrinsicTable table, Settings settings) {
        table.in("dev/switchback/observe/Observation").uninitialized().constant("current", Null.VALUE);
        table.in("dev/switchback/register/Environment")
                .put("setting", call -> settings.ask(call.text(0), call.intValue(1)));
        // The fence's back end would start a thread. It is not symmetric, which is the weaker case.
        table.in("dev/switchback/bias/platform/HeavyFence")
                .uninitialized()
                .put(
                        "start",
                        call -> call.allocate("dev/switchback/bias/platform/HeavyFence")
                                .blank())
                .constant("isSymmetric", false)
                .ignore("checkRequest");
        table.in("dev/switchback/bias/platform/Fences")
                .action("light", call -> call.vm().accesses().fence(call.thread(), Mode.OPAQUE))
                .action("heavy()", call -> call.vm().accesses().heavyFence(call.thread()));
        // Without their class file, links are not copied for the JIT.
        table.in("dev/switchback/Links$Copies").constant("read", Null.VALUE);
        // They work on scratch objects, for the sake of the JVM.
        table.in("dev/switchback/lock/WarmUp")
                .constant("isOver", true)
                .ignore("link")
                .ignore("linkReadWrite");
        table.in("dev/switchback/bias/Switches").ignore("link");
        table.in("dev/switchback/bias/Admission").ignore("link");
    }
}
