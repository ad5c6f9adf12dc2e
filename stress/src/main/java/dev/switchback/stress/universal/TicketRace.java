package dev.switchback.stress.universal;

import dev.switchback.stress.StartingGate;

/**
 * The owner of a counter's bias keeps counting in its low bits until a visitor has counted twice in the high bits. Each
 * must always find its own count as it left it, and the other's no lower than before.
 */
final class TicketRace {
    private static final int VISITS = 2;
    private static final int VISIT = 1 << 24;

    private final Counter counter;
    private final StartingGate gate = new StartingGate();
    private volatile boolean visited;
    private volatile boolean wrong;
    private int owned;
    private boolean overlapped;

    TicketRace(Counter counter) {
        this.counter = counter;
    }

    void play(int actor) {
        if (actor == 0) {
            own();
        } else {
            visit();
        }
    }

    private void own() {
        counter.add(0);
        gate.pass();
        int visits = 0;
        while (!visited && owned < VISIT - 1) {
            int ticket = counter.add(1);
            check(ticket % VISIT == owned++ && ticket / VISIT >= visits);
            visits = ticket / VISIT;
        }
        overlapped = visits > 0;
    }

    private void visit() {
        gate.pass();
        int low = 0;
        for (int visit = 0; visit < VISITS; visit++) {
            int ticket = counter.add(VISIT);
            check(ticket / VISIT == visit && ticket % VISIT >= low);
            low = ticket % VISIT;
        }
        visited = true;
    }

    private void check(boolean right) {
        if (!right) {
            wrong = true;
        }
    }

    String outcome() {
        if (wrong || counter.read() != VISITS * VISIT + owned) {
            return "wrong";
        }
        return overlapped ? "mixed" : "serial";
    }
}
