package dev.switchback.bias.platform;

/**
 * Drains a thread's store buffer by asking for its stack trace. HotSpot can walk only a stack that stands still, so it
 * stops the thread at a safepoint or a handshake, or finds it blocked or in native code; each of those transitions
 * publishes the thread's earlier stores, and it fences before it runs Java code again.
 */
final class Safepoint {
    /** A subclass can override {@code getStackTrace} with something that stops nobody. */
    private static final ClassValue<Boolean> KEEPS_THE_JDK_METHOD = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            try {
                return type.getMethod("getStackTrace").getDeclaringClass().getModule() == Thread.class.getModule();
            } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
                return false;
            }
        }
    };

    private Safepoint() {}

    /** A security manager can forbid other threads' stack traces. */
    @SuppressWarnings("removal")
    static boolean isPermitted() {
        return System.getSecurityManager() == null;
    }

    @SuppressWarnings("ReturnValueIgnored") // the stop is what counts
    static void drain(Thread owner) {
        if (KEEPS_THE_JDK_METHOD.get(owner.getClass())) {
            owner.getStackTrace();
        } else {
            Thread.getAllStackTraces(); // static, and stops every thread
        }
    }
}
