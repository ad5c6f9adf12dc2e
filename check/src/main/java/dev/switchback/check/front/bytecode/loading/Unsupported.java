package dev.switchback.check.front.bytecode.loading;

import org.jspecify.annotations.Nullable;

/** The guest did something that the interpreter does not model, or passed one of its limits. No verdict follows. */
public final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String what;
    private String place = "";
    private boolean placed;
    private boolean thrown;
    private @Nullable String missingClass;

    /** Takes the end of a sentence that begins "The code". */
    public Unsupported(String what) {
        super(what, null, false, false);
        this.what = what;
    }

    /** The same, for an exception of the guest's that no thread is there to catch. */
    public static Unsupported thrown(String what) {
        Unsupported unsupported = new Unsupported(what);
        unsupported.thrown = true;
        return unsupported;
    }

    /** A class is not on the class path. An instruction that needs it throws the guest's error instead. */
    static Unsupported missing(String className) {
        Unsupported unsupported =
                new Unsupported("needs the class " + className.replace('/', '.') + ", which is not on the class path");
        unsupported.missingClass = className;
        return unsupported;
    }

    public @Nullable String missingClass() {
        return missingClass;
    }

    public boolean isThrown() {
        return thrown;
    }

    /** Adds the next caller, from the inside out. Only the first is kept, and the first in the user's own code. */
    public void addFrame(String frame, boolean own) {
        if (place.isEmpty()) {
            place = ", in " + frame;
        } else if (own && !placed) {
            place += ", reached from " + frame;
        }
        placed |= own;
    }

    @Override
    public String getMessage() {
        boolean replaceable = !place.isEmpty() && what.matches(".*(does not model|does not have|cannot|no I/O)");
        return "The code " + what + place + "."
                + (replaceable
                        ? " A class under switchback.models can replace that method, or one that leads to it."
                        : "");
    }
}
