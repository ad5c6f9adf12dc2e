package dev.switchback.check.engine.property;

import dev.switchback.check.engine.limit.Inconclusive;
import dev.switchback.check.engine.limit.Watchdog;
import dev.switchback.check.engine.table.TupleSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers the states of a scenario's properties, and remembers their transitions. The initial state is 0. */
public final class PropertyTable {
    private record Interned(
            List<Property> properties, @Nullable Fault fault) {}

    private final IntFunction<Object> values;
    private final Set<Caveat> caveats = new LinkedHashSet<>();
    private final List<Interned> entries = new ArrayList<>();
    private final Map<List<Property>, Integer> numbers = new HashMap<>();

    /** A payload is the resulting state plus one. */
    private final TupleSet transitions = new TupleSet();

    private final TupleSet renamings = new TupleSet();
    private final BitSet testedForSymmetry = new BitSet();
    private final RenumberingClaim claim = new RenumberingClaim();
    private boolean recordsClaims;
    private final int[] transition = new int[4];
    private final int[] renaming = new int[3];

    /** The function gives the request or response behind a symbol. */
    public PropertyTable(List<Property> initial, IntFunction<Object> values) {
        this.values = values;
        number(initial, property -> property);
    }

    /** The caveats of all the states so far, as sentences. */
    public List<String> caveats() {
        return Caveat.sentences(caveats);
    }

    private boolean isEmpty() {
        return entries.get(0).properties().isEmpty();
    }

    public @Nullable Fault fault(int state) {
        return entries.get(state).fault();
    }

    /** See {@link Property#isAsStrictAs}. */
    public boolean isAsStrictAs(int state, int other) {
        List<Property> own = entries.get(state).properties();
        for (int i = 0; state != other && i < own.size(); i++) {
            if (!own.get(i).isAsStrictAs(entries.get(other).properties().get(i))) {
                return false;
            }
        }
        return true;
    }

    /** A violated state stays as it is. */
    @SuppressWarnings("EnumOrdinal")
    public int after(int state, Event event, int process, int value) {
        if (isEmpty() || fault(state) != null) {
            return state;
        }
        transition[0] = state;
        transition[1] = event.ordinal();
        transition[2] = process;
        transition[3] = value;
        int address = transitions.intern(transition);
        if (transitions.payload(address) == 0) {
            Object told = event == Event.DRAINED ? event : values.apply(value);
            transitions.setPayload(
                    address,
                    1 + number(entries.get(state).properties(), property -> tell(property, event, process, told)));
        }
        return transitions.payload(address) - 1;
    }

    private Property tell(Property property, Event event, int process, Object told) {
        if (recordsClaims && property.isForeign()) {
            claim.add(property, event, process, told);
        }
        return event.tell(property, process, told);
    }

    /** Prepares for {@link #requireSymmetric}, before the first transition. */
    public void recordClaims() {
        recordsClaims = true;
    }

    /** For a search that used symmetry and holds. Throws {@link Inconclusive} if a user's monitor is not symmetric. */
    public void requireSymmetric(int processes, Watchdog watchdog) {
        guarded(() -> {
            claim.test(processes, watchdog);
            return 0;
        });
    }

    /** Whether every property declares symmetry, and starts out the same under every renumbering. */
    public boolean areSymmetric(int processes) {
        for (int other = 1; other < processes; other++) {
            int[] swap = RenumberingClaim.swap(other, processes);
            try {
                if (!entries.get(0).properties().stream()
                        .allMatch(property -> property.equals(property.renamed(swap)))) {
                    return false;
                }
            } catch (Throwable thrown) {
                throw Inconclusive.threw("A monitor", thrown);
            }
        }
        return true;
    }

    /** The result is to stand for every renumbering of the state, so its claim of symmetry is tested, once. */
    public int renamed(int state, int[] to) {
        int renamed = renumbered(
                state,
                to,
                property -> property.isForeign()
                        ? RenumberingClaim.renumber(property, to)
                        : Objects.requireNonNull(property.renamed(to)));
        if (!testedForSymmetry.get(renamed)) {
            testedForSymmetry.set(renamed);
            number(entries.get(renamed).properties(), property -> {
                property.requireSymmetric(to.length);
                return property;
            });
        }
        return renamed;
    }

    /** Whether every property has {@link Property#renamed(int[], UnaryOperator)}. */
    public boolean canBeRenamed(int processes) {
        int[] same = IntStream.range(0, processes).toArray();
        return entries.get(0).properties().stream()
                .allMatch(property -> property.renamed(same, UnaryOperator.identity()) != null);
    }

    /** Renames a state whose requests and responses name processes. */
    public int renamed(int state, int[] to, UnaryOperator<Object> names) {
        return renumbered(state, to, property -> Objects.requireNonNull(property.renamed(to, names)));
    }

    private int renumbered(int state, int[] to, UnaryOperator<Property> change) {
        long packed = 0;
        boolean moves = false;
        for (int process = 0; process < to.length; process++) {
            packed = packed << 4 | to[process];
            moves |= to[process] != process;
        }
        if (!moves || isEmpty()) {
            return state;
        }
        renaming[0] = state;
        renaming[1] = (int) packed;
        renaming[2] = (int) (packed >>> 32);
        int address = renamings.intern(renaming);
        if (renamings.payload(address) == 0) {
            renamings.setPayload(address, 1 + number(entries.get(state).properties(), change));
        }
        return renamings.payload(address) - 1;
    }

    private int number(List<Property> before, UnaryOperator<Property> change) {
        return guarded(() -> {
            List<Property> properties = new ArrayList<>(before.size());
            for (Property property : before) {
                properties.add(change.apply(property));
            }
            return numbers.computeIfAbsent(properties, unused -> {
                properties.forEach(property -> caveats.addAll(property.caveats()));
                Fault fault = properties.stream()
                        .map(Property::fault)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
                entries.add(new Interned(properties, fault));
                return entries.size() - 1;
            });
        });
    }

    private static int guarded(IntSupplier usersCode) {
        try {
            return usersCode.getAsInt();
        } catch (Throwable thrown) {
            throw Inconclusive.threw("A monitor or specification", thrown);
        }
    }
}
