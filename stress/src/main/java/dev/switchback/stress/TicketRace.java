package dev.switchback.stress;

import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * The owner of a counter's bias keeps counting in its low bits until a visitor has counted twice in the high bits. Each
 * must always find its own count as it left it, and the other's no lower than before.
 */
public final class TicketRace {
    private static final int VISITS = 2;
    private static final int VISIT = 1 << 24;
    private static final int MAX_TURNS = Math.min(Sizes.TURNS, VISIT - 1);

    private final IntUnaryOperator adder;
    private final IntSupplier reader;
    private final StartingGate gate = new StartingGate();
    private volatile boolean visited;
    private volatile boolean wrong;
    private int owned;
    private boolean overlapped;

    /** The adder returns the count before its addition. */
    public TicketRace(IntUnaryOperator adder, IntSupplier reader) {
        this.adder = adder;
        this.reader = reader;
    }

    /** Runs actor 0, the owner, or 1, the visitor. */
    public void play(int actor) {
        if (actor == 0) {
            own();
        } else {
            visit();
        }
    }

    private void own() {
        check(adder.applyAsInt(0) == 0);
        gate.pass();
        int visits = 0;
        while (!visited && owned < MAX_TURNS) {
            int ticket = adder.applyAsInt(1);
            check(ticket % VISIT == owned++ && ticket / VISIT >= visits);
            visits = ticket / VISIT;
        }
        overlapped = visits > 0;
    }

    private void visit() {
        gate.pass();
        int low = 0;
        for (int visit = 0; visit < VISITS; visit++) {
            int ticket = adder.applyAsInt(VISIT);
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

    /** Gives "serial", "mixed" or "wrong". */
    public String outcome() {
        if (wrong || reader.getAsInt() != VISITS * VISIT + owned) {
            return "wrong";
        }
        return overlapped ? "mixed" : "serial";
    }
}
