package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.memory.LedgerEntry.Sort;
import dev.switchback.observe.Access.Mode;
import java.util.Objects;

/** Enters the write of a constructor into a ledger, once its location is first used. */
final class Initializers {
    private Initializers() {}

    /** Whether this is the first access to a location whose initializer some process may miss. */
    static boolean isMissing(Ledger ledger, Instruction instruction) {
        Detail.Initializer initializer = instruction.detail().initializer();
        return initializer != null
                && ledger.find(Sort.PUBLICATION, initializer.object()) >= 0
                && ledger.find(Sort.WRITE, instruction.location()) < 0;
    }

    /** Gives the location two writes: its zero, and a value that is in the same views as its object's publication. */
    static void spellOut(JavaMemory model, Ledger ledger, Instruction instruction, int value) {
        Detail.Initializer initializer =
                Objects.requireNonNull(instruction.detail().initializer());
        int location = instruction.location();
        int object = initializer.object();
        LedgerEntry.Origin shared =
                ledger.get(ledger.find(Sort.PUBLICATION, object)).origin();
        Site site = initializer.site();
        LedgerEntry.Origin origin =
                site == null ? shared : new LedgerEntry.Origin(shared.process(), shared.time(), site);
        int at = ledger.start(Sort.WRITE, location);
        ledger.insert(at, new LedgerEntry(Sort.WRITE, location, value, false, LedgerEntry.NOBODY, object, origin));
        ledger.insert(
                at,
                new LedgerEntry(
                        Sort.WRITE,
                        location,
                        initializer.zero(),
                        false,
                        LedgerEntry.NOBODY,
                        object,
                        LedgerEntry.Origin.UNKNOWN));
        ledger.imply(ledger.find(Sort.PUBLICATION, object), at + 1);
        ledger.add(ledger.viewOf(ledger.find(Sort.PUBLICATION, object)), at + 1);
        ledger.add(ledger.viewOf(at + 1), at + 1);
        for (int earlier : initializer.releases()) {
            int publication = ledger.find(Sort.PUBLICATION, earlier);
            if (publication >= 0) {
                carry(ledger, at + 1, publication);
            }
        }
        if (site != null && site.author() != Site.Author.CONCURRENT_LIBRARY) {
            int access = ledger.start(Sort.ACCESS, location);
            ledger.insert(access, Races.entry(model, location, true, site.mode() == Mode.PLAIN, origin));
            ledger.imply(ledger.find(Sort.PUBLICATION, object), access);
            ledger.add(ledger.viewOf(ledger.find(Sort.PUBLICATION, object)), access);
            if (site.mode() != Mode.PLAIN) {
                ledger.add(ledger.viewOf(at + 1), access);
            }
        }
    }

    /** Has a write carry a publication, with those of its initializers that are spelt out already. */
    private static void carry(Ledger ledger, int write, int publication) {
        ledger.add(ledger.viewOf(write), publication);
        ledger.join(ledger.viewOf(write), ledger.viewOf(publication));
    }
}
