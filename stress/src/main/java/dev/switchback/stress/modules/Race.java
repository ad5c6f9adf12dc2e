package dev.switchback.stress.modules;

import dev.switchback.stress.StartingGate;

/** What two actors do to one object, and whether the results are allowed. */
abstract class Race {
    static final String ALLOWED = "allowed";
    static final String WRONG = "wrong";

    private final StartingGate gate = new StartingGate();

    /** Starts actor 0 or 1 together with the other. */
    final void play(int actor) {
        gate.pass();
        act(actor);
    }

    abstract void act(int actor);

    /** Asked after both actors have finished: {@link #WRONG}, or a word that starts with {@link #ALLOWED}. */
    abstract String verdict();

    static String allowedIf(boolean allowed) {
        return allowed ? ALLOWED : WRONG;
    }
}
