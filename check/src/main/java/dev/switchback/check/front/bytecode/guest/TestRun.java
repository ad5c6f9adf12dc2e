package dev.switchback.check.front.bytecode.guest;

/** The first thread of a whole test. When it returns, the run is over for every thread. */
final class TestRun {
    /** Whether the run lasts until the last thread that is no daemon has ended, as for a {@code main} method. */
    static boolean waitsForAll;

    /** Ends the run, and is a fault unless the status is 0. */
    @SuppressWarnings("serial")
    static final class Exit extends Error {
        final int status;

        Exit(int status) {
            super("System.exit(" + status + ")");
            this.status = status;
        }
    }

    private TestRun() {}

    /** The test gives the text of the response. */
    static Object main(GuestCall test, boolean isMainMethod, boolean isCold) {
        waitsForAll = isMainMethod;
        if (isCold) {
            Primitives.leaveSetup();
        }
        Object text = test.on(null);
        if (isMainMethod) {
            ThreadLife.endMain();
        }
        Primitives.pause(); // the other threads may still do anything between the last access and the end
        return new Object[] {text};
    }

    static void exit(int status) {
        Primitives.pause();
        throw new Exit(status);
    }

    /** Makes the thread for the actor of a termination test. */
    static Thread actor(Runnable body) {
        return new Thread(body, "actor");
    }

    /** Returns an empty text for an actor that has not ended yet. */
    static String outcomeOf(Thread actor, boolean waits) throws InterruptedException {
        if (waits) {
            actor.join();
        }
        return actor.isAlive() ? "" : "TERMINATED";
    }

    static void missException(String expected) {
        throw new AssertionError("Expected exception: " + expected);
    }
}
