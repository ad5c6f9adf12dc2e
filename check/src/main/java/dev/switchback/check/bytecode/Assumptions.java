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
                "No thread ends, no weak reference is cleared, and no weak compare-and-set fails without a cause."));
        settings.applied().forEach((setting, value) -> all.add("The setting " + setting + " is " + value + "."));
        return all;
    }
}
