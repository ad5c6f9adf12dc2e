package dev.switchback.check.front.bytecode.vm;

/** Stops a thread before a shared access. The instruction runs again, from its start, once there is a result. */
final class Suspension extends RuntimeException {
    private static final long serialVersionUID = 1;

    Suspension() {
        super(null, null, false, false);
    }
}
