package dev.switchback.check.front.bytecode.vm;

/** Carries the error of an initializer that has run alone to the thread that needed its class. */
final class FailedInitializer extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient HeapObject error;

    FailedInitializer(HeapObject error) {
        super(null, null, false, false);
        this.error = error;
    }
}
