package dev.switchback.universal;

/** What comes before an entry of the log: another entry, or the state that all earlier ones led to. */
sealed interface Past<S> permits LogEntry, Past.Checkpoint {
    /** A state that is only ever copied, by any number of threads at once. */
    record Checkpoint<S>(S state) implements Past<S> {}
}
