package dev.switchback.check.front.bytecode.vm;

import dev.switchback.check.front.bytecode.loading.GuestField;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One indivisible step of a thread. Its result is what the location held before, or the option that was chosen.
 *
 * @param location null for a fence and a choice
 * @param expected what a compare-and-set expects, the bits that {@link Kind#AWAIT} waits for, or the only bits that a read is for
 * @param operand what is written, added or combined; the number of options of a choice
 * @param deadline the time at which an {@link Kind#AWAIT} may give up, or {@link #NO_DEADLINE}
 */
public record Access(
        Kind kind, Mode mode, @Nullable Location location, Object expected, Object operand, long deadline) {
    public static final long NO_DEADLINE = -1;

    public Access(Kind kind, Mode mode, @Nullable Location location, Object expected, Object operand) {
        this(kind, mode, location, expected, operand, NO_DEADLINE);
    }

    /** What an access does. */
    public enum Kind {
        READ,
        WRITE,
        COMPARE_AND_SET,
        SWAP,
        ADD,
        OR,
        AND,
        XOR,
        /** Moves the clock to the operand, unless it is past that. */
        ADVANCE,
        /** Reads the clock. If no thread can go on, it may move the clock as well. */
        POLL,
        /** Waits until the location is 0, and writes the operand. */
        LOCK,
        /** Waits until the operand, a {@link LockStep}, is possible and makes it. An interrupt in the expected location ends the wait. */
        TAKE,
        /** Makes the operand, a {@link LockStep}, if it is possible. */
        TRY,
        /** Waits until one of the expected bits is set, and clears the operand's. */
        AWAIT,
        FENCE,
        LOAD_FENCE,
        STORE_FENCE,
        HEAVY_FENCE,
        /** The beginning or the end of a call, as a step of its own. */
        BOUNDARY,
        /** Which waiter a notify wakes. */
        CHOOSE,
        /** Whether a wait returns at once without a reason: option 1. */
        SPURIOUS,
        /** Whether a weak compare-and-set fails without a reason: option 1. */
        WEAK_FAILURE;

        public boolean modifies() {
            return compareTo(COMPARE_AND_SET) >= 0 && compareTo(AWAIT) <= 0;
        }

        public boolean isFence() {
            return compareTo(FENCE) >= 0 && compareTo(HEAVY_FENCE) <= 0;
        }

        public boolean chooses() {
            return this == CHOOSE || isSpurious();
        }

        /** Whether option 1 is something that may happen, but that no thread can count on. */
        public boolean isSpurious() {
            return this == SPURIOUS || this == WEAK_FAILURE;
        }
    }

    /** Whether its thread may have to wait before it. */
    public boolean waits() {
        return kind == Kind.LOCK || kind == Kind.TAKE || kind == Kind.AWAIT;
    }

    /** Whether it leaves a location that holds this without a write, not even one of the same value. */
    public boolean fails(Object current) {
        return switch (kind) {
            case COMPARE_AND_SET -> !current.equals(expected);
            case TRY -> !((LockStep) operand).isPossible(current);
            default -> !isEnabled(current);
        };
    }

    /** Whether it can be taken while its location holds this. */
    public boolean isEnabled(Object current) {
        return switch (kind) {
            case LOCK -> (int) current == 0;
            case TAKE -> ((LockStep) operand).isPossible(current);
            case AWAIT -> ((int) current & (int) expected) != 0;
            default -> true;
        };
    }

    /** What its location holds afterwards. */
    public Object after(Object current) {
        return switch (kind) {
            case WRITE, SWAP, LOCK -> operand;
            case COMPARE_AND_SET -> current.equals(expected) ? operand : current;
            case AWAIT -> (int) current & ~(int) operand;
            case TAKE, TRY -> ((LockStep) operand).after(current);
            case ADD, OR, AND, XOR -> combine(current);
            case ADVANCE -> Math.max((long) current, (long) operand);
            default -> current;
        };
    }

    private Object combine(Object current) {
        if (current instanceof Float number) {
            return number + (float) operand;
        }
        if (current instanceof Double number) {
            return number + (double) operand;
        }
        long left = ((Number) current).longValue();
        long right = ((Number) operand).longValue();
        long result = switch (kind) {
            case OR -> left | right;
            case AND -> left & right;
            case XOR -> left ^ right;
            default -> left + right;
        };
        if (current instanceof Long) {
            return result;
        }
        if (kind != Kind.ADD) {
            return (int) result;
        }
        Location at = Objects.requireNonNull(location);
        GuestField field = at.field();
        String descriptor = field != null
                ? field.descriptor()
                : at.holder().type.component().descriptor();
        return Arithmetic.narrow((int) result, descriptor);
    }
}
