package dev.switchback.check.bytecode.vm;

import java.util.Set;

/** It matters when, or on which thread, some classes are initialized. The search needs a JVM that steps through that. */
public final class InitializersMatter extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Set<Integer> classes;

    InitializersMatter(Set<Integer> classes) {
        super(null, null, false, false);
        this.classes = classes;
    }

    /** As {@link Variant#stepped} has them. */
    public Set<Integer> classes() {
        return classes;
    }
}
