package dev.switchback.check.engine.memory;

import dev.switchback.observe.Access.Mode;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Java's access modes, as a view machine without promises.
 *
 * <ol>
 *   <li>A location has a list of writes. A read returns any that is not behind a write ordered before the read. Nor does
 *       it go behind the process's own writes or, unless it is plain, behind its earlier reads
 *       that were not plain.
 *   <li>A write takes any place behind those, except between an update and the write that the update has read.
 *   <li>A write is ordered before the reads that return it, unless it is the reader's own and could still be buffered.
 *       All that precedes a release is ordered before it, and an acquire before all that follows. A weaker fence orders the
 *       accesses that its name says. The order is transitive. An update is a read and then a write, so what follows it can
 *       pass its write, as on ARM.
 *   <li>Full fences, and the gaps between the consecutive volatile accesses of a process, are in one total order. What is
 *       ordered before the near side of one is ordered before the far side of each later one. A gap takes its place when
 *       its first access is made or, if that is a write, possibly only with the second. One with nothing in it gives at
 *       the first moment, and gets at the second. A plain read that races may come later than the volatile reads
 *       after it: while those see nothing new, they begin no gap.
 *   <li>A lock acquires and an unlock releases. Both end a gap, and a lock begins one. A process acquires nothing from
 *       its own unlock, since the JIT may merge the two blocks.
 *   <li>A heavy fence is a full fence. Within it every other process, wherever it stands, gets what came before and gives
 *       what it has done.
 *   <li>A constructor's writes are plain writes, made before the one that shares the object. Nobody misses one that a
 *       fence has followed. One that is a release carries those before it.
 *   <li>A call begins by acquiring from the calls that are finished. One that is release-only finishes by a move of its own.
 *       Any other finishes when it returns, but withholds the stores that could still be buffered.
 * </ol>
 *
 * <p>{@link Views} is a state, {@link Move} has these rules, and {@link Pruning} keeps the states finite. An instance
 * serves one question, and collects the races and the sites that its searches meet.
 */
public final class JavaMemory implements MemoryModel {
    /**
     * Asks for all races, at the price of more states.
     *
     * @param watched the accesses that could take part in one
     * @param forbidden those that are faults
     */
    public record RaceSearch(Predicate<Site> watched, Predicate<DataRace> forbidden) {}

    private final @Nullable RaceSearch raceSearch;
    private final UnaryOperator<Instruction> rewriting;

    /** Whether the rules are those of version 0.1.0, which has none of the exceptions in rules 1, 4, 5 and 7. */
    final boolean released;

    private final Set<DataRace> races = new LinkedHashSet<>();
    private final Map<Site, Integer> sites = new HashMap<>();
    private final BitSet plainLocations = new BitSet();

    /**
     * Makes the model.
     *
     * @param raceSearch if it is null, states that differ only in what could race count as one.
     *     That is faster, but may leave a race unlisted.
     * @param rewriting may change the mode of an access, and the kind of a fence
     */
    public JavaMemory(@Nullable RaceSearch raceSearch, UnaryOperator<Instruction> rewriting) {
        this(raceSearch, rewriting, false);
    }

    /** The same, with a choice of the rules by which schedules without a mark were printed. */
    public JavaMemory(@Nullable RaceSearch raceSearch, UnaryOperator<Instruction> rewriting, boolean released) {
        this.released = released;
        this.raceSearch = raceSearch;
        this.rewriting = rewriting;
    }

    @Override
    public MemoryState initial(int processes) {

        return new Views(this, processes);
    }

    @Override
    public String summary() {
        return "a read may be stale wherever the access modes allow it, but no write passes an earlier read of its"
                + " process, and a location keeps at most " + Pruning.MAX_REPEATS + " old writes of one value";
    }

    @Override
    public boolean hasFences() {
        return true;
    }

    @Override
    public Mode strongestAlike(Instruction.Kind kind, Mode mode) {
        return mode;
    }

    @Override
    public boolean readsNewest() {
        return false;
    }

    @Override
    public synchronized List<DataRace> races() {
        return List.copyOf(races);
    }

    /** The sites of all steps so far. */
    public synchronized Set<Site> sites() {
        return Set.copyOf(sites.keySet());
    }

    Instruction rewritten(Instruction instruction) {
        return rewriting.apply(instruction);
    }

    synchronized int number(Site site) {
        return sites.computeIfAbsent(site, same -> sites.size());
    }

    boolean findsEveryRace() {
        return raceSearch != null;
    }

    /** Whether an access is worth remembering. One that is not plain can race only with one that is. */
    boolean watches(Site site, int location, boolean plain) {
        if (plain) {
            plainLocations.set(location);
        }
        return raceSearch == null
                ? plainLocations.get(location)
                : raceSearch.watched().test(site);
    }

    /** Returns whether the race is a fault. A search that is given up may still be running when the races are read. */
    synchronized boolean found(DataRace race) {
        races.add(race);
        return raceSearch != null && raceSearch.forbidden().test(race);
    }
}
