package dev.switchback.check.engine.memory;

import dev.switchback.check.engine.memory.LedgerEntry.Sort;

/** Takes out of a ledger what can no longer make a difference. */
final class Pruning {
    /** How many writes of one value a location keeps. With all of them, a loop that writes would never close. */
    static final int MAX_REPEATS = 3;

    private final Ledger ledger;
    private final int processes;
    private final long standings;

    private final Prospects prospects;

    Pruning(Ledger ledger, int processes, long standings, Prospects prospects) {
        this.ledger = ledger;
        this.processes = processes;
        this.standings = standings;

        this.prospects = prospects;
    }

    /**
     * Drops the second write of a value that has too many. Whoever could not go behind it cannot go behind the next, so
     * this adds no behaviour.
     */
    static void dropRepeats(Ledger ledger, int start, int value) {
        int repeats = 0;
        int second = start;
        for (int at = start; ledger.is(at, Sort.WRITE, ledger.get(start).subject()); at++) {
            if (ledger.get(at).value() == value && ++repeats == 2) {
                second = at;
            }
        }
        if (repeats > MAX_REPEATS) {
            LedgerEntry next = ledger.get(second + 1);
            ledger.replace(second + 1, next.with(ledger.get(second).attached(), next.forwardsTo()));
            ledger.imply(second, second + 1);
            ledger.remove(second);
        }
    }

    /** It works from the end, so that no removal moves what is still to be looked at. */
    void run() {
        for (int at = ledger.size() - 1; at >= 0; at--) {
            LedgerEntry entry = ledger.get(at);
            if (entry.sort() == Sort.WRITE) {
                at = dropUnreadable(entry.subject(), at);
            } else if ((entry.sort() == Sort.ACCESS && isKnown(View.ACQUIRED, at, entry.forwardsTo()))
                    || (entry.sort() == Sort.PUBLICATION && isKnown(View.WRITTEN, at, LedgerEntry.NOBODY))) {
                ledger.remove(at);
            }
        }
        for (int at = ledger.start(Sort.PUBLICATION, 0) - 1; at >= 0; at--) {
            if (isIdle(at)) {
                ledger.remove(at);
            }
        }
    }

    private boolean isKnown(View view, int at, int except) {
        for (int process = 0; process < processes; process++) {
            if (process != except && !Standing.ENDED.holds(standings, process) && !ledger.has(view.of(process), at)) {
                return false;
            }
        }
        return true;
    }

    /** Drops the writes that everyone is past, and returns where the location's writes begin. */
    private int dropUnreadable(int location, int last) {
        int start = last;
        while (ledger.is(start - 1, Sort.WRITE, location)) {
            start--;
        }
        int oldest = last;
        boolean isRead = false;
        for (int process = 0; process < processes; process++) {
            boolean reads = !Standing.ENDED.holds(standings, process) && prospects.mayRead(process, location);
            isRead |= reads;
            if (reads || (!Standing.ENDED.holds(standings, process) && prospects.mayWrite(process, location))) {
                while (oldest > start && !ledger.has(View.WRITTEN.of(process), oldest)) {
                    oldest--;
                }
            }
        }
        if (!isRead) {
            ledger.remove(start, last + 1);
        } else if (oldest > start) {
            ledger.remove(start, oldest);
            ledger.forget(start);
            ledger.replace(
                    start, ledger.get(start).with(false, ledger.get(start).forwardsTo()));
        }
        return start;
    }

    /** Whether it is an unlock or a location's only write, and has nothing to pass on. */
    private boolean isIdle(int at) {
        LedgerEntry entry = ledger.get(at);
        if (entry.sort() == Sort.WRITE
                && (ledger.is(at - 1, Sort.WRITE, entry.subject())
                        || ledger.is(at + 1, Sort.WRITE, entry.subject())
                        || (entry.object() != LedgerEntry.NOBODY
                                && ledger.find(Sort.PUBLICATION, entry.object()) >= 0))) {
            return false;
        }
        return ledger.isEmpty(ledger.viewOf(at), ledger.size());
    }
}
