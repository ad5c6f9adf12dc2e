package dev.switchback.catalog;

import dev.switchback.catalog.bias.SwitchbackScenarios;
import dev.switchback.catalog.consensus.ConsensusScenarios;
import dev.switchback.catalog.lock.LockScenarios;
import dev.switchback.catalog.modules.ModuleScenarios;
import dev.switchback.catalog.tas.ClaimScenarios;
import dev.switchback.catalog.tas.ResettableScenarios;
import dev.switchback.catalog.tas.TestAndSetScenarios;
import dev.switchback.catalog.universal.UniversalScenarios;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Every named scenario. */
public final class Catalog {
    private static final List<Entry> ENTRIES = collect();

    private Catalog() {}

    private static List<Entry> collect() {
        List<Entry> entries = new ArrayList<>();
        entries.addAll(TestAndSetScenarios.entries());
        entries.addAll(ClaimScenarios.entries());
        entries.addAll(ResettableScenarios.entries());
        entries.addAll(ConsensusScenarios.entries());
        entries.addAll(LockScenarios.entries());
        entries.addAll(SwitchbackScenarios.entries());
        entries.addAll(ModuleScenarios.entries());
        entries.addAll(UniversalScenarios.entries());
        return List.copyOf(entries);
    }

    /** Gives all the entries, related ones together. */
    public static List<Entry> entries() {
        return ENTRIES;
    }

    /**
     * Finds an entry.
     *
     * @throws IllegalArgumentException if there is none of that name; the message suggests the nearest
     */
    public static Entry named(String name) {
        for (Entry entry : ENTRIES) {
            if (entry.name().equals(name)) {
                return entry;
            }
        }
        String typed = name.toLowerCase(Locale.ROOT);
        String nearest = ENTRIES.stream()
                .map(Entry::name)
                .min(Comparator.comparingInt(known -> distance(typed, known)))
                .orElseThrow();
        throw new IllegalArgumentException("no scenario is named '" + name + "'; did you mean '" + nearest + "'?");
    }

    /** Edit distance, except that a name which contains all that was typed is one edit away. */
    private static int distance(String typed, String known) {
        if (typed.length() > 3 && known.contains(typed) && !known.equals(typed)) {
            return 1;
        }
        int[] row = new int[known.length() + 1];
        for (int column = 0; column < row.length; column++) {
            row[column] = column;
        }
        for (int line = 1; line <= typed.length(); line++) {
            int diagonal = row[0];
            row[0] = line;
            for (int column = 1; column < row.length; column++) {
                int replace = diagonal + (typed.charAt(line - 1) == known.charAt(column - 1) ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.min(replace, 1 + Math.min(row[column], row[column - 1]));
            }
        }
        return row[known.length()];
    }
}
