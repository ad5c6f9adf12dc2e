package dev.switchback.check.front.bytecode.vm;

/** An assertion has failed before the threads have started. The message says which, and where. */
public final class FailedAssertion extends RuntimeException {
    private static final long serialVersionUID = 1;

    public FailedAssertion(HeapObject error) {
        super(
                Vm.describe(error) + (Origin.source(error).isEmpty() ? "" : " at " + Origin.source(error)),
                null,
                false,
                false);
    }
}
