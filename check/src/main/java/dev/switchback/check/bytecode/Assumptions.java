package dev.switchback.check.bytecode;

import dev.switchback.check.bytecode.intrinsic.Settings;
import java.util.ArrayList;
import java.util.List;

/** What a verdict on compiled classes takes on trust. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(Settings settings) {
        List<String> all = new ArrayList<>(List.of(
                "A call wakes spuriously at most once, and time passes only when a call times out or polls the clock.",
                "Hashes and random numbers are fixed, and classes are initialized before the threads start.",
                "A weak compare-and-set fails without a cause at most once in a call, and never inside the JDK.",
                "No thread ends, and no weak reference is cleared."));
        settings.applied().forEach((setting, value) -> all.add("The setting " + setting + " is " + value + "."));
        return all;
    }
}
