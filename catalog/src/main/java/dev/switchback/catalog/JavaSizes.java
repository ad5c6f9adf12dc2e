package dev.switchback.catalog;

import java.util.Set;

/** The sizes at which the catalog is explored under Java's access modes, where a search is far larger. */
public final class JavaSizes {
    /** These finish in seconds with three processes. */
    private static final Set<String> THREE = Set.of(
            "tas",
            "tas-solo-fast",
            "tas-biased",
            "tas-hardware",
            "tas-twice",
            "tas-biased-registers",
            "tas-registers-biased",
            "tas-registers-solo-fast",
            "tas-stage-registers",
            "tas-stage-solo-fast",
            "tas-stage-biased",
            "tas-stage-hardware",
            "consensus-split",
            "consensus-bakery",
            "consensus-cas",
            "consensus-split-cas",
            "consensus-stage-cas",
            "splitter",
            "renaming",
            "renaming-stand-in",
            "exchanger",
            "cas-register",
            "atom-cas",
            "atom-crowded",
            "switchback");

    private JavaSizes() {}

    /** Gives the default number of processes. A fault keeps its usual one, and so does an entry from elsewhere. */
    public static int of(Entry entry) {
        boolean keeps =
                entry.faultyUnderTsoFrom() != Entry.NEVER || !Catalog.entries().contains(entry);
        return keeps ? entry.processes() : Math.max(entry.minProcesses(), THREE.contains(entry.name()) ? 3 : 2);
    }
}
