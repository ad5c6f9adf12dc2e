package dev.switchback.agent.programs;

/** Is not chosen, but its subclass is. */
public class Ledger {
    public synchronized void inherited(Runnable body) {
        body.run();
    }
}
