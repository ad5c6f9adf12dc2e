package dev.switchback.check.front.register.learn;

import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.front.register.graph.End;
import dev.switchback.check.front.register.graph.Step;
import org.jspecify.annotations.Nullable;

/** A step as it was announced, with what came just before it. */
record Announcement(
        int result,
        @Nullable End ended,
        Step step,
        @Nullable Object memories,
        Detail detail) {
    boolean repeats(Announcement other) {
        return result == other.result && step.equals(other.step) && End.alike(ended, other.ended);
    }
}
