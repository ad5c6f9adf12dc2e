package dev.switchback.agent.rewrite;

import org.jspecify.annotations.Nullable;

/**
 * What a class inherits that matters for bias.
 *
 * @param first the internal name of the superclass that has the fields, if there is one
 * @param firstIsAccessible whether any code may name that class
 * @param obstacle why no subclass can be biased, if none can
 */
public record Lineage(
        @Nullable String first,
        boolean firstIsAccessible,
        @Nullable String obstacle) {
    /** That of a class that extends {@code Object}. */
    public static final Lineage PLAIN = new Lineage(null, false, null);

    /** Makes that of a class below one whose objects code without guards may lock. */
    public static Lineage below(String className) {
        return new Lineage(null, false, "it extends " + className + ", whose objects the JVM or native code may lock");
    }
}
