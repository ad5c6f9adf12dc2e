package dev.switchback.agent.rewrite;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one class is to be rewritten.
 *
 * @param thisMayBeBiased whether an instance of the class, or of any subclass, can have a bias
 * @param likelyLock an accessible class with the fields, to test for first where a block locks an {@code Object}
 * @param unflagged null for a new class. For one that is being redefined, the methods that have lost their {@code
 *     synchronized} flag: the JVM insists that exactly those lose it again
 */
public record Treatment(
        Role role,
        boolean thisMayBeBiased,
        @Nullable String likelyLock,
        @Nullable Set<String> unflagged,
        Surroundings surroundings) {
    boolean wantsBiasedPaths() {
        return role != Role.OTHER && unflagged == null;
    }
}
