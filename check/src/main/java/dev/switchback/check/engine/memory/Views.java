package dev.switchback.check.engine.memory;

import static dev.switchback.check.engine.memory.View.ALL;
import static dev.switchback.check.engine.memory.View.BEFORE_READS;
import static dev.switchback.check.engine.memory.View.BEFORE_VOLATILE;
import static dev.switchback.check.engine.memory.View.BEFORE_WRITES;
import static dev.switchback.check.engine.memory.View.LOADED;
import static dev.switchback.check.engine.memory.View.TOUCHED;
import static dev.switchback.check.engine.memory.View.VOLATILE_WRITE;
import static dev.switchback.check.engine.memory.View.WRITTEN;

import dev.switchback.check.engine.memory.Instruction.Kind;
import dev.switchback.check.engine.memory.LedgerEntry.Sort;
import dev.switchback.check.engine.table.IntList;
import dev.switchback.observe.Access.Mode;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A state of {@link JavaMemory}, and the options that it offers. Those count back from the newest write. A volatile write
 * has two for each place: its gap is ordered at once, or only with the next volatile access.
 */
final class Views implements MemoryState {
    /** A loop that counts in a shared location would add writes for ever. */
    static final int MAX_WRITES = 64;

    final JavaMemory model;
    final int processes;
    final Ledger ledger;

    /** See {@link Standing}. */
    final long standings;

    /** The processes that have made a plain read that races, and since then only reads that could have come before it. */
    final int overtaking;

    // The rest is no part of the key.
    final int time;

    /** For each reader and each writer, the time of the latest write that the one has read from the other. */
    final int[] heard;

    private final @Nullable DataRace race;

    Views(JavaMemory model, int processes) {
        this.model = model;
        this.processes = processes;
        ledger = new Ledger(View.rows(processes));
        standings = 0;
        overtaking = 0;
        time = 0;
        heard = new int[processes * processes];
        race = null;
    }

    Views(Views earlier, Ledger ledger, long standings, int overtaking, int[] heard, @Nullable DataRace race) {
        this.overtaking = overtaking;
        model = earlier.model;
        processes = earlier.processes;
        time = earlier.time + 1;
        this.ledger = ledger;
        this.standings = standings;
        this.heard = heard;
        this.race = race;
    }

    boolean isOvertaking(int process) {
        return (overtaking & 1 << process) != 0;
    }

    private static boolean isData(Instruction instruction) {
        return (instruction.reads() || instruction.writes())
                && instruction.detail().role() == Detail.Role.DATA;
    }

    /** This, but with the location's initializer spelt out as a write if someone may miss it. */
    private Views prepared(Instruction instruction) {
        if (!Initializers.isMissing(ledger, instruction)) {
            return this;
        }
        Ledger copy = ledger.copy();
        Initializers.spellOut(model, copy, instruction, Instruction.NO_WRITE);
        return new Views(this, copy, standings, overtaking, heard, race);
    }

    @Override
    public int options(int process, Instruction asked) {
        return isData(asked) ? prepared(asked).count(process, model.rewritten(asked)) : 1;
    }

    private int count(int process, Instruction instruction) {
        int start = ledger.start(Sort.WRITE, instruction.location());
        int end = ledger.end(start, Sort.WRITE, instruction.location());
        if (instruction.writes() && end - start >= MAX_WRITES) {
            return 0;
        }
        if (instruction.reads()) {
            return end == start ? 1 : end - oldest(process, instruction, false, start, end);
        }
        int places = 1;
        for (int at = oldest(process, instruction, true, start, end) + 1; at < end; at++) {
            places += ledger.get(at).attached() ? 0 : 1;
        }
        return instruction.mode() == Mode.VOLATILE ? 2 * places : places;
    }

    /** The oldest of a location's writes that the process can read, or that its write can follow. */
    private int oldest(int process, Instruction instruction, boolean writing, int start, int end) {
        Mode mode = instruction.mode();
        View ordered = !writing ? BEFORE_READS : Move.releases(mode) ? ALL : BEFORE_WRITES;
        View own = instruction.kind() != Kind.READ ? TOUCHED : mode == Mode.PLAIN ? WRITTEN : View.OBSERVED;
        boolean late = Standing.UNORDERED.holds(standings, process);
        int gap = mode != Mode.VOLATILE ? own.of(process) : late ? View.ORDERED : BEFORE_VOLATILE.of(process);
        int head = mode == Mode.VOLATILE && late ? VOLATILE_WRITE.of(process) : gap;
        int at = end - 1;
        while (at > start
                && !ledger.has(ordered.of(process), at)
                && !ledger.has(own.of(process), at)
                && !ledger.has(gap, at)
                && !ledger.has(head, at)) {
            at--;
        }
        return at;
    }

    /** The write that an option reads or follows, among those that end at the given index. */
    static int chosen(Ledger ledger, Instruction instruction, int option, int end) {
        if (instruction.reads()) {
            return end - 1 - option;
        }
        int at = end - 1;
        for (int left = instruction.mode() == Mode.VOLATILE ? option / 2 : option; left > 0; at--) {
            left -= ledger.get(at).attached() ? 0 : 1;
        }
        return at;
    }

    private int end(int location) {
        return ledger.end(ledger.start(Sort.WRITE, location), Sort.WRITE, location);
    }

    @Override
    public int read(int process, int location, int newest, int option) {
        return option == 0 ? newest : ledger.get(end(location) - 1 - option).value();
    }

    @Override
    public int read(int process, Instruction instruction, int newest, int option) {
        return option == 0 ? newest : prepared(instruction).read(process, instruction.location(), newest, option);
    }

    @Override
    public boolean mayWrite(int process, Instruction asked, int option) {
        if (option == 0 || !asked.reads()) {
            return true;
        }
        Views views = prepared(asked);
        int start = views.ledger.start(Sort.WRITE, asked.location());
        int end = views.end(asked.location());
        return !views.ledger.get(end - option).attached()
                && end - 1 - option >= views.oldest(process, model.rewritten(asked), true, start, end);
    }

    @Override
    public boolean isStale(Instruction asked, int option) {
        return option > 1
                || (option == 1 && (asked.reads() || model.rewritten(asked).mode() != Mode.VOLATILE));
    }

    @Override
    public Staleness staleness(int process, Instruction instruction, int newest) {
        Views views = prepared(instruction);
        int last = views.end(instruction.location()) - 1;
        LedgerEntry.Origin missed = views.ledger.get(last).origin();
        return new Staleness(newest, missed.process(), missed.site(), views.cause(process, last));
    }

    private Staleness.Cause cause(int process, int missed) {
        if (ledger.has(TOUCHED.of(process), missed)) {
            return Staleness.Cause.INCOHERENT;
        }
        if (ledger.has(LOADED.of(process), missed)) {
            return Staleness.Cause.NOT_ACQUIRED;
        }
        LedgerEntry.Origin origin = ledger.get(missed).origin();
        return heard[process * processes + origin.process()] >= origin.time()
                ? Staleness.Cause.NOT_RELEASED
                : Staleness.Cause.UNORDERED;
    }

    @Override
    public @Nullable String limitReached(int process, Instruction instruction) {
        Site site = instruction.detail().site();
        return "A location reached the limit of " + MAX_WRITES + " writes that some process may still read"
                + (site == null ? "" : ", " + site.variable() + " at " + site.source())
                + ". That cannot be raised; a loop that writes a new value on every turn needs a bound.";
    }

    @Override
    public MemoryState after(int process, Instruction instruction, int option, int value, NewestValues heap) {
        if (instruction.detail().role() == Detail.Role.CLOCK) {
            SequentialConsistency.INSTANCE.after(process, instruction, option, value, heap);
            return this;
        }
        return instruction.kind() == Kind.NONE
                ? this
                : new Move(this, process).make(model.rewritten(instruction), option, value, heap);
    }

    @Override
    public @Nullable DataRace forbiddenRace() {
        return race;
    }

    @Override
    public MemoryState begun(int process) {
        boolean knows = ledger.covers(View.ACQUIRED.of(process), View.FINISHED, ledger.size());
        return knows ? this : new Move(this, process).begin();
    }

    @Override
    public MemoryState returned(int process, boolean releaseOnly) {
        int limit = ledger.start(Sort.ACCESS, 0);
        boolean nothingNew = ledger.covers(View.FINISHED, ALL.of(process), limit)
                && ledger.covers(View.FINISHED, View.ORDERED, limit);
        return nothingNew && !canFlush(process) ? this : new Move(this, process).giveBack(releaseOnly);
    }

    @Override
    public MemoryState joined(int process) {
        return new Move(this, process).joinOthers();
    }

    @Override
    public MemoryState ended(int process) {
        return new Move(this, process).end();
    }

    @Override
    public MemoryState awaiting(int process, Instruction next) {
        boolean adjoins = Standing.SYNCHRONIZED.holds(standings, process) && Move.synchronizes(model.rewritten(next));
        boolean mayOvertake = isOvertaking(process) && next.kind() == Kind.READ;
        return adjoins && !mayOvertake ? new Move(this, process).poise(next.reads()) : this;
    }

    @Override
    public boolean canFlush(int process) {
        return ledger.find(Sort.CALL, process) >= 0;
    }

    @Override
    public List<Store> waiting(int process) {
        int start = ledger.start(Sort.CALL, process);
        return Collections.nCopies(ledger.end(start, Sort.CALL, process) - start, new Store(Instruction.NOWHERE, 0, 1));
    }

    @Override
    public MemoryState flush(int process, NewestValues heap) {
        return new Move(this, process).finishOldestCall();
    }

    @Override
    public MemoryState without(Prospects prospects) {
        Ledger copy = ledger.copy();
        if (!model.findsEveryRace()) {
            copy.remove(copy.start(Sort.ACCESS, 0), copy.size());
        }
        new Pruning(copy, processes, standings, prospects).run();
        return new Views(this, copy, standings, overtaking, heard, race);
    }

    @Override
    public void encode(IntList key) {
        key.add((int) standings).add((int) (standings >>> 32)).add(overtaking);
        ledger.encode(key, model.findsEveryRace() ? ledger.size() : ledger.start(Sort.ACCESS, 0));
    }

    /** The ledger is sorted by these numbers, so the functions may only look. */
    @Override
    public MemoryState renamed(IntUnaryOperator locations, IntUnaryOperator values) {
        for (int index = 0; index < ledger.size(); index++) {
            LedgerEntry entry = ledger.get(index);
            IntUnaryOperator subjects = entry.sort() == Sort.PUBLICATION ? values : locations;
            if ((entry.sort() != Sort.CALL && subjects.applyAsInt(entry.subject()) != entry.subject())
                    || (entry.sort() == Sort.WRITE && values.applyAsInt(entry.value()) != entry.value())) {
                throw new IllegalArgumentException("views cannot follow a change of names");
            }
        }
        return this;
    }
}
