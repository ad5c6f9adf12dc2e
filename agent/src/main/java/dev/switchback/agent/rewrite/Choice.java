package dev.switchback.agent.rewrite;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The classes that are to be biased, by their internal names, and what follows from that for any one class. */
public final class Choice {
    private final Set<String> names;

    public Choice(Set<String> names) {
        this.names = Set.copyOf(names);
    }

    public boolean contains(String name) {
        return names.contains(name);
    }

    /** Returns why the objects of a class cannot be biased, or null if they can. */
    public static @Nullable String obstacle(ClassScan scan, Lineage lineage) {
        if (scan.is(Opcodes.ACC_INTERFACE)) {
            return "it is an interface; name the classes that implement it";
        }
        return scan.hasNativeMethod() ? "it has native methods, which may lock its objects" : lineage.obstacle();
    }

    /**
     * Decides how a new class is rewritten.
     *
     * @param mayHaveChosenHeirs whether a subclass might be chosen
     */
    public Treatment treat(ClassScan scan, Lineage lineage, boolean mayHaveChosenHeirs, Surroundings surroundings) {
        String name = scan.name();
        boolean fit = obstacle(scan, lineage) == null;
        Role role;
        if (fit && lineage.first() != null) {
            role = Role.HEIR;
        } else if (fit && contains(name)) {
            role = Role.FIRST;
        } else {
            role = isWithinChosen(name) ? Role.USER : Role.OTHER;
        }
        boolean thisMayBeBiased = role.hasFields() || scan.is(Opcodes.ACC_INTERFACE) || (fit && mayHaveChosenHeirs);
        String likelyLock = !role.hasFields() ? null : lineage.firstIsAccessible() ? lineage.first() : name;
        return new Treatment(role, thisMayBeBiased, likelyLock, null, surroundings);
    }

    /** Tells whether a class is chosen, or is nested in one that is. */
    public boolean isWithinChosen(String name) {
        for (int end = name.length(); end > 0; end = name.lastIndexOf('$', end - 1)) {
            if (contains(name.substring(0, end))) {
                return true;
            }
        }
        return false;
    }
}
