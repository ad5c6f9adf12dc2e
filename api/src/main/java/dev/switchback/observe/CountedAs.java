package dev.switchback.observe;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the stage or hand-over that a method's steps count towards, in an object that is not built from links. The steps of
 * the methods that it calls count there too, unless those have a name of their own. Only the cost counter reads it.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface CountedAs {
    /** The owner's path, which every call tries first. */
    String FAST_STAGE = "fast stage";

    /** Becoming the first owner. */
    String FIRST_USE = "first use";

    /** Taking the lock that keeps borrowers and conversions apart. */
    String GUARD = "guard";

    /** Taking the fast stage from its owner, without a conversion. */
    String BORROWING = "borrowing";

    /** The way out. */
    String TO_FALLBACK = "to fallback";

    /** An operation on the fallback, with what announces it. */
    String FALLBACK = "fallback";

    /** The way back. */
    String TO_FAST_STAGE = "to fast stage";

    /**
     * Gives the name.
     *
     * @return what {@code cost} prints in the row
     */
    String value();
}
