package dev.switchback.consensus;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rule that lets consensus stages follow one another. */
final class Proposals {
    private Proposals() {}

    /** An inherited value may have been decided by an earlier stage, so it replaces the caller's own. */
    static <T> T of(T own, @Nullable T inherited) {
        Objects.requireNonNull(own, "the proposal is null");
        return inherited == null ? own : inherited;
    }
}
