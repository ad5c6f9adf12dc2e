package dev.switchback.check.engine.program;

import dev.switchback.check.engine.memory.Instruction;

/**
 * What a process is about to do.
 *
 * @param operation the symbol of the name of the operation that the step belongs to, or {@link #NONE}
 * @param request the symbol of the request, if this is the operation's first step, else {@link #NONE}
 * @param done whether the process has finished, and so takes no step
 */
public record Action(Instruction instruction, int operation, int request, boolean done) {
    public static final int NONE = -1;
    public static final Action DONE = new Action(Instruction.NONE, NONE, NONE, true);

    public boolean begins() {
        return request != NONE;
    }

    /** Whether the process has taken a step of its operation and not yet the last. */
    public boolean isMidOperation() {
        return operation != NONE && request == NONE;
    }
}
