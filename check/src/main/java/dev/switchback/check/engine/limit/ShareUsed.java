package dev.switchback.check.engine.limit;

/** One search of a series has had its share of the work for now, and gives way to the others. */
public final class ShareUsed extends RuntimeException {
    private static final long serialVersionUID = 1;

    ShareUsed() {
        super(null, null, false, false);
    }
}
