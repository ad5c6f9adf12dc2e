package dev.switchback.check.bytecode.intrinsic;

import dev.switchback.check.bytecode.loading.Null;
import dev.switchback.check.bytecode.vm.Mode;
import java.util.Map;

/** Switchback's own ties to the platform. Its registers run as they do in production, on their {@code VarHandle}s. */
final class LibraryIntrinsics {
    private LibraryIntrinsics() {}

    static void addTo(IntrinsicTable table, Map<String, Integer> settings) {
        table.in("dev/switchback/observe/Observation").uninitialized().constant("current", Null.VALUE);
        table.in("dev/switchback/register/Environment")
                .put("setting", call -> settings.getOrDefault(call.text(0), call.intValue(1)));
        table.in("dev/switchback/bias/AsymmetricFence")
                .uninitialized()
                .action("light", call -> call.vm().accesses().fence(call.thread(), Mode.OPAQUE))
                .action("heavy", call -> call.vm().accesses().heavyFence(call.thread()));
    }
}
