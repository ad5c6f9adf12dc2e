package dev.switchback.bias;

import dev.switchback.bias.platform.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * What lets one call work on a {@link GuardedSwitchback}. Every kind is given up by the same single store, so a handler
 * that has no stack left for a call can still do that.
 */
class Pass {
    static final int OUTSIDE = 0;
    static final VarHandle MARK = Handles.find(MethodHandles.lookup(), "mark", int.class);

    /** Is OUTSIDE between calls, and is set to that with release. Each kind says who writes it. */
    volatile int mark;

    final void leave() {
        MARK.setRelease(this, OUTSIDE);
    }
}
