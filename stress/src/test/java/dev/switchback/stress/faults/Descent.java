package dev.switchback.stress.faults;

/** Overflows a thread's stack, and runs an action on the way back. */
final class Descent {
    private final Runnable action;
    private int framesToSkip;
    private int triesLeft;

    /** How often the action overflowed. */
    int overflows;

    private Descent(Runnable action, int framesToSkip, int tries) {
        this.action = action;
        this.framesToSkip = framesToSkip;
        triesLeft = tries;
    }

    /** Runs the action at each depth, from the deepest on, until it gets through. Returns the overflows. */
    static int untilItFits(Runnable action) throws InterruptedException {
        return untilItFits(() -> {}, action);
    }

    /** The same, on a thread that has first made a preparation with its whole stack. */
    static int untilItFits(Runnable preparation, Runnable action) throws InterruptedException {
        return new Descent(action, 0, Integer.MAX_VALUE).run(preparation);
    }

    /** Runs the action once, so many frames from the end of the stack. Returns the overflows. */
    static int once(int frames, Runnable action) throws InterruptedException {
        return new Descent(action, frames, 1).run(() -> {});
    }

    private int run(Runnable preparation) throws InterruptedException {
        Runnable body = () -> {
            preparation.run();
            descend();
        };
        Thread thread = new Thread(null, body, "descent", 192 << 10);
        thread.setDaemon(true);
        thread.start();
        thread.join(10_000);
        if (thread.isAlive()) {
            throw new AssertionError("the visitor is stuck");
        }
        return overflows;
    }

    @SuppressWarnings("InfiniteRecursion")
    private void descend() {
        try {
            descend();
        } catch (StackOverflowError end) {
            // The way back starts here.
        }
        if (framesToSkip-- <= 0 && triesLeft-- > 0) {
            try {
                action.run();
                triesLeft = 0;
            } catch (VirtualMachineError overflow) { // the JDK wraps some in an InternalError
                overflows++;
            } catch (LinkageError broken) {
                triesLeft = 0;
            }
        }
    }
}
