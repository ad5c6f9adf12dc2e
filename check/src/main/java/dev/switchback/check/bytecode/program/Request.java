package dev.switchback.check.bytecode.program;

/** A call of a scenario: the thread that makes it, and its place in that thread's script. */
public record Request(int thread, int index, String label) {
    /** The name of the method. */
    public String operation() {
        return label.substring(0, label.indexOf('('));
    }

    @Override
    public String toString() {
        return label;
    }
}
