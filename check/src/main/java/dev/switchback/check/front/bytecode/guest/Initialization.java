package dev.switchback.check.front.bytecode.guest;

/**
 * The initialization of one class, by the thread that needs it first (JVMS 5.5). That thread holds this object's monitor
 * throughout, so the others wait. It comes here only once for each class, so it never waits for itself.
 */
final class Initialization {
    private boolean begun;
    private boolean failed;

    private Initialization() {}

    static void ensure(Class<?> type) {
        Initialization initialization = Primitives.initialization(type);
        try {
            initialization.complete(type);
        } catch (Error failure) {
            Primitives.forget(type);
            throw failure;
        }
    }

    private synchronized void complete(Class<?> type) {
        if (failed) {
            throw new NoClassDefFoundError("Could not initialize class " + type.getName());
        }
        if (begun) {
            return;
        }
        begun = true;
        try {
            Primitives.initializeSupertypes(type);
            Primitives.runInitializer(type);
        } catch (Throwable thrown) {
            failed = true;
            throw asError(thrown);
        }
    }

    static Error asError(Throwable thrown) {
        return thrown instanceof Error error ? error : new ExceptionInInitializerError(thrown);
    }
}
