package dev.switchback.check.front.bytecode.vm;

/** Something that earlier runs took for granted has changed, so all that was learned from them must be dropped. */
public final class Restart extends RuntimeException {
    private static final long serialVersionUID = 1;

    Restart() {
        super(null, null, false, false);
    }
}
