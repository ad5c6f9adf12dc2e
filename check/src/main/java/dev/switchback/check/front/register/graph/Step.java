package dev.switchback.check.front.register.graph;

import dev.switchback.check.engine.memory.Detail;
import dev.switchback.check.engine.memory.Instruction;
import dev.switchback.check.engine.program.Action;
import dev.switchback.observe.Access.Mode;
import org.jspecify.annotations.Nullable;

/**
 * What a process is about to do. Every number is one of {@link SymbolTable}.
 *
 * @param mode the strongest that the memory model does not tell from the one asked for
 * @param cell the register, or {@link #NONE}
 * @param expected what a compare-and-set expects
 * @param value what is written or added; an atomic object's action; the number of options of a choice
 * @param operation the name of the operation that it belongs to, or {@link #NONE}
 * @param request the request, if this is the operation's first step, else {@link #NONE}
 */
public record Step(Kind kind, Mode mode, int cell, int expected, int value, int operation, int request) {
    public static final int NONE = -1;
    public static final Step DONE = new Step(Kind.DONE, Mode.VOLATILE, NONE, 0, 0, NONE, NONE);

    public enum Kind {
        READ,
        WRITE,
        COMPARE_AND_SET,
        SWAP,
        ADD,
        ATOMIC,
        FENCE,
        /** Starts a heavy fence. */
        HEAVY,
        /** Ends it, once every other buffer has been empty. */
        HEAVY_END,
        CHOOSE,
        /** Carries the beginning and end of an operation that touches nothing shared. */
        NOTHING,
        DONE,
        THROWN,
        OVER_BOUND;

        public boolean isLast() {
            return this == DONE || this == THROWN || this == OVER_BOUND;
        }

        public boolean reads() {
            return this == READ || modifies();
        }

        public boolean writes() {
            return this == WRITE || modifies();
        }

        public boolean modifies() {
            return this == COMPARE_AND_SET || this == SWAP || this == ADD || this == ATOMIC;
        }
    }

    /** Written out, since every run compares each of its steps, mostly before the JIT has got to the generated method. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step that
                && cell == that.cell
                && value == that.value
                && kind == that.kind
                && mode == that.mode
                && expected == that.expected
                && operation == that.operation
                && request == that.request;
    }

    @Override
    public int hashCode() {
        return (((kind.hashCode() * 31 + cell) * 31 + expected) * 31 + value) * 31 + request;
    }

    /** The step as the search sees it. */
    Action action(Detail detail) {
        Instruction.Kind asked = switch (kind) {
            case READ -> Instruction.Kind.READ;
            case WRITE -> Instruction.Kind.WRITE;
            case COMPARE_AND_SET, SWAP, ADD, ATOMIC -> Instruction.Kind.UPDATE;
            case FENCE -> Instruction.Kind.FENCE;
            case HEAVY -> Instruction.Kind.HEAVY_FENCE;
            case HEAVY_END -> Instruction.Kind.HEAVY_FENCE_END;
            case CHOOSE, NOTHING, DONE, THROWN, OVER_BOUND -> Instruction.Kind.NONE;
        };
        return new Action(new Instruction(asked, mode, cell, detail), operation, request, kind == Kind.DONE);
    }

    public boolean begins() {
        return request != NONE;
    }

    /** Whether the process has taken a step of its operation and not yet the last. */
    public boolean isMidOperation() {
        return operation != NONE && request == NONE;
    }
}
