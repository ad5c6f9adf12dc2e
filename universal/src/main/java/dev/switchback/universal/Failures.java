package dev.switchback.universal;

/** Hands a caller what its operation threw on another thread. */
final class Failures {
    private Failures() {}

    /** Throws the failure as it is, checked or not: operations written in other JVM languages throw both kinds. */
    @SuppressWarnings("unchecked") // T is erased, so nothing is cast
    static <T extends Throwable> RuntimeException rethrow(Throwable failure) throws T {
        throw (T) failure;
    }
}
