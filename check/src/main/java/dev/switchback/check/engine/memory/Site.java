package dev.switchback.check.engine.memory;

import dev.switchback.observe.Access.Mode;
import java.util.Locale;

/**
 * An access or a fence in the source. It is the same in every search of one scenario.
 *
 * @param source the file and line
 * @param variable what is accessed; empty for a fence
 */
public record Site(String source, String variable, Instruction.Kind kind, Mode mode, Author author) {
    /** Whose code chose the mode. */
    public enum Author {
        USER,
        /** Nobody's: it is a write to an object that is not shared yet. */
        CONSTRUCTOR,
        /** A class of the JDK, which the user's code calls from this line. */
        LIBRARY,
        /** The same, but one that is made for sharing. Its races are meant. */
        CONCURRENT_LIBRARY
    }

    /** The mode and the kind of an access, as in "plain write". */
    public String describe() {
        return (mode + " " + kind).toLowerCase(Locale.ROOT);
    }
}
