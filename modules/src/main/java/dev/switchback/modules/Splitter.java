package dev.switchback.modules;

import dev.switchback.Processes;
import dev.switchback.register.BooleanRegister;
import dev.switchback.register.Environment;
import dev.switchback.register.IntRegister;
import java.lang.invoke.MethodHandles;

/**
 * A one-shot splitter (Lamport; Moir and Anderson). Of k callers at most one stops, at most k - 1 go right and at most
 * k - 1 go down, so a caller that runs alone stops.
 *
 * <p>Wait-free, in at most four steps on two registers.
 */
public final class Splitter {
    /** Where a caller is sent. */
    public enum Direction {
        /** No other caller stops. */
        STOP,
        /** The door had been closed by an earlier caller. */
        RIGHT,
        /** The door was open, but another caller has arrived since. */
        DOWN
    }

    private static final IntRegister<Splitter> LAST = IntRegister.of(MethodHandles.lookup(), Splitter.class, "last");
    private static final BooleanRegister<Splitter> CLOSED =
            BooleanRegister.of(MethodHandles.lookup(), Splitter.class, "closed");

    /** X: the latest arrival. Everyone writes it, volatile. */
    @SuppressWarnings("unused")
    private int last;

    /** Y: the door. Everyone who finds it open closes it, volatile. */
    @SuppressWarnings("unused")
    private boolean closed;

    /** Makes a splitter that nobody has entered. */
    public Splitter() {
        Environment.created(this);
    }

    /**
     * Passes through the splitter.
     *
     * @param process any number from 0 that no other caller uses at the same time
     * @return where the caller goes
     * @throws IllegalArgumentException if the number is out of range
     */
    public Direction enter(int process) {
        Processes.check(process, Integer.MAX_VALUE);
        LAST.setVolatile(this, process);
        if (CLOSED.getVolatile(this)) {
            return Direction.RIGHT;
        }
        CLOSED.setVolatile(this, true);
        return LAST.getVolatile(this) == process ? Direction.STOP : Direction.DOWN;
    }
}
