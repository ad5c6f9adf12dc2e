package dev.switchback.check.front.bytecode.vm;

import org.jspecify.annotations.Nullable;

/** Asks the interpreter to throw one of Java's own exceptions in the guest. */
public final class GuestError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String className;

    /** Takes a class of {@code java.lang} by its simple name. */
    public GuestError(String className, @Nullable String message) {
        super(message, null, false, false);
        this.className = "java/lang/" + className;
    }

    String className() {
        return className;
    }
}
