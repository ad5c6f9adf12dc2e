package dev.switchback.check.engine.memory;

import static dev.switchback.check.engine.memory.View.ACQUIRED;
import static dev.switchback.check.engine.memory.View.ALL;
import static dev.switchback.check.engine.memory.View.BEFORE_READS;
import static dev.switchback.check.engine.memory.View.BEFORE_VOLATILE;
import static dev.switchback.check.engine.memory.View.BEFORE_WRITES;
import static dev.switchback.check.engine.memory.View.LOADED;
import static dev.switchback.check.engine.memory.View.STORED;
import static dev.switchback.check.engine.memory.View.TOUCHED;
import static dev.switchback.check.engine.memory.View.UPDATED;
import static dev.switchback.check.engine.memory.View.VOLATILE_WRITE;
import static dev.switchback.check.engine.memory.View.WRITTEN;

import dev.switchback.check.engine.memory.Instruction.Kind;
import dev.switchback.check.engine.memory.LedgerEntry.Sort;
import dev.switchback.observe.Access.Mode;
import org.jspecify.annotations.Nullable;

/** Makes one process's move on a copy of the {@link Views}, by the rules of {@link JavaMemory}. */
final class Move {
    private static final View[] VIEWS = View.values();

    private final Views before;
    private final Ledger ledger;
    private final int process;
    private long standings;
    private boolean overtakes;
    private int[] heard;
    private @Nullable DataRace race;

    Move(Views before, int process) {
        this.before = before;
        this.process = process;
        ledger = before.ledger.copy();
        standings = before.standings;
        heard = before.heard;
        overtakes = before.isOvertaking(process);
    }

    static boolean releases(Mode mode) {
        return mode == Mode.RELEASE || mode == Mode.VOLATILE;
    }

    static boolean synchronizes(Instruction instruction) {
        return instruction.detail().role() == Detail.Role.MONITOR
                || (instruction.mode() == Mode.VOLATILE && (instruction.reads() || instruction.writes()));
    }

    private static boolean acquires(Mode mode) {
        return mode == Mode.ACQUIRE || mode == Mode.VOLATILE;
    }

    Views make(Instruction instruction, int option, int value, NewestValues heap) {
        Site site = instruction.detail().site();
        if (site != null) {
            before.model.number(site);
        }
        overtakes = false;
        switch (instruction.kind()) {
            case NONE -> {}
            case READ, WRITE, UPDATE -> {
                if (instruction.detail().role() == Detail.Role.MONITOR) {
                    useMonitor(instruction, value, heap);
                } else {
                    access(instruction, option, value, heap);
                }
            }
            case LOAD_FENCE -> join(BEFORE_READS, LOADED);
            case STORE_FENCE -> join(BEFORE_WRITES, STORED);
            case FENCE -> {
                switch (instruction.mode()) {
                    case ACQUIRE -> join(ACQUIRED, LOADED);
                    case RELEASE -> join(BEFORE_WRITES, ALL);
                    default -> fullFence();
                }
            }
            case HEAVY_FENCE -> heavyFence();
            case HEAVY_FENCE_END -> fullFence();
        }
        set(Standing.POISED, false);
        set(Standing.SYNCHRONIZED, synchronizes(instruction) || instruction.mode() == Mode.VOLATILE);
        return result();
    }

    private void access(Instruction instruction, int option, int value, NewestValues heap) {
        int location = instruction.location();
        Mode mode = instruction.mode();
        boolean writes = value != Instruction.NO_WRITE;
        if (Initializers.isMissing(ledger, instruction)) {
            Initializers.spellOut(before.model, ledger, instruction, heap.load(location));
        } else if (writes && ledger.find(Sort.WRITE, location) < 0) {
            ledger.insert(
                    ledger.start(Sort.WRITE, location),
                    LedgerEntry.of(Sort.WRITE, location, heap.load(location), LedgerEntry.Origin.UNKNOWN));
        }
        if (mode == Mode.VOLATILE) {
            endGap();
            join(instruction.reads() ? ACQUIRED : ALL, BEFORE_VOLATILE);
        }
        int start = ledger.start(Sort.WRITE, location);
        int end = ledger.end(start, Sort.WRITE, location);
        int at = Views.chosen(ledger, instruction, option, end);
        overtakes = overtakes(instruction, start, at);
        if (instruction.reads() && end > start) {
            read(start, at, acquires(mode));
            if (mode != Mode.PLAIN || instruction.kind() == Kind.UPDATE || before.model.released) {
                addUpTo(View.OBSERVED.of(process), start, at);
            }
        }
        if (instruction.reads() && acquires(mode)) {
            join(ACQUIRED, BEFORE_READS);
        }
        settle(process);
        if (writes) {
            publish(instruction);
        }
        remember(instruction, writes, at);
        if (writes) {
            write(instruction, start, at + 1, value);
            if (at + 1 == end) {
                heap.store(location, value);
            }
        }
        if (mode == Mode.VOLATILE && !overtakes) {
            beginGap(instruction.reads(), option % 2 == 1);
        }
    }

    /** Whether the process is among {@link Views#overtaking} once it has read the write at an index. */
    private boolean overtakes(Instruction instruction, int start, int at) {
        if (instruction.kind() != Kind.READ || before.model.released) {
            return false;
        }
        boolean already = before.isOvertaking(process);
        if (instruction.mode() == Mode.PLAIN) {
            return already
                    || (at > start
                            && !ledger.has(BEFORE_READS.of(process), at)
                            && !ledger.has(WRITTEN.of(process), at));
        }
        return already && (at <= start || ledger.has(BEFORE_VOLATILE.of(process), at));
    }

    private void read(int start, int at, boolean acquires) {
        addUpTo(TOUCHED.of(process), start, at);
        LedgerEntry.Origin origin = ledger.get(at).origin();
        if (origin.process() != LedgerEntry.NOBODY
                && heard[process * before.processes + origin.process()] < origin.time()) {
            heard = heard.clone();
            heard[process * before.processes + origin.process()] = origin.time();
        }
        if (ledger.get(at).forwardsTo() != process) {
            ledger.join(LOADED.of(process), ledger.viewOf(at));
            if (acquires) {
                ledger.join(ACQUIRED.of(process), ledger.viewOf(at));
            }
        }
    }

    private void write(Instruction instruction, int start, int at, int value) {
        int location = instruction.location();
        Mode mode = instruction.mode();
        boolean updates = instruction.reads();
        boolean buffers = !updates && mode != Mode.VOLATILE;
        int object = ledger.get(start).object();
        ledger.insert(
                at,
                new LedgerEntry(
                        Sort.WRITE,
                        location,
                        value,
                        updates,
                        buffers ? process : LedgerEntry.NOBODY,
                        object,
                        origin(instruction)));
        if (ledger.is(at + 1, Sort.WRITE, location)) {
            ledger.imply(at + 1, at);
        }
        int carried = ledger.viewOf(at);
        ledger.join(carried, (releases(mode) ? ALL : BEFORE_WRITES).of(process));
        addUpTo(carried, start, at);
        LedgerEntry access = accessEntry(instruction, true);
        if (access != null && !Races.isPlain(access)) {
            ledger.add(carried, Races.place(ledger, access));
        }
        if (updates) {
            if (ledger.get(at - 1).forwardsTo() != process) {
                ledger.join(carried, ledger.viewOf(at - 1));
            }
            ledger.join(carried, BEFORE_READS.of(process));
        }
        addUpTo(WRITTEN.of(process), start, at);
        ledger.join(STORED.of(process), carried);
        if (mode == Mode.VOLATILE) {
            ledger.join(VOLATILE_WRITE.of(process), carried);
        } else if (updates) {
            ledger.join(UPDATED.of(process), carried);
        }
        Pruning.dropRepeats(ledger, start, value);
    }

    /** The oldest write that is kept is in no view: nobody can go behind it. */
    private void addUpTo(int view, int start, int last) {
        for (int at = start + 1; at <= last; at++) {
            ledger.add(view, at);
        }
    }

    private void endGap() {
        if (Standing.UNORDERED.holds(standings, process)) {
            set(Standing.UNORDERED, false);
            orderVolatileWrite();
        }
    }

    private void beginGap(boolean afterRead, boolean late) {
        if (afterRead) {
            order(ACQUIRED);
        }
        if (afterRead || !late) {
            orderVolatileWrite();
        } else {
            set(Standing.UNORDERED, true);
        }
    }

    private void orderVolatileWrite() {
        order(VOLATILE_WRITE);
        ledger.clear(VOLATILE_WRITE.of(process));
    }

    private void order(View near) {
        ledger.join(View.ORDERED, near.of(process));
        ledger.join(BEFORE_VOLATILE.of(process), View.ORDERED);
    }

    private void fullFence() {
        endGap();
        order(ALL);
        join(ACQUIRED, BEFORE_VOLATILE);
    }

    private void heavyFence() {
        fullFence();
        ledger.join(ALL.of(process), View.LEFT_BEHIND);
        for (int other = 0; other < before.processes; other++) {
            if (other != process && !Standing.ENDED.holds(standings, other)) {
                ledger.join(ALL.of(process), ALL.of(other));
                ledger.join(BEFORE_WRITES.of(other), ALL.of(other));
                ledger.join(ACQUIRED.of(other), LOADED.of(other));
                ledger.join(ACQUIRED.of(other), View.ORDERED);
                settle(other);
            }
        }
    }

    /** Only the newest state of a monitor can be used, so it needs no list of writes. */
    private void useMonitor(Instruction instruction, int value, NewestValues heap) {
        if (value == Instruction.NO_WRITE) {
            return;
        }
        heap.store(instruction.location(), value);
        endGap();
        int at = ledger.start(Sort.UNLOCK, instruction.location());
        if (instruction.reads()) {
            join(ACQUIRED, BEFORE_VOLATILE);
            join(ACQUIRED, BEFORE_READS);
            if (ledger.is(at, Sort.UNLOCK, instruction.location())) {
                if (ledger.get(at).forwardsTo() != process) {
                    ledger.join(ACQUIRED.of(process), ledger.viewOf(at));
                }
                ledger.remove(at);
            }
            order(ACQUIRED);
        } else {
            LedgerEntry unlock = LedgerEntry.of(Sort.UNLOCK, instruction.location(), 0, origin(instruction));
            ledger.insert(at, before.model.released ? unlock : unlock.with(false, process));
            ledger.join(ledger.viewOf(at), ALL.of(process));
            ledger.join(ledger.viewOf(at), BEFORE_VOLATILE.of(process));
        }
    }

    private void publish(Instruction instruction) {
        for (Detail.Publication publication : instruction.detail().publishes()) {
            int at = ledger.start(Sort.PUBLICATION, publication.object());
            boolean safe = publication.fenced() && !before.model.released;
            if (!safe && !ledger.is(at, Sort.PUBLICATION, publication.object())) {
                ledger.insert(at, LedgerEntry.of(Sort.PUBLICATION, publication.object(), 0, origin(instruction)));
                ledger.add(WRITTEN.of(process), at);
                ledger.add((publication.fenced() ? BEFORE_WRITES : STORED).of(process), at);
                settle(process);
            }
        }
    }

    /** Looks for races with the earlier accesses, and keeps this one for the later ones. */
    private void remember(Instruction instruction, boolean writes, int source) {
        LedgerEntry access = accessEntry(instruction, writes);
        if (access == null) {
            return;
        }
        View ordered = !writes ? BEFORE_READS : releases(instruction.mode()) ? ALL : BEFORE_WRITES;
        int alsoOrdered =
                instruction.reads() && ledger.is(source, Sort.WRITE, instruction.location()) && !Races.isPlain(access)
                        ? ledger.viewOf(source)
                        : ordered.of(process);
        race = Races.check(before.model, ledger, access, ordered.of(process), alsoOrdered);
        int at = Races.record(ledger, access);
        ledger.add((writes ? STORED : acquires(instruction.mode()) ? ACQUIRED : LOADED).of(process), at);
    }

    private @Nullable LedgerEntry accessEntry(Instruction instruction, boolean writes) {
        Site site = instruction.detail().site();
        boolean plain = instruction.mode() == Mode.PLAIN && instruction.kind() != Kind.UPDATE;
        return site == null
                        || site.author() == Site.Author.CONCURRENT_LIBRARY
                        || !before.model.watches(site, instruction.location(), plain)
                ? null
                : Races.entry(before.model, instruction.location(), writes, plain, origin(instruction));
    }

    /** The gap before the next step is empty. Its near side is ordered now, and its far side with that step. */
    Views poise(boolean reads) {
        endGap();
        set(Standing.SYNCHRONIZED, false);
        set(reads ? Standing.POISED : Standing.UNORDERED, true);
        return result();
    }

    Views begin() {
        ledger.join(ACQUIRED.of(process), View.FINISHED);
        return result();
    }

    Views joinOthers() {
        ledger.join(ACQUIRED.of(process), View.LEFT_BEHIND);
        return result();
    }

    Views giveBack(boolean releaseOnly) {
        if (releaseOnly) {
            int at = ledger.end(ledger.start(Sort.CALL, process), Sort.CALL, process);
            ledger.insert(at, LedgerEntry.of(Sort.CALL, process, 0, LedgerEntry.Origin.UNKNOWN));
            ledger.join(ledger.viewOf(at), ALL.of(process));
        } else {
            finish(LOADED.of(process));
            finish(VOLATILE_WRITE.of(process));
            finish(UPDATED.of(process));
        }
        return result();
    }

    Views finishOldestCall() {
        int at = ledger.find(Sort.CALL, process);
        finish(ledger.viewOf(at));
        ledger.remove(at);
        return result();
    }

    /** Callers need not wait for each other, so this takes no race away. */
    private void finish(int view) {
        int limit = ledger.start(Sort.ACCESS, 0);
        ledger.join(View.ORDERED, view, limit);
        ledger.join(View.FINISHED, View.ORDERED, limit);
    }

    Views end() {
        ledger.join(View.LEFT_BEHIND, ALL.of(process));
        for (View view : VIEWS) {
            ledger.clear(view.of(process));
        }
        set(Standing.UNORDERED, false);
        set(Standing.SYNCHRONIZED, false);
        overtakes = false;
        set(Standing.ENDED, true);

        return result();
    }

    private void set(Standing standing, boolean holds) {
        standings = holds ? standings | standing.of(process) : standings & ~standing.of(process);
    }

    private LedgerEntry.Origin origin(Instruction instruction) {
        return new LedgerEntry.Origin(
                process, before.time + 1, instruction.detail().site());
    }

    private void join(View view, View other) {
        ledger.join(view.of(process), other.of(process));
    }

    /** Adds to each view what it has anyway, so that like states are equal. */
    private void settle(int whose) {
        int acquired = ACQUIRED.of(whose);
        ledger.join(BEFORE_READS.of(whose), acquired);
        ledger.join(BEFORE_WRITES.of(whose), acquired);
        ledger.join(BEFORE_VOLATILE.of(whose), acquired);
        ledger.join(WRITTEN.of(whose), acquired);
        ledger.join(View.OBSERVED.of(whose), WRITTEN.of(whose));
        ledger.join(TOUCHED.of(whose), View.OBSERVED.of(whose));
        ledger.join(LOADED.of(whose), BEFORE_READS.of(whose));
        ledger.join(STORED.of(whose), BEFORE_WRITES.of(whose));
        ledger.join(ALL.of(whose), TOUCHED.of(whose));
        ledger.join(ALL.of(whose), LOADED.of(whose));
        ledger.join(ALL.of(whose), STORED.of(whose));
    }

    private Views result() {
        for (int other = 0; other < before.processes; other++) {
            if (Standing.POISED.holds(standings, other)) {
                ledger.join(ACQUIRED.of(other), View.ORDERED);
                settle(other);
            }
        }
        settle(process);
        new Pruning(ledger, before.processes, standings, Prospects.UNKNOWN).run();
        int overtaking = (before.overtaking & ~(1 << process)) | (overtakes ? 1 << process : 0);
        return new Views(before, ledger, standings, overtaking, heard, race);
    }
}
