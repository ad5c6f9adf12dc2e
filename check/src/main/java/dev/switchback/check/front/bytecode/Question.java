package dev.switchback.check.front.bytecode;

import dev.switchback.Progress;
import dev.switchback.check.engine.property.Property;
import org.jspecify.annotations.Nullable;

/**
 * What is asked about a scenario, besides the absence of deadlock.
 *
 * @param countsCosts whether calls are priced, alone and at worst
 * @param unfoldsJdk whether a story shows each step inside the JDK
 * @param property what must hold in place of linearizability, if anything
 */
public record Question(
        Progress progress,
        boolean countsCosts,
        boolean unfoldsJdk,
        @Nullable Property property) {
    /** Asks for linearizability. */
    public Question(Progress progress, boolean countsCosts, boolean unfoldsJdk) {
        this(progress, countsCosts, unfoldsJdk, null);
    }
}
