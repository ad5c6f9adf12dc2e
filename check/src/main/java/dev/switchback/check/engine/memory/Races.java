package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.memory.LedgerEntry.Sort;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps, in a ledger, the latest access of each process to each location from each site, and finds the races with them. */
final class Races {
    private static final int WRITES = 1;
    private static final int PLAIN = 2;

    private Races() {}

    static LedgerEntry entry(JavaMemory model, int location, boolean writes, boolean plain, LedgerEntry.Origin origin) {
        int what =
                model.number(Objects.requireNonNull(origin.site())) << 2 | (writes ? WRITES : 0) | (plain ? PLAIN : 0);
        return new LedgerEntry(Sort.ACCESS, location, what, false, origin.process(), LedgerEntry.NOBODY, origin);
    }

    static boolean isPlain(LedgerEntry access) {
        return (access.value() & PLAIN) != 0;
    }

    /** Reports the races with accesses that are in neither view. Returns one that is a fault, if there is any. */
    static @Nullable DataRace check(JavaMemory model, Ledger ledger, LedgerEntry access, int view, int otherView) {
        DataRace fault = null;
        int location = access.subject();
        for (int at = ledger.start(Sort.ACCESS, location); ledger.is(at, Sort.ACCESS, location); at++) {
            LedgerEntry earlier = ledger.get(at);
            if (earlier.forwardsTo() != access.forwardsTo()
                    && ((earlier.value() | access.value()) & (WRITES | PLAIN)) == (WRITES | PLAIN)
                    && !ledger.has(view, at)
                    && !ledger.has(otherView, at)) {
                DataRace race = DataRace.between(
                        Objects.requireNonNull(earlier.origin().site()),
                        Objects.requireNonNull(access.origin().site()));
                fault = model.found(race) ? race : fault;
            }
        }
        return fault;
    }

    /** Enters an access, in no view yet, and returns its index. */
    static int record(Ledger ledger, LedgerEntry access) {
        int at = place(ledger, access);
        if (ledger.is(at, Sort.ACCESS, access.subject()) && compare(ledger.get(at), access) == 0) {
            ledger.forget(at);
        } else {
            ledger.insert(at, access);
        }
        return at;
    }

    /** Where an access is, or belongs. */
    static int place(Ledger ledger, LedgerEntry access) {
        int at = ledger.start(Sort.ACCESS, access.subject());
        while (ledger.is(at, Sort.ACCESS, access.subject()) && compare(ledger.get(at), access) < 0) {
            at++;
        }
        return at;
    }

    private static int compare(LedgerEntry one, LedgerEntry other) {
        return one.forwardsTo() != other.forwardsTo()
                ? one.forwardsTo() - other.forwardsTo()
                : one.value() - other.value();
    }
}
