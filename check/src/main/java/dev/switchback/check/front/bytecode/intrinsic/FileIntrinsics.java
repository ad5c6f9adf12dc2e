package dev.switchback.check.front.bytecode.intrinsic;

import dev.switchback.check.front.bytecode.loading.GuestClass;
import dev.switchback.check.front.bytecode.loading.Unsupported;
import dev.switchback.check.front.bytecode.vm.IntrinsicCall;
import dev.switchback.check.front.bytecode.vm.Platform;

/**
 * Libraries look for files as they start. A class initializer finds none and can make none, as in a bare container. Any other
 * code may mean a file of the user's, and gets no answer. Neither does the JDK, whose own files do exist.
 */
final class FileIntrinsics {
    private static final String NO_IO = "uses a file, but checked code can do no I/O";

    private FileIntrinsics() {}

    static void addTo(IntrinsicTable table) {
        table.in("java/io/UnixFileSystem").ignore("initIDs");
        table.in("java/io/File")
                .put("exists isFile isDirectory canRead canWrite mkdir mkdirs", FileIntrinsics::findsNothing)
                .refuse(
                        "length lastModified list listFiles delete deleteOnExit createNewFile createTempFile renameTo getCanonicalPath",
                        NO_IO);
    }

    private static Object findsNothing(IntrinsicCall call) {
        GuestClass caller = call.thread().caller();
        if ((caller != null && caller.isJdk())
                || call.thread().stack().stream()
                        .noneMatch(at -> at.method().name().equals("<clinit>"))) {
            throw new Unsupported(NO_IO);
        }
        call.vm().platform().note(call.thread(), Platform.Use.FILES);
        return false;
    }
}
