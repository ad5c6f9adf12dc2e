package dev.switchback;

/** The check on process numbers that every stage needs. */
public final class Processes {
    private Processes() {}

    /**
     * Rejects a process number out of range. A stage calls this before its first step.
     *
     * @param process the caller's number
     * @param capacity how many numbers there are
     * @throws IllegalArgumentException unless {@code 0 <= process < capacity}
     */
    public static void check(int process, int capacity) {
        if (process < 0 || process >= capacity) {
            throw outOfRange(process, capacity);
        }
    }

    private static IllegalArgumentException outOfRange(int process, int capacity) {
        return new IllegalArgumentException(
                "process number " + process + " is out of range: expected 0 to " + (capacity - 1));
    }
}
