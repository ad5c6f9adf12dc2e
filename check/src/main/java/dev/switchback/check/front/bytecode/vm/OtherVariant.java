package dev.switchback.check.front.bytecode.vm;

import java.util.Set;
import java.util.function.UnaryOperator;

/** The code cannot be searched on this {@link Variant}. The search has to start again, in a new guest JVM of another. */
public final class OtherVariant extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient UnaryOperator<Variant> change;

    OtherVariant(UnaryOperator<Variant> change) {
        super(null, null, false, false);
        this.change = change;
    }

    /** Asks that the initializers of these classes, given by the hashes of their names, run step by step. */
    OtherVariant(Set<Integer> classes) {
        this(variant -> variant.stepping(classes));
    }

    /** The code does something with a lock that its model does not cover. */
    public static OtherVariant withRealLocks() {
        return new OtherVariant(Variant::withRealLocks);
    }

    /** The variant to go on with. */
    public Variant from(Variant searched) {
        return change.apply(searched);
    }
}
