package dev.switchback.check.bytecode.loading;

/** The guest did something that the interpreter does not model, or passed one of its limits. No verdict follows. */
public final class Unsupported extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String what;
    private String place = "";
    private boolean placed;

    /** Takes the end of a sentence that begins "The code". */
    public Unsupported(String what) {
        super(what, null, false, false);
        this.what = what;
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
        return "The code " + what + place + ".";
    }
}
