package dev.switchback.check.engine.program;

/**
 * A step that has been taken.
 *
 * @param response the symbol of the response, if the step was its operation's last, else {@link Action#NONE}
 * @param releaseOnly whether that operation counts as finished only once its stores have drained
 * @param mayLoop whether the step may lie on a cycle within one operation. Every such cycle needs a step that says so;
 *     a program that cannot tell says so of every step that neither begins nor ends an operation.
 * @param spurious whether the step may happen but need not, as a spurious wake-up. It never rescues from a deadlock.
 */
public record Transition<S>(S state, int response, boolean releaseOnly, boolean mayLoop, boolean spurious) {
    public boolean returns() {
        return response != Action.NONE;
    }
}
