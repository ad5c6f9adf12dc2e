package dev.switchback.check.engine.search;

import org.jspecify.annotations.Nullable;

/** A way to look for a fault that can pause, so that others get their turn. It knows no front end. */
interface Strategy<S> {
    /** Works for about so many of the watchdog's ticks, and returns a fault if it meets one. */
    @Nullable
    Finding<S> advance(long ticks);

    /** Whether it has tried all that it ever will. */
    boolean isDone();
}
