package dev.switchback.check.engine.memory;

/** Two accesses to one location, of which one writes, one is plain, and neither is ordered before the other. */
public record DataRace(Site first, Site second) {
    /** Puts the sites in a fixed order, so that a race is the same whichever came first. */
    static DataRace between(Site one, Site other) {
        return key(one).compareTo(key(other)) <= 0 ? new DataRace(one, other) : new DataRace(other, one);
    }

    private static String key(Site site) {
        return (site.kind() == Instruction.Kind.READ ? "r" : "a") + site.source() + site.kind() + site.mode();
    }
}
