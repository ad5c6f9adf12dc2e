package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.Null;
import dev.switchback.check.front.bytecode.vm.Forward;
import dev.switchback.check.front.bytecode.vm.Vm;
import java.util.List;

/** What version 0.1.0 answered, and a JVM does not. Only a schedule that it has printed is replayed with these. */
final class ReleasedIntrinsics {
    private ReleasedIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/lang/Class")
                .constant("getClassLoader", Null.VALUE)
                .constant("isHidden", false)
                .put("getModule", call -> call.allocate("java/lang/Module").blank());
        table.in("java/lang/Thread").constant("getContextClassLoader getThreadGroup", Null.VALUE);
        table.in("java/lang/Throwable")
                .put("getOurStackTrace", call -> call.array("[Ljava/lang/StackTraceElement;", List.of()));
        table.in("java/lang/System")
                .constant("getenv(Ljava/lang/String;)", Null.VALUE)
                .put("getProperties", call -> new Forward(PlatformIntrinsics.properties(call, "copy"), List.of()));
        table.in("java/lang/NullPointerException").watch("getMessage", call -> {});
        table.in(PlatformIntrinsics.LOCALE_DATA).watch("getAdapter", call -> {});
        table.in("java/lang/Runtime").constant("totalMemory freeMemory", PlatformIntrinsics.MEMORY);
        table.in("java/util/concurrent/ForkJoinPool")
                .constant("getCommonPoolParallelism", PlatformIntrinsics.PROCESSORS)
                .put(
                        "commonPool asyncCommonPool",
                        call -> call.allocate("java/util/concurrent/ForkJoinPool")
                                .blank());
        table.in(Vm.GUEST_PACKAGE + "/Primitives").ignore("checkInvocation refuseFormattable");
    }
}
