package dev.switchback.check.front.bytecode.story;

import dev.switchback.check.front.bytecode.vm.Position;
import java.util.List;

/**
 * Where a thread of a whole test stands.
 *
 * @param own the user's frames, the innermost first
 * @param inside the library's method that those have called, or an empty string
 */
record Place(int slot, String thread, List<Position> own, String inside) {
    String source() {
        return own.isEmpty() ? "" : own.get(0).source();
    }

    /** The same line, as if its own code took the step. */
    Place outside() {
        return new Place(slot, thread, own, "");
    }
}
